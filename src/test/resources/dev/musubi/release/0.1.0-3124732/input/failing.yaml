sources:
  - {name: films, files: [films.ttl], shapes: anything.shex}
  - {name: failing, endpoint: "$ENDPOINT/failing"}
