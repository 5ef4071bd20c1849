sources:
  - include: federation.yaml
  - {name: failing, endpoint: "$ENDPOINT/failing"}
  - {name: slow, endpoint: "$ENDPOINT/slow", timeout: 30s}
search:
  sources: [films, places]
server:
  examples: [[Ada, Harbour]]
  sparqlMaxRows: 20
