# How queries are worded for each kind of endpoint. docs/endpoints.md explains the keys and the placeholders.

generic:
  pattern: ${labels} FILTER (${expression})
  word: CONTAINS(LCASE(STR(?label)), "${word}")
  and: "&&"
  or: "||"

fuseki:
  like: generic
  timeLimit: timeout=${seconds}

musubi:
  pattern: (?s ?label ?quality) <urn:musubi:label> (${text} ${mode})
  values: (?s ?p ?label ?quality) <urn:musubi:value> (${text} ${mode})

virtuoso:
  pattern: ${labels} ?label <bif:contains> ${query}
  word: '"${word}"'
  and: AND
  or: OR
  joiners: .
  unspaced: characters
  timeLimit: timeout=${millis}
  takesOddIris: true
  countsFast: true

# Lucene's limit counts hits and not rows, so each hit is made to give a row of its own.
jena-text:
  pattern: >-
    ?s <http://jena.apache.org/text#query> (${predicate} ${query} ${limit}) .
    BIND(STRUUID() AS ?hit) OPTIONAL { ?s ${predicate} ?label }
  word: '"${word}"'
  and: AND
  or: OR
  joiners: "'’._"
  unspaced: characters
  timeLimit: timeout=${seconds}

# A store need not have the Lucene index, and is then scanned.
rdf4j:
  like: jena-text
  pattern: >-
    ?s <http://www.openrdf.org/contrib/lucenesail#matches> [
    <http://www.openrdf.org/contrib/lucenesail#query> ${query} ;
    <http://www.openrdf.org/contrib/lucenesail#property> ${predicate} ] .
    ?s ${predicate} ?label
  stopWords: &lucene [a, an, and, are, as, at, be, but, by, for, if, in, into, is, it, no, not, of, on, or, such, that,
    the, their, then, there, these, they, this, to, was, will, with]
  mayLackIndex: true
  repeatsValues: true

# It joins no VALUES into a UNION, refuses a text search under a dataset, and answers 403 to a time
# limit above its own.
qlever:
  pattern: >-
    ${labels}
    ?text <http://qlever.cs.uni-freiburg.de/builtin-functions/contains-entity> ?label .
    ?text <http://qlever.cs.uni-freiburg.de/builtin-functions/contains-word> ${query}
  unspaced: runs
  timeLimit: timeout=${seconds}s
  longestTime: 30s
  inlinesIris: true
  namesGraphs: true

# A search takes either all words or any, so each word has a search for any of its forms. Without
# SERVICE, a search in a subselect finds nothing; and two on one variable cannot be joined.
blazegraph:
  pattern: "{ SELECT ?label WHERE { ${expression} } GROUP BY ?label HAVING (COUNT(*) >= ${count}) } ${labels}"
  anyOf: >-
    { SERVICE <http://www.bigdata.com/rdf/search#search> { ?label <http://www.bigdata.com/rdf/search#search> "${words}" } }
  and: UNION
  joiners: "'’._"
  stopWords: *lucene
  unspaced: characters
  timeLimit: timeout=${seconds}

graphdb:
  like: jena-text
  pattern: ?label <http://www.ontotext.com/fts> (${query} "*") . ${labels}
  stopWords: *lucene
  repeatsValues: true

# Its limit counts literals of any predicate, so those that are no label give a row too.
stardog:
  like: jena-text
  pattern: >-
    (?label ?score) <tag:stardog:api:property:textMatch> (${query} 0.0 ${limit}) .
    BIND(STRUUID() AS ?hit) OPTIONAL { ${labels} }
  stopWords: *lucene
  timeLimit: timeout=${millis}

# The wiki's full-text search. Its limit counts items, and nothing says that it was reached.
wikidata:
  pattern: >-
    SERVICE <http://wikiba.se/ontology#mwapi> {
    <http://www.bigdata.com/rdf#serviceParam> <http://wikiba.se/ontology#endpoint> "www.wikidata.org" ;
    <http://wikiba.se/ontology#api> "Search" ;
    <http://wikiba.se/ontology#limit> ${limit} ;
    <https://www.mediawiki.org/ontology#API/srsearch> ${query} ;
    <https://www.mediawiki.org/ontology#API/srlimit> "max" .
    ?s <http://wikiba.se/ontology#apiOutputItem> <https://www.mediawiki.org/ontology#API/title> .
    ?hit <http://wikiba.se/ontology#apiOrdinal> true . }
    OPTIONAL { ${labels} FILTER (LANG(?label) IN (${languages})) }
  joiners: "'’._"
  mostHits: 500
  timeLimit: timeout=${seconds}
