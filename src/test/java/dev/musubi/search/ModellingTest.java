package dev.musubi.search;

import static dev.musubi.Fixtures.EX;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.cli.Cli;
import dev.musubi.format.Format;
import dev.musubi.model.Answer;
import dev.musubi.model.EntitySummary;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Node;
import dev.musubi.model.Progress;
import dev.musubi.model.SearchResult;
import dev.musubi.rdf.Iris;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Data as libraries, museums, ontologies and web pages model it. */
class ModellingTest {
  private static final String PREFIXES =
      """
      PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
      PREFIX xl: <http://www.w3.org/2008/05/skos-xl#>
      PREFIX crm: <http://erlangen-crm.org/current/>
      PREFIX bf: <http://id.loc.gov/ontologies/bibframe/>
      PREFIX sdo: <https://schema.org/>
      PREFIX oio: <http://www.geneontology.org/formats/oboInOwl#>
      PREFIX obo: <http://purl.obolibrary.org/obo/>
      PREFIX dct: <http://purl.org/dc/terms/>
      PREFIX dbo: <http://dbpedia.org/ontology/>
      PREFIX wikibase: <http://wikiba.se/ontology#>
      PREFIX e: <http://example.org/entity/>
      PREFIX p: <http://example.org/prop/>
      PREFIX ps: <http://example.org/prop/statement/>
      PREFIX direct: <http://example.org/prop/direct/>
      """;

  private static final String CHAIN =
      ":a rdfs:label 'Anvil' ; :near :m . :m rdfs:label 'Forge' ; :near :n . :n rdfs:label 'Smith' ; :near :b . :b rdfs:label 'Bellows' .";

  private static final String WIKIBASE =
      """
      e:Q7 rdfs:label 'Dracula' ; p:P5 :s1, :s2, :s3 ; direct:P5 e:Q8 .
      :s1 ps:P5 e:Q8 ; wikibase:rank wikibase:PreferredRank .
      :s2 ps:P5 e:Q9 ; wikibase:rank wikibase:NormalRank .
      :s3 ps:P5 e:Q70 ; wikibase:rank wikibase:DeprecatedRank .
      e:Q8 rdfs:label 'Stoker' . e:Q9 rdfs:label 'Caine' . e:Q70 rdfs:label 'Wilde' .
      e:P5 rdfs:label 'author' .
      """;

  @TempDir Path folder;

  private Musubi open(String turtle) {
    return Musubi.open(Fixtures.localSetup(folder, PREFIXES + turtle));
  }

  private Musubi open(String turtle, String modelling) {
    Fixtures.write(folder.resolve("data.ttl"), Fixtures.PREFIXES + PREFIXES + turtle);
    return Musubi.open(
        Fixtures.setup(folder, "sources: [{name: d, files: data.ttl}]\nmodelling: " + modelling));
  }

  /** Each input, the keywords, and the first answer: its edges in words, or else its one node. */
  static Stream<Arguments> cases() {
    return Stream.of(
        one(
            "scheme hub",
            CHAIN + ":a skos:inScheme :s . :b skos:topConceptOf :s .",
            "Anvil|Bellows",
            "Anvil near Forge; Forge near Smith; Smith near Bellows"),
        one(
            "ontology hub",
            CHAIN
                + ":a rdfs:isDefinedBy :s ; rdfs:subClassOf owl:Thing . :b rdfs:isDefinedBy :s ; rdfs:subClassOf owl:Thing .",
            "Anvil|Bellows",
            "Anvil near Forge; Forge near Smith; Smith near Bellows"),
        one(
            "record hub",
            CHAIN + ":a sdo:license :s . :b sdo:license :s .",
            "Anvil|Bellows",
            "Anvil near Forge; Forge near Smith; Smith near Bellows"),
        one(
            "list end",
            CHAIN + ":a :parts () . :b :parts () .",
            "Anvil|Bellows",
            "Anvil near Forge; Forge near Smith; Smith near Bellows"),
        one(
            "list members",
            ":Route :stop (:Ayr :b :c :d :e :f :g :h (:Wick)) .",
            "Ayr|Wick",
            "Route stop Ayr; Route stop Wick"),
        one(
            "container",
            ":Route :stop [ a rdf:Seq ; rdf:_1 :Ayr ; rdf:_2 :Wick ] .",
            "Ayr|Wick",
            "Route stop Ayr; Route stop Wick"),
        one(
            "endless list",
            ":Route :stop _:x . _:x rdf:first :Ayr ; rdf:rest _:y . _:y rdf:first :Wick ; rdf:rest _:x .",
            "Ayr|Wick",
            "Route stop Ayr; Route stop Wick"),
        one(
            "restriction",
            ":Spoke rdfs:subClassOf [ owl:onProperty :partOf ; owl:allValuesFrom :Wheel ] .",
            "Spoke|Wheel",
            "Spoke part of Wheel"),
        one(
            "intersection",
            ":Tandem owl:equivalentClass [ owl:intersectionOf (:Cycle [ owl:onProperty :has ; owl:someValuesFrom :Saddle ]) ] . :Cycle rdfs:subClassOf :Vehicle .",
            "Cycle|Saddle",
            "Tandem has Saddle; Tandem sub class of Cycle"),
        one(
            "axiom",
            ":a rdfs:label 'clavicle' ; oio:hasRelatedSynonym 'collarbone' . [] owl:annotatedSource :a ; owl:annotatedTarget 'collarbone' ; :x :y, :z .",
            "collarbone",
            "clavicle"),
        one(
            "reification",
            CHAIN + "[] rdf:subject :a ; rdf:predicate :near ; rdf:object :b .",
            "Anvil|Bellows",
            "Anvil near Forge; Forge near Smith; Smith near Bellows"),
        one(
            "RDF 1.2 annotation",
            CHAIN + ":a :near :m {| :saidBy :b |} . :n :near :b {| :saidBy :a, :b |} .",
            "Anvil|Bellows",
            "Anvil near Forge; Forge near Smith; Smith near Bellows"),
        one(
            "schema with https",
            ":a sdo:name 'Emma' ; sdo:author :b . :b sdo:name 'Austen' .",
            "Emma|Austen",
            "Emma author Austen"),
        one(
            "SKOS-XL",
            ":a xl:prefLabel [ xl:literalForm 'Oats' ] ; xl:altLabel :l ; skos:broader :Grain . :l xl:literalForm 'Avena' .",
            "Avena|Grain",
            "Oats broader Grain"),
        one(
            "CIDOC CRM",
            ":a crm:P1_is_identified_by :i, :t ; :by :Munch . :i a crm:E42_Identifier ; rdfs:label '939' . :t rdf:value 'The Scream' .",
            "939|Munch",
            "The Scream by Munch"),
        one(
            "BIBFRAME",
            ":a bf:title [ a bf:VariantTitle ; bf:mainTitle 'Whale' ], [ a bf:Title ; bf:mainTitle 'Leviathan' ] ; bf:contribution [ bf:agent :Hoare ] .",
            "Whale|Hoare",
            "Leviathan contribution Hoare"),
        one(
            "name parts",
            ":a sdo:givenName 'Ivo' ; sdo:familyName 'Brandt' . :b sdo:givenName 'Ivo' ; sdo:familyName 'Sand' ; :knows :a, :c . :c sdo:givenName 'Una' ; sdo:familyName 'Brandt' .",
            "Ivo Brandt",
            "Ivo Brandt"),
        one(
            "name parts without spaces",
            ":a sdo:givenName '漱石' ; sdo:familyName '夏目' .",
            "夏目漱石",
            "夏目漱石"),
        one("Wikibase property", WIKIBASE, "Dracula|Stoker", "Dracula author Stoker"),
        one("Wikibase statement", WIKIBASE, "Dracula|Caine", "Dracula author Caine"),
        one("prefixed name", WIKIBASE, "e:Q7|<e:Q9>", "Dracula author Caine"),
        one(
            "built-in prefix",
            "<http://dbpedia.org/resource/Ayr,_Ontario_(village)> :near :Paris .",
            "dbr:Ayr,_Ontario_(village)|Paris",
            "Ayr, Ontario (village) near Paris"),
        one("entity id", WIKIBASE, "Q7", "Dracula"),
        one(
            "CURIE",
            "obo:CHEBI_15377 rdfs:label 'water' . :b rdfs:label 'ice' ; oio:hasDbXref 'CHEBI:15377' ; :x :y, :z .",
            "CHEBI:15377",
            "water"),
        one(
            "notation",
            ":a skos:prefLabel 'Optics' ; skos:notation '535.3' . :b skos:prefLabel 'Guide' ; skos:example '535.3' ; :x :y . :c skos:notation '53.53' .",
            "535.3",
            "Optics"),
        one(
            "synonym",
            ":a rdfs:label 'varicella' ; oio:hasExactSynonym 'chickenpox' . :b rdfs:label 'rash' ; rdfs:comment 'chickenpox' ; :x :y .",
            "chickenpox",
            "varicella"),
        one(
            "hidden label",
            ":a skos:hiddenLabel 'Libary'@en ; skos:prefLabel 'Bibliothek'@de . :b skos:example 'libary' ; :x :y .",
            "libary",
            "Bibliothek"),
        one(
            "deprecated",
            ":Old rdfs:label 'ether' ; owl:deprecated true ; :x :y, :z . :New rdfs:label 'Ether' ; owl:deprecated false .",
            "ether",
            "Ether"),
        one(
            "redirect",
            ":Bombay dbo:wikiPageRedirects :Bombai . :Bombai dbo:wikiPageRedirects :Mumbai . :Rushdie :born :Bombay .",
            "Bombai|Rushdie",
            "Rushdie born Mumbai"),
        one(
            "endless redirect",
            ":Ping dbo:wikiPageRedirects :Pong . :Pong dbo:wikiPageRedirects :Ping ; :near :Net .",
            "Pong|Net",
            "Pong near Net"));
  }

  private static Arguments one(String kind, String turtle, String keywords, String first) {
    return Arguments.of(kind, turtle, List.of(keywords.split("\\|")), first);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void searchAndAskBothSeeTheSimpleThing(
      String kind, String turtle, List<String> keywords, String first) {
    try (Musubi musubi = open(turtle)) {
      assertThat(inWords(musubi.ask(String.join(", ", keywords)))).isEqualTo(first);
      assertThat(inWords(musubi.search(musubi.query().withKeywords(keywords)))).isEqualTo(first);
    }
  }

  @Test
  void aLongListThatManyShareIsReadAsWrittenAndAShortOneAsEdges() {
    String sharers = repeated(101, ":fan# :likes _:long ; :owns _:short .");
    String members = repeated(201, "_:long rdf:_1# :song# .");
    List<String> notes = new ArrayList<>();
    try (Musubi musubi = open(sharers + members + "_:short rdf:_1 :hat .", notes)) {
      assertThat(search(musubi, "fan7", "song9").answers().get(0).edges()).hasSize(2);
      assertThat(inWords(search(musubi, "fan7", "hat"))).isEqualTo("fan7 owns hat");
    }
    assertThat(notes).singleElement().asString().contains("over 100 subjects", "_long");
  }

  @Test
  void aNameNodeThatManyShareNamesThemOnlyIfItIsShort() {
    String turtle =
        repeated(101, ":fan# xl:prefLabel :motto ; xl:altLabel :nickname .")
            + repeated(201, ":motto xl:literalForm 'verse #' .")
            + ":nickname xl:literalForm 'Ultra' .";
    List<String> notes = new ArrayList<>();
    try (Musubi musubi = open(turtle, notes)) {
      assertThat(search(musubi, "verse 9").answers())
          .flatMap(Answer::nodes)
          .map(Node::label)
          .containsExactly("motto");
      assertThat(inWords(search(musubi, "fan7", "motto"))).isEqualTo("fan7 pref label motto");
      assertThat(search(musubi, "Ultra").answers()).hasSizeGreaterThan(1);
    }
    assertThat(notes).singleElement().asString().contains("many names", "motto");
  }

  @Test
  void aRedirectNamesEachOfAFewTargetsAndNoneOfVeryMany() {
    String turtle =
        repeated(33, ":Wide dbo:wikiPageRedirects :w# . :w# skos:hiddenLabel 'wide target' .")
            + repeated(32, ":Narrow dbo:wikiPageRedirects :n# .")
            + ":Ann :likes :Wide, :Narrow .";
    List<String> notes = new ArrayList<>();
    try (Musubi musubi = open(turtle, notes)) {
      assertThat(inWords(search(musubi, "Ann", "n31"))).isEqualTo("Ann likes n31");
      assertThat(search(musubi, "Narrow", "n31").answers().get(0).edges()).isEmpty();
      assertThat(search(musubi, "Ann", "w31").answers().get(0).edges()).hasSize(2);
    }
    assertThat(notes).singleElement().asString().contains("A redirect does not end", "Wide");
  }

  /** Lines of Turtle in which # counts from 0. */
  private static String repeated(int times, String line) {
    return IntStream.range(0, times)
        .mapToObj(i -> line.replace("#", String.valueOf(i)) + "\n")
        .collect(joining());
  }

  @Test
  void aCircleIsNamedAndASoundListIsNot() {
    List<String> notes = new ArrayList<>();
    String turtle =
        """
        :Route :stop _:x . _:x rdf:first :Ayr ; rdf:rest _:y . _:y rdf:first :Wick ; rdf:rest _:x .
        :A :stop _:end . :B :stop [ rdf:first :Ayr ; rdf:rest _:end ] . _:end rdf:first :Wick ; rdf:rest rdf:nil .
        :Ping dbo:wikiPageRedirects :Pong . :Pong dbo:wikiPageRedirects :Ping . :Old dbo:wikiPageRedirects :Ayr .
        """;
    open(turtle, notes).close();
    assertThat(notes)
        .satisfiesExactly(
            note -> assertThat(note).startsWith("A list runs in a circle").endsWith("_x."),
            note ->
                assertThat(note)
                    .startsWith("A redirect does not end")
                    .endsWith("Ping> and 1 more."));
  }

  private Musubi open(String turtle, List<String> notes) {
    return Musubi.open(
        Fixtures.localSetup(folder, PREFIXES + turtle)
            .withProgress(
                new Progress() {
                  @Override
                  public void note(String message) {
                    notes.add(message);
                  }
                }));
  }

  private static String inWords(SearchResult result) {
    Answer answer = result.answers().get(0);
    Map<String, String> labels =
        answer.nodes().stream().collect(Collectors.toMap(Node::iri, Node::label));
    return answer.edges().isEmpty()
        ? answer.nodes().get(0).label()
        : answer.edges().stream()
            .map(
                edge ->
                    labels.get(edge.subject())
                        + " "
                        + edge.label()
                        + " "
                        + labels.get(edge.object()))
            .sorted()
            .collect(joining("; "));
  }

  private static SearchResult search(Musubi musubi, String... keywords) {
    return musubi.search(musubi.query().withKeywords(List.of(keywords)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":Cat owl:disjointWith [ owl:onProperty :eats ; owl:someValuesFrom :Grass ] .",
        ":Cat rdfs:subClassOf [ owl:complementOf [ owl:onProperty :eats ; owl:someValuesFrom :Grass ] ] .",
        ":Cat rdfs:subClassOf [ owl:onProperty :eats ; owl:someValuesFrom [ owl:onProperty :eats ; owl:someValuesFrom :Grass ] ] .",
        ":Cat p:P1 :s . :s ps:P1 :Grass ; wikibase:rank wikibase:DeprecatedRank ."
      })
  void whatIsNotSaidToHoldMakesNoEdge(String turtle) {
    try (Musubi musubi = open(turtle)) {
      SearchResult result = search(musubi, "Cat", "Grass");
      assertThat(result.keywords()).allMatch(keyword -> keyword.candidates() == 1);
      assertThat(result.answers()).isEmpty();
    }
  }

  @Test
  void anEdgeShowsItsTriplesAndItsQueryFindsThemAsWritten() {
    try (Musubi musubi =
        open(
            ":Route :stop (:Ayr :Oban :Wick) . :Wick rdfs:subClassOf [ owl:onProperty :in ; owl:someValuesFrom :North ] .")) {
      SearchResult result = search(musubi, "Route", "North");
      Answer answer = result.answers().get(0);
      assertThat(
              answer.edges().stream()
                  .flatMap(edge -> edge.written().stream())
                  .map(triple -> Iris.name(triple.predicate())))
          .containsExactlyInAnyOrder(
              "stop", "rest", "rest", "first", "subClassOf", "onProperty", "someValuesFrom");
      assertThat(Format.TURTLE.write(result))
          .contains("#someValuesFrom> <" + EX + "North>")
          .doesNotContain("<" + EX + "Wick> <" + EX + "in>");
      assertThat(Cli.run(folder, "sparql", answer.sparql()).out())
          .contains("Route", "Wick", "North")
          .doesNotContain("Oban");
    }
  }

  @Test
  void pathsSuggestionsAndReconciliationSeeItToo() {
    try (Musubi musubi =
        open(":a xl:prefLabel :l ; :stop (:Ayr) . :l xl:literalForm 'Coastal route' .")) {
      assertThat(Cli.run(folder, "paths", "Coastal route", "Ayr").out())
          .isEqualTo("Coastal route ─ stop [s0] → Ayr\n");
      assertThat(musubi.suggest("coas", musubi.query()).suggestions())
          .extracting(EntitySummary::iri)
          .containsExactly(EX + "a");
      assertThat(
              musubi.reconcile(List.of(NameQuery.of("Coastal route")), musubi.query()).toString())
          .contains(EX + "a")
          .doesNotContain(EX + "l");
    }
  }

  @Test
  void withTheRulesOffEveryTripleIsReadAsWritten() {
    String turtle =
        ":a xl:prefLabel :l ; skos:inScheme :s . :l xl:literalForm 'Oats' . :b skos:inScheme :s ; rdfs:label 'Rye' .";
    try (Musubi musubi = open(turtle, "false")) {
      assertThat(inWords(search(musubi, "Oats", "Rye")))
          .isEqualTo("Rye in scheme s; a in scheme s; a pref label l");
    }
    try (Musubi musubi = open(turtle, "true")) {
      assertThat(search(musubi, "Oats", "Rye").answers()).isEmpty();
    }
  }

  @Test
  void aConfigurationAddsItsOwnVocabulary() {
    String turtle = ":a :called [ :text 'Oats' ] ; :supplier [ :party :Mill ] .";
    String modelling =
        "{names: '%1$scalled', nameTexts: ['*/text'], operands: ['<%1$sparty>']}".formatted(EX);
    try (Musubi musubi = open(turtle, modelling)) {
      assertThat(inWords(search(musubi, "Oats", "Mill"))).isEqualTo("Oats supplier Mill");
    }
    assertThatThrownBy(() -> open(turtle, "{name: [rdf:value]}"))
        .hasMessageContaining("federation.yaml:2", "names");
  }

  @Test
  void sourcesSaysWhatWasUnderstood() {
    Fixtures.localSetup(
        folder,
        PREFIXES
            + ":a xl:prefLabel [ xl:literalForm 'Oats' ] ; :stop (:b :c) . :b rdfs:label 'Rye' ; owl:deprecated true . :c :x 1 .");
    assertThat(Cli.run(folder, "sources").out())
        .contains(
            "rdfs:label (1)",
            "prefLabel",
            "1 node holding a name, 2 nodes of lists",
            "1 term",
            "1 subject;");
  }
}
