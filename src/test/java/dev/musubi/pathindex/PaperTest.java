package dev.musubi.pathindex;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.config.Values;
import dev.musubi.model.Continuations;
import dev.musubi.model.PathGraph;
import dev.musubi.model.Progress;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.source.Budget;
import dev.musubi.store.Store;
import dev.musubi.store.Triples;
import dev.musubi.store.file.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures of Matono et al., with the misprints of Figure 7 put right. */
class PaperTest {
  private static final String FIGURE_4 =
      """
      :Painter rdfs:subClassOf :Artist . :Sculptor rdfs:subClassOf :Artist .
      :Painting rdfs:subClassOf :Artifact . :Sculpture rdfs:subClassOf :Artifact .
      :creates rdfs:domain :Artist; rdfs:range :Artifact .
      :paints rdfs:domain :Painter; rdfs:range :Painting; rdfs:subPropertyOf :creates .
      :sculpts rdfs:domain :Sculptor; rdfs:range :Sculpture; rdfs:subPropertyOf :creates .
      :title rdfs:domain :Artifact; rdfs:range :Title .
      :first rdfs:domain :Artist; rdfs:range :First . :last rdfs:domain :Artist; rdfs:range :Last .
      :r1 a :Painter; :first "Pablo"; :last "Picasso"; :paints :r2, :r3 .
      :r2 a :Painting; :title "Les demoiselles d'Avignon" . :r3 a :Painting; :title "Guernica Tapestry" .
      :r4 a :Sculptor; :first "Auguste"; :last "Rodin"; :sculpts :r5 .
      :r5 a :Sculpture; :title "The Thinker" .
      """;

  @TempDir Path folder;

  @Test
  void figure7ListsThePathsOfTheFourGraphs() throws IOException {
    assertThat(paths(PathGraph.INSTANCE))
        .containsExactlyInAnyOrder(
            "#r1>+paints>#r2>+title>\"Les demoiselles d'Avignon\"",
            "#r1>+paints>#r3>+title>\"Guernica Tapestry\"",
            "#r1>+first>\"Pablo\"",
            "#r1>+last>\"Picasso\"",
            "#r4>+sculpts>#r5>+title>\"The Thinker\"",
            "#r4>+last>\"Rodin\"",
            "#r4>+first>\"Auguste\"");
    assertThat(paths(PathGraph.SCHEMA))
        .containsExactlyInAnyOrder(
            "#Artist>+creates>#Artifact>+title>#Title",
            "#Artist>+last>#Last",
            "#Artist>+first>#First",
            "#Sculptor>+sculpts>#Sculpture",
            "#Painter>+paints>#Painting");
    assertThat(paths(PathGraph.CLASS))
        .containsExactlyInAnyOrder(
            "#Artist>#Painter>$r1",
            "#Artifact>#Painting>$r2",
            "#Artifact>#Painting>$r3",
            "#Artist>#Sculptor>$r4",
            "#Artifact>#Sculpture>$r5",
            "#First>\"Pablo\"",
            "#First>\"Auguste\"",
            "#Last>\"Picasso\"",
            "#Last>\"Rodin\"",
            "#Title>\"Les demoiselles d'Avignon\"",
            "#Title>\"Guernica Tapestry\"",
            "#Title>\"The Thinker\"");
    assertThat(paths(PathGraph.PROPERTY))
        .containsExactlyInAnyOrder("#creates>#sculpts", "#creates>#paints");
  }

  @Test
  void figure11SortsTheSuffixesAndDropsThreeDuplicates() {
    Store store =
        Fixtures.store(folder, ":A :a :B . :B :b :C; :c :D . :C :d :E . :D :e :E . :E :f :F .");
    SuffixArray suffixes =
        PathIndex.open(store, PathGraph.INSTANCE, folder, Progress.SILENT).suffixes();
    assertThat(
            IntStream.range(0, suffixes.all().to())
                .mapToObj(suffixes::point)
                .map(p -> "[" + p.path() + "," + p.position() + "]")
                .collect(joining(" ")))
        .isEqualTo(
            "[0,0] [1,0] [0,2] [1,2] [0,4] [1,4] [0,6] [0,8] [0,1] [1,1] [0,3] [1,3] [0,5] [1,5] [0,7]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          instance | #r1>+paints>#r2>+              | title
          instance | #r1>+paints>#                  | r2, r3
          instance | #r1>+paints>"                  | ''
          instance | #r1>+paints>#r3> +title>"      | Guernica Tapestry
          instance | +paints>#*>+title>             | Guernica Tapestry, Les demoiselles d'Avignon
          instance | #<http://example.org/r4>>+last | Rodin
          schema   | #Artist>+                      | creates, first, last
          schema   | +creates>#Artifact>+title>#    | Title
          class    | #Artist>#                      | Painter, Sculptor
          class    | #Artist>$                      | ''
          class    | #Artifact>#Painting>$          | r2, r3
          class    | #Last>"                        | Picasso, Rodin
          property | +creates>#                     | paints, sculpts
          """)
  void itsSyntaxIsRead(String graph, String path, String labels) {
    PathFollower follower =
        new PathFollower(
            Fixtures.store(folder, FIGURE_4),
            Values.choice("graph", graph, PathGraph.class),
            Spellings.BUILT_IN,
            folder,
            Progress.SILENT);
    Continuations result =
        follower.follow(
            new PathFollower.Request(PathExpression.parse(List.of(path)), 10, List.of()),
            Budget.unlimited());
    assertThat(result.deadEnd()).isNull();
    assertThat(result.next().stream().map(Continuations.Next::label).collect(joining(", ")))
        .isEqualTo(labels);
  }

  private List<String> paths(PathGraph graph) throws IOException {
    Triples triples = Fixtures.store(folder, FIGURE_4).triples();
    Symbols symbols = new Symbols(triples.terms(), List.of());
    List<String> paths = new ArrayList<>();
    IntFunction<String> written =
        symbol ->
            symbols.term(symbols.id(symbol)) instanceof Term.Iri iri
                ? (symbols.isNode(symbol) ? "#" : graph.isLabelled() ? "+" : "$")
                    + iri.value().substring(Fixtures.EX.length())
                : Syntax.of(symbols.term(symbols.id(symbol)));
    try (Scratch scratch = new Scratch(folder)) {
      PathExpressions.deepest(new Digraph(graph, triples, symbols, scratch, 1 << 20))
          .forEach(
              (path, length, arcs) ->
                  paths.add(
                      Arrays.stream(path, 0, length).mapToObj(written).collect(joining(">"))));
    }
    return paths;
  }
}
