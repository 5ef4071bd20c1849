# The Wikidata Query Service. Its operators ask for one request at a time, and for a way to reach
# whoever sends them: add "contact: you@example.org".
name: wikidata
endpoint: https://query.wikidata.org/sparql
dialect: wikidata
asksForContact: true
concurrency: 1
timeout: 20s
maxRows: 20000
labelPredicates: [rdfs:label, skos:altLabel]
languages: [en, mul]
# Items and properties only, which leaves out statement nodes, sitelinks and external identifiers.
namespaces: [http://www.wikidata.org/entity/Q, http://www.wikidata.org/entity/P]
# A predicate has no label; its property has. The classes are too many to list, and are found by their labels.
predicates: >-
  ?property <http://wikiba.se/ontology#directClaim> ?term ; <http://www.w3.org/2000/01/rdf-schema#label> ?label
  FILTER (LANG(?label) = "en")
classes: none
modelling:
  types: [wdt:P31]
  subclasses: [wdt:P279]
  # The best claims are stated directly too, and a deprecated one only through its statement node.
  statements: ["*/prop/P*", "*/prop/statement/*", "*/prop/qualifier/*"]
  sitelinks: ["https://*.wikipedia.org/wiki/*"]
