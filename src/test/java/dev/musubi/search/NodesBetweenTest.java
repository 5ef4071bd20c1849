package dev.musubi.search;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.format.Format;
import dev.musubi.model.Entity;
import dev.musubi.model.Node;
import dev.musubi.model.Query;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sparql.exec.QueryExec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Events, quantities, schemas, values and names, as their owners ask about them. */
class NodesBetweenTest {
  private static final String PREFIXES =
      """
    PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
    PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
    PREFIX crm: <http://www.cidoc-crm.org/cidoc-crm/>
    PREFIX sdo: <https://schema.org/>
    PREFIX dct: <http://purl.org/dc/terms/>
    PREFIX foaf: <http://xmlns.com/foaf/0.1/>
    PREFIX prov: <http://www.w3.org/ns/prov#>
    PREFIX qudt: <http://qudt.org/schema/qudt/>
    PREFIX unit: <http://qudt.org/vocab/unit/>
    PREFIX lex: <http://www.w3.org/ns/lemon/ontolex#>
    PREFIX vcard: <http://www.w3.org/2006/vcard/ns#>
    PREFIX rico: <https://www.ica.org/standards/RiC/ontology#>
    PREFIX wb: <http://wikiba.se/ontology#>
    PREFIX e: <http://example.org/entity/>
    PREFIX p: <http://example.org/prop/>
    PREFIX ps: <http://example.org/prop/statement/>
    PREFIX psv: <http://example.org/prop/statement/value/>
    PREFIX pq: <http://example.org/prop/qualifier/>
    PREFIX direct: <http://example.org/prop/direct/>
    """;

  private static final String MUSEUM =
      """
    :jug rdfs:label 'Blue Jug' ; crm:P108i_was_produced_by [ a crm:E12_Production ;
        crm:P14_carried_out_by :ivo ; crm:P7_took_place_at :delft ;
        crm:P4_has_time-span [ a crm:E52_Time-Span ;
          crm:P82a_begin_of_the_begin '1702-01-01T00:00:00'^^xsd:dateTime ;
          crm:P82b_end_of_the_end '1702-12-31T23:59:59'^^xsd:dateTime ] ] ;
      crm:P43_has_dimension [ a crm:E54_Dimension ; crm:P2_has_type [ rdfs:label 'height' ] ;
        crm:P90_has_value 21 ; crm:P91_has_unit [ rdfs:label 'cm' ] ] .
    :ivo rdfs:label 'Ivo Brandt' . :delft rdfs:label 'Delft' . :gouda rdfs:label 'Gouda' .
    [] a crm:E69_Death ; crm:P100_was_death_of :ivo ; crm:P7_took_place_at :gouda .
    """;

  private static final String CRATES =
      """
    :a a :Crate ; rdfs:label 'Red Crate' ; :maker :x ; :weight [ qudt:numericValue 12 ; qudt:unit unit:KiloGM ] .
    :b a :Crate ; rdfs:label 'Green Crate' ; :maker :y ; :weight [ qudt:numericValue 30 ; qudt:unit unit:KiloGM ] .
    :x rdfs:label 'Oakley' ; :town :t . :y rdfs:label 'Ashby' ; :town :t . :t rdfs:label 'Ripon' .
    """;

  private static final String LIGHT_CRATE =
      ":c a :Crate ; rdfs:label 'Tin Crate' ; :weight [ qudt:numericValue 900 ; qudt:unit unit:GM ] .";

  private static final String WIKIBASE =
      """
    e:Q1 rdfs:label 'Mara Lind' ; p:P1 :s1 ; p:P2 :s2 ; p:P3 :s3 ; direct:P3 e:Q2 ; direct:P6 [] ;
      direct:P1 '1904-06-01T00:00:00Z'^^xsd:dateTime ; direct:P2 '+1.62'^^xsd:decimal .
    :s1 ps:P1 '1904-06-01T00:00:00Z'^^xsd:dateTime ;
      psv:P1 [ wb:timeValue '1904-06-01T00:00:00Z'^^xsd:dateTime ; wb:timePrecision 10 ] .
    :s2 ps:P2 '+1.62'^^xsd:decimal ; psv:P2 [ wb:quantityAmount '+1.62'^^xsd:decimal ; wb:quantityUnit e:Q3 ] .
    :s3 ps:P3 e:Q2 ; pq:P4 '1931-02-03'^^xsd:date .
    e:Q2 rdfs:label 'Jon Aske' . e:Q3 rdfs:label 'metre' .
    e:P1 rdfs:label 'date of birth' . e:P2 rdfs:label 'height' . e:P3 rdfs:label 'spouse' .
    e:P4 rdfs:label 'start time' . e:P6 rdfs:label 'father' .
    """;

  private static final String DATED =
      """
    :a rdfs:label 'Gala' ; :held '2003-05-09T20:00:00+01:00'^^xsd:dateTime ; :guests 12500 ; :low -7 .
    :b rdfs:label 'Fair' ; :held '2003-09-05'^^xsd:date ; :guests 500 ; :low 7 .
    """;

  private static final String TREES =
      ":a skos:prefLabel 'Plants' . :b skos:prefLabel 'Trees' ; skos:broader :a . :c skos:prefLabel 'Oaks' ; skos:broader :b . :list skos:prefLabel 'Index' ; skos:member :b .";

  @TempDir Path folder;

  private Musubi open(String turtle) {
    return Musubi.open(Fixtures.localSetup(folder, PREFIXES + turtle));
  }

  /** Each input, a question, and the cells of its result, or null if it is to be declined. */
  static Stream<Arguments> questions() {
    return Stream.of(
        arguments(MUSEUM, "who produced the Blue Jug", "Ivo Brandt"),
        arguments(MUSEUM, "where was the Blue Jug produced", "Delft"),
        arguments(MUSEUM, "when was the Blue Jug produced", "1702"),
        arguments(MUSEUM, "where did Ivo Brandt die", "Gouda"),
        arguments(MUSEUM, "height of the Blue Jug", "21 cm"),
        arguments(
            ":f rdfs:label 'Night Ferry' ; sdo:actor [ a sdo:PerformanceRole ; sdo:actor :p ; sdo:characterName 'Purser' ] . :p rdfs:label 'Una Cole' .",
            "who is the actor of Night Ferry",
            "Una Cole"),
        arguments(
            ":d rdfs:label 'Bird Census' ; prov:qualifiedAttribution [ a prov:Attribution ; prov:agent :p ; prov:hadRole [ rdfs:label 'curator' ] ] . :p rdfs:label 'Una Cole' .",
            "who is the curator of Bird Census",
            "Una Cole"),
        arguments(
            ":s rdfs:label 'Corner Shop' ; sdo:address [ a sdo:PostalAddress ; sdo:addressLocality 'Ripon' ; sdo:streetAddress '4 Mill Lane' ] .",
            "address of Corner Shop",
            "4 Mill Lane, Ripon"),
        arguments(
            ":w skos:prefLabel 'Weir' ; skos:scopeNote [ rdf:value 'A low dam' ; dct:modified '2020-01-01' ] .",
            "scope note of Weir",
            "A low dam"),
        arguments(
            ":t rdfs:label 'Old Tower' ; :height [ :inFeet 90 ] .",
            "height of Old Tower",
            "90 feet"),
        arguments(CRATES, "weight of Red Crate", "12 kg"),
        arguments(CRATES, "which crates have a weight over 20 kilograms", "Green Crate"),
        arguments(CRATES, "what is the total weight of the crates", "42 kg"),
        arguments(CRATES, "which crates have a weight over 20 pounds", null),
        arguments(CRATES + LIGHT_CRATE, "which crates have a weight over 20", null),
        arguments(CRATES + LIGHT_CRATE, "what is the total weight of the crates", null),
        arguments(WIKIBASE, "when was Mara Lind born", "1904-06"),
        arguments(WIKIBASE, "height of Mara Lind", "1.62 metre"),
        arguments(WIKIBASE, "when did Mara Lind marry Jon Aske", "1931-02-03"),
        arguments(
            ":h rdfs:label 'Old Hall' ; :closureDate '1950-02-01' .",
            "when was Old Hall built",
            null),
        arguments(
            ":teaches owl:inverseOf :studiesWith . :a rdfs:label 'Ada Roe' ; :studiesWith :b . :b rdfs:label 'Bo Finn' ; :studiesWith :c . :c rdfs:label 'Cy Dunn' .",
            "who does Bo Finn teach",
            "Ada Roe"),
        arguments(
            ":a rdfs:label 'Boiler One' ; :heats :b . :b rdfs:label 'Tank Two' ; :heats :c . :c rdfs:label 'Bath House' .",
            "what heats Tank Two",
            "Boiler One"),
        arguments(TREES, "narrower concepts of Trees", "Oaks"),
        arguments(TREES, "what is narrower than Trees", "Oaks"),
        arguments(TREES, "narrower than Trees", "Oaks"),
        arguments(TREES, "what is broader than Oaks", "Trees"),
        arguments(TREES, "parts of Trees", "Oaks"),
        arguments(
            ":r rdfs:label 'Coast Line' ; :stop (:Ayr :Wick) .",
            "stops of Coast Line",
            "Ayr; Wick"),
        arguments(
            ":stepmother rdfs:subPropertyOf :guardian . :a rdfs:label 'Ada Roe' ; :stepmother :b ; :friend :c . :b rdfs:label 'Bo Finn' . :c rdfs:label 'Cy Dunn' .",
            "guardian of Ada Roe",
            "Bo Finn"),
        arguments(
            ":Wherry owl:equivalentClass :Reedboat . :a a :Wherry ; rdfs:label 'Maud' ; :berth :q . :b a :Buoy ; rdfs:label 'Red Two' ; :berth :q . :q rdfs:label 'Mill Staithe' .",
            "which reedboat has the berth Mill Staithe",
            "Maud"),
        arguments(
            ":a rdfs:label 'Bird Census' ; dct:language :l ; dct:publisher :p . :l rdfs:label 'Welsh' . :p rdfs:label 'Field Club' .",
            "what is the language of Bird Census",
            "Welsh"),
        arguments(
            ":a a :Room ; rdfs:label 'Attic' ; :heated false ; :house :h . :b a :Room ; rdfs:label 'Parlour' ; :heated true ; :house :h . :h rdfs:label 'Elm Lodge' .",
            "which room in Elm Lodge is heated",
            "Parlour"),
        arguments(
            ":w lex:canonicalForm [ lex:writtenRep 'withy'@en ] ; lex:sense :s . :s a lex:LexicalSense ; skos:definition 'a willow branch'@en .",
            "definition of withy",
            "a willow branch"),
        arguments(
            ":d rdfs:label 'Bird Census' ; :contact [ a vcard:Organization ; vcard:organization-name 'Field Club' ] .",
            "contact of Bird Census",
            "Field Club"),
        arguments(
            ":a rdfs:label 'Ada Roe' ; :phone '111', '222' .", "phone of Ada Roe", "111; 222"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("questions")
  void aQuestionIsAnsweredThroughTheNodesBetween(String turtle, String line, String cells) {
    try (Musubi musubi = open(turtle)) {
      SearchResult found = musubi.ask(line);
      assertThat(asked(found.result())).as(Format.TEXT.write(found)).isEqualTo(cells);
      if (cells != null) {
        assertThat(rowsOf(found.result().sparql()))
            .as(found.result().sparql())
            .isEqualTo(found.result().total());
      }
    }
  }

  private static String asked(Result result) {
    return result == null
        ? null
        : result.rows().stream()
            .flatMap(
                row ->
                    IntStream.range(0, row.size())
                        .filter(i -> result.columns().get(i).asked())
                        .mapToObj(i -> row.get(i).text()))
            .sorted()
            .collect(joining("; "));
  }

  /** How many rows Jena finds in the triples as they are written. */
  private long rowsOf(String sparql) {
    Graph written = RDFDataMgr.loadGraph(folder.resolve("s0.ttl").toString());
    try (QueryExec run = QueryExec.graph(written).query(sparql).build()) {
      return run.select().stream().count();
    }
  }

  /** Each input, a line of names or values, and the nodes of its first answer. */
  static Stream<Arguments> names() {
    return Stream.of(
        arguments(MUSEUM, "Blue Jug, Gouda", "Blue Jug; Gouda; Ivo Brandt"),
        arguments(CRATES, "Red Crate, Green Crate", "Ashby; Green Crate; Oakley; Red Crate; Ripon"),
        arguments(DATED, "9 May 2003", "Gala"),
        arguments(DATED, "Sep 5th 2003", "Fair"),
        arguments(DATED, "2003-05-09", "Gala"),
        arguments(DATED, "12,500", "Gala"),
        arguments(DATED, "−7", "Gala"),
        arguments(DATED, "7", "Fair"),
        arguments(
            ":b rdfs:label 'Moss Guide' ; sdo:isbn '0-306-40615-2' .",
            "9780306406157",
            "Moss Guide"),
        arguments(
            "<https://doi.org/10.1234/Moss.7> rdfs:label 'Moss Guide' .",
            "doi:10.1234/moss.7",
            "Moss Guide"),
        arguments(
            ":b rdfs:label 'Moss Guide' ; dct:identifier '10.1234/moss.7' .",
            "https://doi.org/10.1234/moss.7",
            "Moss Guide"),
        arguments(
            "<https://orcid.org/0000-0001-2345-6789> foaf:name 'Una Cole' .",
            "0000-0001-2345-6789",
            "Una Cole"),
        arguments(":a rdfs:label 'Lontra'@ita, 'Otter'@eng, 'Loutre'@fre .", "Lontra", "Otter"),
        arguments(
            ":a rdfs:label 'CO<sub>2</sub> probe' . :b rdfs:label 'spare CO2 probe cable' .",
            "CO2 probe",
            "CO2 probe"),
        arguments(
            ":a rdfs:label '''Ripon\n      Town Hall''' .", "Ripon Town Hall", "Ripon Town Hall"),
        arguments(":a rdfs:label 'Kauaʻi' . :b rdfs:label 'Kauai Airport' .", "Kauai", "Kauaʻi"),
        arguments(
            ":a rdfs:label 'liver disease' . :b rdfs:label 'chronic disease of the liver' .",
            "disease of the liver",
            "liver disease"),
        arguments(
            ":caption rdfs:subPropertyOf rdfs:label . :n1 :caption 'Moss Guide' .",
            "Moss Guide",
            "Moss Guide"),
        arguments(
            ":n1 a rico:Person ; rico:hasOrHadAgentName :n2 . :n2 a rico:AgentName ; rico:textualValue 'Una Cole' .",
            "Una Cole",
            "Una Cole"),
        arguments(
            ":a rdfs:label 'Anvil' ; :near _:x . :b rdfs:label 'Bellows' ; :near _:x . _:x a :Forge ; :fuel 'coke' .",
            "Anvil, Bellows",
            "Anvil; Bellows; a forge (fuel: coke)"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("names")
  void namesAndValuesAreFoundAsPeopleTypeThem(String turtle, String line, String nodes) {
    try (Musubi musubi = open(turtle)) {
      SearchResult found = musubi.ask(line);
      assertThat(found.answers()).as(found.hint()).isNotEmpty();
      assertThat(
              found.answers().get(0).nodes().stream()
                  .map(Node::label)
                  .sorted()
                  .collect(joining("; ")))
          .isEqualTo(nodes);
    }
  }

  @Test
  void anUnknownValueIsCalledSo() {
    try (Musubi musubi = open(WIKIBASE)) {
      assertThat(asked(musubi.ask("father of Mara Lind").result())).isEqualTo("unknown value");
    }
  }

  @Test
  void aMinusSignMakesAnotherValue() {
    try (Musubi musubi = open(DATED)) {
      assertThat(musubi.ask("-7").answers())
          .extracting(answer -> answer.matches().get(0).value())
          .containsExactly("-7");
    }
  }

  @Test
  void aClassKeywordStandsForTheInstancesOfItsEquivalent() {
    try (Musubi musubi =
        open(
            ":Wherry owl:equivalentClass :Barge . :a a :Wherry ; :berth :q . :q rdfs:label 'Staithe' . :Barge a owl:Class .")) {
      assertThat(
              musubi.search(Query.of("barge", "Staithe")).answers().get(0).matches().get(0).iri())
          .isEqualTo(Fixtures.EX + "a");
    }
  }

  @Test
  void anEntityHasTheFactsOfItsEventsAndStatements() {
    try (Musubi musubi = open(MUSEUM + WIKIBASE)) {
      assertThat(musubi.entity(Fixtures.EX + "jug", Query.of()).orElseThrow().facts())
          .extracting(fact -> fact.label() + ": " + fact.value())
          .containsExactlyInAnyOrder(
              "label: Blue Jug",
              "height: 21 cm",
              "produced by: Ivo Brandt",
              "produced in: Delft",
              "produced on: 1702");
      assertThat(musubi.entity(Fixtures.EX + "entity/Q1", Query.of()).orElseThrow().facts())
          .filteredOn(fact -> fact.label().equals("spouse"))
          .extracting(Entity.Fact::qualifiers)
          .containsExactly(List.of("start time: 1931-02-03"));
    }
  }

  @Test
  void anAnswerIsExportedAsItIsWritten() {
    try (Musubi musubi = open(MUSEUM)) {
      SearchResult found = musubi.ask("Blue Jug, Gouda");
      assertThat(Format.TURTLE.write(found))
          .contains("P14_carried_out_by", "P100_was_death_of")
          .doesNotContain("urn:musubi");
      assertThat(rowsOf(found.answers().get(0).sparql()))
          .as(found.answers().get(0).sparql())
          .isEqualTo(1);
      SearchResult ofValue = musubi.ask("21 cm");
      assertThat(rowsOf(ofValue.answers().get(0).sparql()))
          .as(ofValue.answers().get(0).sparql())
          .isEqualTo(1);
    }
  }

  @Test
  void anImportThatIsNotLoadedIsNamed() {
    String importing =
        ":birds a owl:Ontology ; owl:imports :animals, <http://example.org/places#> . :c rdfs:label 'wren' .";
    try (Musubi musubi =
        Musubi.open(Fixtures.localSetup(folder, importing, ":places a owl:Ontology ."))) {
      assertThat(musubi.ask("wren, mammal").hint())
          .contains("imports <http://example.org/animals>, which was not loaded");
      assertThat(musubi.ask("wren").hint()).isNull();
      assertThat(musubi.sources().get(0).understood().missingImports())
          .containsExactly(Fixtures.EX + "animals");
    }
  }
}
