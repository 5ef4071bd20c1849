# Every key of a configuration, and every built-in dialect.
sources:
  - include: federation.yaml
  - include: one-source.yaml
  - include: source-list.yaml
  - name: local
    files: [film*.ttl]
    nameFromIri: false
    shapes: films.shex
    contexts: {"https://example.org/context": context.json}
    modelling: {names: [http://example.org/name]}
    labelPredicates: [rdfs:label]
  - name: remote
    endpoint: $ENDPOINT/failing
    dialect:
      pattern: >-
        ?s ${predicate} ?label .
        # ${query} ${expression} ${text} ${predicates} ${language} ${limit}
      word: "'${word}'"
      and: " AND "
      or: " OR "
      takesOddIris: true
      like: virtuoso
      joiners: .
      unspaced: characters
      mostHits: 500
      timeLimit: timeout=${millis}
      longestTime: 30s
      inlinesIris: true
      namesGraphs: false
    graph: http://example.org/graph
    timeout: 5s
    languages: [en, ja]
    namespaces: [http://example.org/]
    predicates: "?term a <http://example.org/Property>"
    classes: "?term a <http://example.org/Class>"
    concurrency: 2
    maxRows: 100
    maxReply: 1MB
    cacheFor: 10m
    contact: someone@example.org
    proxy: $ENDPOINT
    labelPredicates: [rdfs:label]
    # MUSUBI_CACHE stands in for a secret, since it is the one variable that the tests set.
    auth: {tokenEnv: MUSUBI_CACHE}
  - name: basic
    endpoint: $ENDPOINT/failing
    auth: {userEnv: MUSUBI_CACHE, passwordEnv: MUSUBI_CACHE}
  - {name: generic, dialect: generic, endpoint: "$ENDPOINT/failing"}
  - {name: fuseki, dialect: fuseki, endpoint: "$ENDPOINT/failing"}
  - {name: rdf4j, dialect: rdf4j, endpoint: "$ENDPOINT/failing"}
  - {name: musubi, dialect: musubi, endpoint: "$ENDPOINT/failing"}
  - {name: virtuoso, dialect: virtuoso, endpoint: "$ENDPOINT/failing"}
  - {name: jena-text, dialect: jena-text, endpoint: "$ENDPOINT/failing"}
  - {name: qlever, dialect: qlever, endpoint: "$ENDPOINT/failing"}
  - {name: graphdb, dialect: graphdb, endpoint: "$ENDPOINT/failing"}
  - {name: blazegraph, dialect: blazegraph, endpoint: "$ENDPOINT/failing"}
  - {name: stardog, dialect: stardog, endpoint: "$ENDPOINT/failing"}
  - {name: wikidata, dialect: wikidata, endpoint: "$ENDPOINT/failing"}
search:
  maxDistance: 4
  limit: 5
  rank: relevance
  match: words
  in: [labels, classes, relations, values, iris]
  sameAs: keep
  sources: [films]
  ignore: [rdfs:seeAlso]
  allow: [http://example.org/director]
  avoid: [http://example.org/ben]
  maxDegree: 100
  class: ["Ada=<http://example.org/Person>"]
  w: 0.2
  lang: [en]
  timeout: 20s
ignoredPredicates: [rdf:type]
labelPredicates: [rdfs:label, skos:prefLabel]
modelling:
  names: [http://example.org/names]
  synonyms: [http://example.org/synonyms]
  identifiers: [http://example.org/identifiers]
  givenNames: [http://example.org/givenNames]
  familyNames: [http://example.org/familyNames]
  nameTexts: [http://example.org/nameTexts]
  nameParts: [http://example.org/nameParts]
  secondaryNames: [http://example.org/secondaryNames]
  members: [http://example.org/members]
  operands: [http://example.org/operands]
  onProperty: [http://example.org/onProperty]
  restrictedBy: [http://example.org/restrictedBy]
  withdrawn: [http://example.org/withdrawn]
  annotations: [http://example.org/annotations]
  placeholders: [http://example.org/placeholders]
  redirects: [http://example.org/redirects]
  pages: [http://example.org/pages]
  sitelinks: [http://example.org/sitelinks]
  statements: [http://example.org/statements]
  types: [http://example.org/types]
  subclasses: [http://example.org/subclasses]
  deprecated: [http://example.org/deprecated]
  notes: [http://example.org/notes]
  classifiers: [http://example.org/classifiers]
  topics: [http://example.org/topics]
spellings:
  - {from: "https://example.org/", to: "http://example.org/"}
cache: own-cache
server:
  examples: [[Ada, Harbour]]
  cors: ["https://example.org"]
  hosts: [search.example.org]
  maxSearches: 8
  sparqlMaxRows: 100
  sparqlTimeout: 5s
