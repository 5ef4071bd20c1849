openapi: 3.1.0
info:
  title: Musubi
  version: "1"
  description: >-
    Federated keyword search for RDF. Later versions may add routes, parameters and fields, and
    remove none. Errors are RFC 9457 problems.
  license: {name: Apache-2.0, identifier: Apache-2.0}
security: [{}, {token: []}]

paths:
  /api/search:
    get:
      operationId: search
      summary: The best trees that connect some keywords
      parameters:
        - name: q
          in: query
          required: true
          description: A keyword. One in double quotes matches exactly, and <iri> names an entity.
          schema: {type: array, maxItems: 12, items: {type: string, maxLength: 1000}}
          example: [Hitchcock, Gladiator]
        - {name: limit, in: query, description: The most answers., schema: {type: integer, minimum: 1, maximum: 1000, default: 10}}
        - {name: format, in: query, description: Overrides the Accept header., schema: {type: string, enum: [json, text, turtle, jsonld, dot, sparql, csv]}}
        - $ref: "#/components/parameters/rank"
        - $ref: "#/components/parameters/maxDistance"
        - $ref: "#/components/parameters/match"
        - $ref: "#/components/parameters/in"
        - $ref: "#/components/parameters/sameAs"
        - $ref: "#/components/parameters/sources"
        - $ref: "#/components/parameters/ignore"
        - $ref: "#/components/parameters/allow"
        - $ref: "#/components/parameters/avoid"
        - $ref: "#/components/parameters/maxDegree"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/w"
        - $ref: "#/components/parameters/lang"
        - $ref: "#/components/parameters/timeout"
      responses: &searched
        "200":
          description: >-
            The answers, best first. As an event stream: "progress" and "answers" while it waits for
            endpoints, and then "result".
          content:
            application/json: {schema: {$ref: "#/components/schemas/SearchResult"}}
            text/event-stream: {schema: {type: string}}
            text/plain: {schema: {type: string}}
            text/turtle: {schema: {type: string}}
            application/ld+json: {schema: {type: string}}
            text/vnd.graphviz: {schema: {type: string}}
            application/sparql-query: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: searchByPost
      summary: The same, with the parameters as a JSON object. A form works too.
      responses: *searched

  /api/ask:
    get:
      operationId: ask
      summary: The result of a question or a refusal, or the likeliest answers to a name or a few names
      parameters:
        - {name: q, in: query, required: true, description: "The line, of up to 60 words.", schema: {type: string, maxLength: 1000}, example: who directed alien}
        - {name: rows, in: query, description: "The most rows of a question's result. Its total counts them all. As text, the default is 20.", schema: {type: integer, minimum: 1, maximum: 100000, default: 1000}}
        - {name: limit, in: query, description: The most answers., schema: {type: integer, minimum: 1, maximum: 1000, default: 10}}
        - {name: format, in: query, description: Overrides the Accept header., schema: {type: string, enum: [json, text, turtle, jsonld, dot, sparql, csv]}}
        - $ref: "#/components/parameters/rank"
        - $ref: "#/components/parameters/maxDistance"
        - $ref: "#/components/parameters/match"
        - $ref: "#/components/parameters/in"
        - $ref: "#/components/parameters/sameAs"
        - $ref: "#/components/parameters/sources"
        - $ref: "#/components/parameters/ignore"
        - $ref: "#/components/parameters/allow"
        - $ref: "#/components/parameters/avoid"
        - $ref: "#/components/parameters/maxDegree"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/w"
        - $ref: "#/components/parameters/lang"
        - $ref: "#/components/parameters/timeout"
      responses: &asked
        "200":
          description: >-
            For a question, a result or a refusal, and for names the answers, best first. As CSV: the
            result's rows, nothing for a refusal, and for names the answers' edges. As an event
            stream: "progress" while it waits for endpoints, and then "result".
          headers:
            Musubi-Complete: {description: The field complete., schema: {type: boolean}}
            Musubi-Total: {description: "The total of the result, if there is one.", schema: {type: integer}}
            Musubi-Declined: {description: "The reason for the refusal, if there is one.", schema: {type: string}}
          content:
            application/json: {schema: {$ref: "#/components/schemas/SearchResult"}}
            text/event-stream: {schema: {type: string}}
            text/plain: {schema: {type: string}}
            text/turtle: {schema: {type: string}}
            application/ld+json: {schema: {type: string}}
            text/vnd.graphviz: {schema: {type: string}}
            application/sparql-query: {schema: {type: string}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: askByPost
      summary: The same, with the parameters as a JSON object. A form works too.
      responses: *asked

  /api/paths:
    get:
      operationId: paths
      summary: All shortest paths between the matches of two keywords
      parameters:
        - {name: from, in: query, description: The keyword that paths start at., schema: {type: string}, example: Scott}
        - {name: to, in: query, description: The keyword that they end at., schema: {type: string}, example: London}
        - {name: q, in: query, description: "Both keywords, in place of from and to.", schema: {type: array, items: {type: string}}}
        - {name: directed, in: query, description: Follow edges only from subject to object., schema: {type: boolean, default: false}}
        - {name: count, in: query, description: Count all the paths and list none., schema: {type: boolean, default: false}}
        - {name: limit, in: query, description: The most paths., schema: {type: integer, minimum: 1, default: 1000}}
        - $ref: "#/components/parameters/maxDistance"
        - $ref: "#/components/parameters/match"
        - $ref: "#/components/parameters/in"
        - $ref: "#/components/parameters/sources"
        - $ref: "#/components/parameters/ignore"
        - $ref: "#/components/parameters/allow"
        - $ref: "#/components/parameters/avoid"
        - $ref: "#/components/parameters/maxDegree"
        - $ref: "#/components/parameters/class"
        - $ref: "#/components/parameters/lang"
        - $ref: "#/components/parameters/timeout"
      responses: &walked
        "200":
          description: The paths, shortest first, sent as they are found.
          content: {application/json: {schema: {$ref: "#/components/schemas/Paths"}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: pathsByPost
      summary: The same, with the parameters as a JSON object. A form works too.
      responses: *walked

  /api/suggest:
    get:
      operationId: suggest
      summary: "Entities for a half-typed name: exact labels first, then the best connected"
      parameters:
        - {name: q, in: query, required: true, description: What has been typed., schema: {type: string}, example: ridl}
        - {name: limit, in: query, description: The most suggestions., schema: {type: integer, minimum: 1, maximum: 100, default: 10}}
        - $ref: "#/components/parameters/sources"
        - $ref: "#/components/parameters/lang"
      responses:
        "200":
          description: The suggestions.
          content: {application/json: {schema: {$ref: "#/components/schemas/Suggestions"}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/entity:
    get:
      operationId: entity
      summary: The facts about one entity
      parameters:
        - {name: iri, in: query, required: true, description: An IRI or a prefixed name., schema: {type: string}, example: "dbr:Ridley_Scott"}
        - $ref: "#/components/parameters/sources"
        - $ref: "#/components/parameters/lang"
      responses:
        "200":
          description: Up to 12 facts for each predicate, and 300 in all.
          content: {application/json: {schema: {$ref: "#/components/schemas/Entity"}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/links:
    get:
      operationId: links
      summary: The links at one entity, in groups by source, predicate and direction
      parameters:
        - {name: iri, in: query, required: true, description: An IRI or a prefixed name., schema: {type: string}, example: "dbr:London"}
        - {name: predicate, in: query, description: The only predicate to list., schema: {type: string}}
        - {name: offset, in: query, description: How many of each group's nodes to pass over., schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, description: The most nodes of each group., schema: {type: integer, minimum: 1, maximum: 1000, default: 10}}
        - $ref: "#/components/parameters/sources"
        - $ref: "#/components/parameters/ignore"
        - $ref: "#/components/parameters/allow"
        - $ref: "#/components/parameters/lang"
      responses:
        "200":
          description: The groups, the most telling first.
          content: {application/json: {schema: {$ref: "#/components/schemas/Links"}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/instances:
    get:
      operationId: instances
      summary: The instances of a class, and the values that narrow them
      parameters:
        - {name: class, in: query, required: true, description: An IRI or a prefixed name., schema: {type: string}, example: "dbo:Film"}
        - {name: where, in: query, description: The condition of a value that each must have., schema: {type: array, items: {type: string}}}
        - {name: offset, in: query, description: How many to pass over., schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, description: The most to list., schema: {type: integer, minimum: 1, maximum: 1000, default: 25}}
        - $ref: "#/components/parameters/sources"
        - $ref: "#/components/parameters/lang"
      responses:
        "200":
          description: One page, the best connected first.
          content: {application/json: {schema: {$ref: "#/components/schemas/Instances"}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/overview:
    get:
      operationId: overview
      summary: The main classes of the local sources, and lines that have a good answer in them
      responses:
        "200":
          description: The first request works them out.
          content: {application/json: {schema: {$ref: "#/components/schemas/Overview"}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/follow:
    get:
      operationId: follow
      summary: What can come next on a path through the local sources
      parameters:
        - {name: step, in: query, required: true, description: "Nodes and predicates in turn, up to 64, by IRI or by name; * is any.", schema: {type: array, items: {type: string}}, example: ["dbr:Ridley_Scott", "dbo:birthPlace"]}
        - {name: graph, in: query, description: The graph to walk., schema: {type: string, enum: [instance, schema, class, property], default: instance}}
        - {name: limit, in: query, description: How many terms to list., schema: {type: integer, minimum: 1, maximum: 10000, default: 50}}
        - $ref: "#/components/parameters/lang"
      responses:
        "200":
          description: The commonest first. The first request for a graph builds its index.
          content: {application/json: {schema: {$ref: "#/components/schemas/Continuations"}}}
        default: {$ref: "#/components/responses/Problem"}

  /api/sources:
    get:
      operationId: sources
      summary: The sources, the example queries and the defaults
      responses:
        "200":
          description: The federation.
          content: {application/json: {schema: {$ref: "#/components/schemas/Sources"}}}

  /reconcile:
    x-open: true
    get:
      operationId: reconcile
      summary: "Reconciliation Service API 0.2: the manifest, the results of a batch, or more columns"
      parameters:
        - {name: queries, in: query, description: A batch of up to 200 queries., schema: {type: string}, example: '{"q0": {"query": "York"}}'}
        - {name: extend, in: query, description: "A request for up to 50 properties of up to 1,000 entities.", schema: {type: string}}
        - $ref: "#/components/parameters/lang"
      responses: &reconciled
        "200": {description: As that API defines., content: {application/json: {schema: {type: object}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: reconcileByPost
      summary: The same, with the batch in a form
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: {type: object, properties: {queries: {type: string}, extend: {type: string}}}
      responses: *reconciled

  /reconcile/suggest/entity:
    x-open: true
    get:
      operationId: reconcileEntities
      summary: Entities for a prefix
      parameters: &prefix
        - {name: prefix, in: query, required: true, description: What has been typed., schema: {type: string}, example: fil}
        - {name: cursor, in: query, description: How many to pass over., schema: {type: integer, minimum: 0, maximum: 200}}
      responses: *reconciled

  /reconcile/suggest/type:
    x-open: true
    get:
      operationId: reconcileTypes
      summary: Classes for a prefix
      parameters: *prefix
      responses: *reconciled

  /reconcile/suggest/property:
    x-open: true
    get:
      operationId: reconcileProperties
      summary: Predicates for a prefix
      parameters: *prefix
      responses: *reconciled

  /reconcile/properties:
    x-open: true
    get:
      operationId: reconcileProposals
      summary: The predicates that the instances of a class have, the commonest first
      parameters:
        - {name: type, in: query, description: "The class. Without one, all predicates.", schema: {type: string}, example: "dbo:Film"}
        - {name: limit, in: query, description: The most predicates., schema: {type: integer, minimum: 1, maximum: 1000, default: 50}}
      responses: *reconciled

  /reconcile/flyout:
    x-open: true
    get:
      operationId: reconcileFlyout
      summary: A few lines of HTML about an entity, a class or a predicate
      parameters:
        - {name: id, in: query, required: true, description: Its IRI., schema: {type: string}, example: "dbr:York"}
      responses: *reconciled

  /reconcile/preview:
    x-open: true
    get:
      operationId: reconcilePreview
      summary: A small page about one entity
      parameters:
        - {name: id, in: query, required: true, description: Its IRI., schema: {type: string}, example: "dbr:York"}
      responses:
        "200": {description: The page., content: {text/html: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}

  /reconcile/view:
    x-open: true
    get:
      operationId: reconcileView
      summary: Leads to an entity's own address, or else to its page here
      parameters:
        - {name: id, in: query, required: true, description: Its IRI., schema: {type: string}, example: "dbr:York"}
      responses:
        "303": {description: The Location header has the address.}
        default: {$ref: "#/components/responses/Problem"}

  /sparql:
    x-open: true
    get:
      operationId: sparql
      summary: A read-only SPARQL 1.1 endpoint over the local sources
      parameters:
        - {name: query, in: query, description: "The query. Without one, a GET gives the service description.", schema: {type: string}, example: "SELECT * { ?film dbo:director ?who } LIMIT 5"}
        - {name: update, in: query, description: Always refused., schema: {type: string}}
        - {name: exact, in: query, description: "Whether CSV holds each value as it is, with no guard for spreadsheets.", schema: {type: boolean, default: false}}
      responses: &queried
        "200":
          description: The result, in the format that the Accept header asks for.
          headers:
            Musubi-Max-Rows: {description: The row cap., schema: {type: integer}}
            Musubi-Timeout-Ms: {description: The deadline., schema: {type: integer}}
            X-SPARQL-MaxRows: {description: Sent only when the cap cut this result., schema: {type: integer}}
          content:
            application/sparql-results+json: {schema: {type: string}}
            application/sparql-results+xml: {schema: {type: string}}
            text/csv: {schema: {type: string}}
            text/tab-separated-values: {schema: {type: string}}
            text/turtle: {schema: {type: string}}
            application/n-triples: {schema: {type: string}}
            application/ld+json: {schema: {type: string}}
            application/rdf+xml: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: sparqlByPost
      summary: The same, with the query in a form or as the body
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema: {type: object, required: [query], properties: {query: {type: string}, exact: {type: boolean}}}
          application/sparql-query: {schema: {type: string}}
      responses: *queried

  /mcp:
    x-open: true
    post:
      operationId: mcp
      summary: The Model Context Protocol over Streamable HTTP, without sessions
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [jsonrpc, method]
              properties: {jsonrpc: {type: string}, id: {}, method: {type: string}, params: {type: object}}
      responses:
        "200": {description: The JSON-RPC response., content: {application/json: {schema: {type: object}}}}
        "202": {description: A notification was taken.}
        default: {$ref: "#/components/responses/Problem"}

  /reload:
    post:
      operationId: reload
      summary: Reads the configuration again, if asked from the service's own machine
      requestBody: {required: false, content: {application/json: {schema: {type: object}}}}
      responses:
        "200": {description: New requests go to the new configuration., content: {application/json: {schema: {type: object, required: [status]}}}}
        default: {$ref: "#/components/responses/Problem"}

  /health:
    x-open: true
    get:
      operationId: health
      summary: Answers once searches can be served
      security: []
      responses:
        "200": {description: It is up., content: {application/json: {schema: {type: object, required: [status]}}}}

  /metrics:
    x-open: true
    get:
      operationId: metrics
      summary: Metrics for Prometheus
      responses:
        "200": {description: The metrics., content: {text/plain: {schema: {type: string}}}}

  /openapi.json:
    get:
      operationId: openapi
      summary: This document
      security: []
      responses:
        "200": {description: The document., content: {application/json: {schema: {type: object}}}}

components:
  securitySchemes:
    token: {type: http, scheme: bearer, description: Needed where MUSUBI_TOKEN is set.}

  parameters:
    maxDistance: {name: maxDistance, in: query, description: "L: the most edges between any two matches.", schema: {type: integer, minimum: 1, maximum: 8, default: 5}}
    rank: {name: rank, in: query, description: "The order of the answers. Default: score for a search, and relevance for a line.", schema: {type: string, enum: [score, relevance]}}
    match: {name: match, in: query, description: "How a keyword is held against a label. Default: words for a search, and loose for a line.", schema: {type: string, enum: [words, exact, substring, loose]}}
    in: {name: in, in: query, description: "What keywords are matched against. Default: all but iris.", schema: {type: array, items: {type: string, enum: [labels, classes, relations, values, iris]}}}
    sameAs: {name: sameAs, in: query, description: "Whether answers that differ only by owl:sameAs count once.", schema: {type: string, enum: [fold, keep], default: fold}}
    sources: {name: sources, in: query, description: The only sources to use., schema: {type: array, items: {type: string}}}
    ignore: {name: ignore, in: query, description: "More predicates that make no edges, by IRI or by name.", schema: {type: array, items: {type: string}}}
    allow: {name: allow, in: query, description: The only predicates that make edges., schema: {type: array, items: {type: string}}}
    avoid: {name: avoid, in: query, description: "Entities that no result may hold, by IRI or by name.", schema: {type: array, items: {type: string}}}
    maxDegree: {name: maxDegree, in: query, description: The most edges that a node passed through may have., schema: {type: integer, minimum: 1}}
    class: {name: class, in: query, description: "KEYWORD=CLASS: a class that a keyword's matches must have.", schema: {type: array, items: {type: string}}}
    w: {name: w, in: query, description: The weight of matches in the score., schema: {type: number, minimum: 0, exclusiveMaximum: 0.5, default: 0.3}}
    lang: {name: lang, in: query, description: "Languages for labels, best first. Default: Accept-Language.", schema: {type: array, items: {type: string}}}
    timeout: {name: timeout, in: query, description: When to stop and return what was found., schema: {type: string, default: 30s}}

  responses:
    Problem:
      description: What was wrong, and how to mend it.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}

  schemas:
    Strings: {type: array, items: {type: string}}
    Problem:
      type: object
      required: [type, title, status, detail]
      properties: {type: {type: string}, title: {type: string}, status: {type: integer}, detail: {type: string}}
    SearchResult:
      type: object
      required: [keywords, answers, complete, warnings, stats]
      properties:
        keywords: {type: array, items: {$ref: "#/components/schemas/Keyword"}}
        answers: {type: array, items: {$ref: "#/components/schemas/Answer"}, description: "Under a result, the evidence for its first rows. Under a refusal, only guesses."}
        complete: {type: boolean, description: "Whether these are the true top answers. If not, a result's total or count is a lower bound."}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
        hint: {type: string, description: "Why there are no answers, or what about a line they do not answer."}
        stats: {$ref: "#/components/schemas/Stats"}
        readings: {type: array, items: {$ref: "#/components/schemas/Reading"}, description: How the answers understand a line.}
        result: {$ref: "#/components/schemas/Result", description: The whole answer to a question.}
        declined: {$ref: "#/components/schemas/Declined", description: Why a question has no result.}
    Result:
      type: object
      required: [kind, meaning, certainty, total, columns, rows, sparql]
      properties:
        kind: {type: string, enum: [list, number, boolean], description: A number and a boolean have one row of one cell.}
        meaning: {type: string, description: "What was looked up, in words."}
        certainty: {type: number, minimum: 0, maximum: 1, description: How likely it is that the question meant that.}
        total: {type: integer, description: "How many rows there are, also past the parameter rows."}
        columns:
          type: array
          items:
            type: object
            required: [label, asked]
            properties:
              label: {type: string}
              asked: {type: boolean, description: "False if it is only context, as the height is beside the highest mountain."}
        rows:
          type: array
          description: A cell for each column, which is null where the data has no value.
          items: {type: array, items: {oneOf: [{$ref: "#/components/schemas/Cell"}, {type: "null"}]}}
        sparql: {type: string, description: A query that gives these rows on the union of the sources.}
    Cell:
      type: object
      properties:
        iri: {type: string, description: For an entity.}
        label: {type: string, description: For an entity.}
        value: {type: string, description: For a literal.}
        datatype: {type: string, description: For a literal.}
    Declined:
      type: object
      required: [reason, words, message, try]
      properties:
        reason: {type: string, description: "unknown-word, negation, alternative, grouping, arithmetic, comparison, uncertain or incomplete. Later versions may add more."}
        words: {$ref: "#/components/schemas/Strings", description: "The words of the line that are the cause, if any are."}
        message: {type: string, description: "The cause in sentences, with the relations that the things named do have."}
        try: {$ref: "#/components/schemas/Strings", description: Lines that do get a result.}
    Reading:
      type: object
      required: [mentions, unused]
      properties:
        mentions:
          type: array
          items:
            type: object
            required: [text, in]
            properties: {text: {type: string}, in: {type: string, enum: [labels, classes, relations, values, iris]}}
        unused: {$ref: "#/components/schemas/Strings"}
    Paths:
      type: object
      required: [paths, count, counts, keywords, complete, warnings, stats]
      properties:
        paths:
          type: array
          items:
            type: object
            required: [nodes, edges]
            properties:
              nodes: {type: array, items: {$ref: "#/components/schemas/Node"}}
              edges: {type: array, items: {$ref: "#/components/schemas/Edge"}}
        count: {type: integer}
        counts: {type: array, items: {type: integer}, description: "For each length, from 1."}
        keywords: {type: array, items: {$ref: "#/components/schemas/Keyword"}}
        complete: {type: boolean, description: Whether these are all the paths.}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
        hint: {type: string}
        stats: {$ref: "#/components/schemas/Stats"}
    Continuations:
      type: object
      required: [next, total]
      properties:
        next: {type: array, items: {$ref: "#/components/schemas/Next"}}
        total: {type: integer, description: How many there are without the limit.}
        deadEnd:
          type: object
          description: The first step that led nowhere, and what was possible there.
          required: [step, term, message, possible, total]
          properties:
            step: {type: integer, description: Counted from 1.}
            term: {type: string}
            message: {type: string}
            possible: {type: array, items: {$ref: "#/components/schemas/Next"}}
            total: {type: integer}
    Next:
      type: object
      required: [term, label, count, kind]
      properties:
        term: {type: string, description: "An IRI, or else as in N-Triples."}
        label: {type: string}
        count: {type: integer, description: How many ways along the path go on through it.}
        kind: {type: string, enum: [node, predicate, instance, literal]}
    Keyword:
      type: object
      required: [text, candidates, suggestions]
      properties: {text: {type: string}, candidates: {type: integer}, suggestions: {$ref: "#/components/schemas/Strings"}}
    Answer:
      type: object
      required: [score, matches, nodes, edges, sparql, caption]
      properties:
        score: {type: number}
        matches: {type: array, items: {$ref: "#/components/schemas/Match"}, description: In the order of the keywords.}
        nodes: {type: array, items: {$ref: "#/components/schemas/Node"}}
        edges: {type: array, items: {$ref: "#/components/schemas/Edge"}}
        sparql: {type: string, description: A query for all trees of this shape.}
        relevance: {type: number, exclusiveMinimum: 0, maximum: 1, description: "With rank=relevance. Higher is better."}
        reading: {type: integer, description: "For a line, the place of its reading among the readings."}
        focus: {type: string, description: The IRI of the node that a question asks for.}
        shape: {type: integer, description: "With rank=relevance. Answers that differ in one node share it."}
        facts:
          type: object
          required: [nodes, edges]
          description: "With rank=relevance, where the answer is one entity: the edges that tell most about it, and the nodes at their other ends."
          properties:
            nodes: {type: array, items: {$ref: "#/components/schemas/Node"}}
            edges: {type: array, items: {$ref: "#/components/schemas/Edge"}}
            values: {type: array, items: {$ref: "#/components/schemas/Fact"}, description: "Some of its literals, if it has few edges."}
        caption: {$ref: "#/components/schemas/Caption"}
        shapeCaption: {$ref: "#/components/schemas/Caption"}
    Caption:
      type: object
      description: An answer in English. The first of several answers of one shape has a second caption, for them all.
      required: [heading, sentences]
      properties:
        heading: {type: string}
        sentences:
          type: array
          items:
            type: object
            required: [text, names, sources]
            properties:
              text: {type: string}
              names:
                type: array
                description: Where the text names a node, in UTF-16 units.
                items: {type: object, required: [start, end, iri], properties: {start: {type: integer}, end: {type: integer}, iri: {type: string}}}
              sources: {$ref: "#/components/schemas/Strings"}
    Match:
      type: object
      required: [keyword, iri, label, quality, in]
      properties:
        keyword: {type: string}
        iri: {type: string}
        label: {type: string}
        quality: {type: number, maximum: 1}
        in: {type: string, enum: [labels, classes, relations, values, iris]}
        term: {type: string, description: The class or predicate that matched.}
        value: {type: string, description: The literal.}
        termLabel: {type: string, description: A readable name for the term.}
        otherValues: {type: array, items: {type: string}, description: "The relation's further literals, if it has several."}
    Node:
      type: object
      required: [iri, label, sources, sameAs]
      properties: {iri: {type: string}, label: {type: string}, sources: {$ref: "#/components/schemas/Strings"}, sameAs: {$ref: "#/components/schemas/Strings"}}
    Edge:
      type: object
      required: [subject, predicate, object, source, label]
      properties:
        subject: {type: string}
        predicate: {type: string}
        object: {type: string}
        source: {type: string}
        label: {type: string}
        also: {type: array, items: {$ref: "#/components/schemas/Edge"}, description: "With rank=relevance: the other edges between the same two nodes."}
        written:
          type: array
          description: The triples that the edge stands for, if it was read through a list, a restriction, a statement, an event or a redirect.
          items: {type: object, required: [subject, predicate, object], properties: {subject: {type: string}, predicate: {type: string}, object: {type: string}}}
        qualifiers: {$ref: "#/components/schemas/Qualifiers"}
    Qualifiers:
      type: array
      items: {type: string}
      description: 'What a statement or a role says beside a fact, such as "start time: 1991".'
    Fact:
      type: object
      required: [predicate, label, value, source]
      properties:
        predicate: {type: string}
        label: {type: string}
        object: {type: string, description: The object if it is a node.}
        value: {type: string, description: "That node's label, or else the literal."}
        language: {type: string}
        source: {type: string}
        qualifiers: {$ref: "#/components/schemas/Qualifiers"}
    Warning:
      type: object
      description: Why a result is incomplete. With a code that starts with "unknown-", only that an option names something that no source has.
      required: [code, message]
      properties: {code: {type: string}, source: {type: string}, message: {type: string}}
    Stats:
      type: object
      required: [millis, sources]
      properties:
        millis: {type: number}
        sources:
          type: array
          items:
            type: object
            required: [name, requests, millis, reached]
            properties: {name: {type: string}, requests: {type: integer}, millis: {type: number}, reached: {type: boolean}}
    Suggestions:
      type: object
      required: [suggestions, complete, warnings]
      properties:
        complete: {type: boolean, description: Whether every source answered in full.}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
        suggestions:
          type: array
          items:
            type: object
            required: [iri, label, classes, sources, degree]
            properties:
              iri: {type: string}
              label: {type: string}
              classes: {type: array, items: {type: object, properties: {iri: {type: string}, label: {type: string}}}}
              near: {type: string, description: The label of something that it belongs to.}
              sources: {$ref: "#/components/schemas/Strings"}
              degree: {type: integer}
    Entity:
      type: object
      required: [iri, label, sources, degree, facts, omitted, names, complete, warnings]
      properties:
        iri: {type: string}
        label: {type: string}
        sources: {$ref: "#/components/schemas/Strings"}
        degree: {type: integer}
        facts: {type: array, items: {$ref: "#/components/schemas/Fact"}}
        omitted: {type: integer}
        names: {type: array, items: {type: object, required: [text], properties: {text: {type: string}, language: {type: string}}}}
        complete: {type: boolean}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
    Links:
      type: object
      required: [node, groups, complete, warnings]
      properties:
        node: {$ref: "#/components/schemas/Node"}
        groups: {type: array, items: {$ref: "#/components/schemas/LinkGroup"}}
        complete: {type: boolean}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
    LinkGroup:
      type: object
      required: [predicate, label, outgoing, source, count, nodes, edges]
      properties:
        predicate: {type: string}
        label: {type: string}
        outgoing: {type: boolean}
        source: {type: string}
        count: {type: integer}
        nodes: {type: array, items: {$ref: "#/components/schemas/Node"}, description: "One page, the best connected first. Empty for a large group at an endpoint, unless its predicate was asked for."}
        edges: {type: array, items: {$ref: "#/components/schemas/Edge"}, description: The edge to each of those nodes.}
    Instances:
      type: object
      required: [total, nodes, facets, complete, warnings]
      properties:
        total: {type: integer}
        nodes: {type: array, items: {$ref: "#/components/schemas/Node"}}
        facets:
          type: array
          description: The predicates that part them best, each with its commonest values.
          items:
            type: object
            required: [predicate, label, values]
            properties:
              predicate: {type: string}
              label: {type: string}
              values:
                type: array
                items:
                  type: object
                  required: [label, count, condition]
                  properties: {label: {type: string}, count: {type: integer}, condition: {type: string}}
        complete: {type: boolean}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
    Overview:
      type: object
      required: [classes, examples]
      properties:
        classes:
          type: array
          items:
            type: object
            required: [iri, label, instances, sources]
            properties: {iri: {type: string}, label: {type: string}, instances: {type: integer}, sources: {$ref: "#/components/schemas/Strings"}}
        examples:
          type: array
          items:
            type: object
            required: [line, kind]
            properties: {line: {type: string}, kind: {type: string, enum: [pair, question, chain, namesake, script, name]}}
    Sources:
      type: object
      required: [sources, examples, defaults]
      properties:
        sources:
          type: array
          items:
            type: object
            required: [name]
            properties:
              name: {type: string}
              store:
                type: object
                properties: {files: {type: integer}, triples: {type: integer}, nodes: {type: integer}, bytes: {type: integer}, skippedLines: {type: integer}}
              endpoint: {type: object, properties: {url: {type: string}, dialect: {type: string}}}
              tables:
                type: array
                description: What was made of each table of a local source.
                items:
                  type: object
                  properties:
                    name: {type: string}
                    iri: {type: string, description: "The class of its rows, with which the IRIs made for it begin."}
                    rows: {type: integer}
                    label: {type: string}
                    edges: {type: boolean, description: Whether it only joins the rows of other tables.}
                    columns:
                      type: array
                      items:
                        type: object
                        properties: {header: {type: string}, predicate: {type: string}, reading: {type: string}, notes: {type: array, items: {type: string}}}
                    notes: {type: array, items: {type: string}}
              understood:
                type: object
                description: What a search makes of a local source.
                properties:
                  names: {type: array, items: {type: object, properties: {predicate: {type: string}, entities: {type: integer}}}}
                  unnamed: {type: integer}
                  nameNodes: {type: integer}
                  edgeNodes: {type: integer}
                  annotations: {type: integer}
                  redirects: {type: integer}
                  pages: {type: integer}
                  deprecated: {type: integer}
                  valueNodes: {type: integer}
                  eventNodes: {type: integer}
                  missingImports: {$ref: "#/components/schemas/Strings"}
        examples: {type: array, items: {$ref: "#/components/schemas/Strings"}}
        defaults: {type: object, properties: {maxDistance: {type: integer}, match: {type: string}}}
