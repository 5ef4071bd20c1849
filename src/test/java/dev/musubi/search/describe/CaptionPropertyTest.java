package dev.musubi.search.describe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.model.Answer;
import dev.musubi.model.Caption;
import dev.musubi.model.Edge;
import dev.musubi.model.Node;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Reads each printed sentence back, and holds it against the triples that the graph was made of.
 */
class CaptionPropertyTest {
  private static final int NODES = 30;
  private static final List<String> RELATIONS = List.of("author", "editor", "owner");
  private static final List<String> ATTRIBUTES = List.of("premiere", "colour");
  private static final List<String> VALUES =
      List.of("1931-04-17", "1931-11-02", "1950-04-17", "dark red", "dark blue");
  private static final List<String> CLASSES = List.of("play", "poem");

  private static final Pattern FACT = Pattern.compile("The (\\w+) of (\\w+) is (.+)\\.");
  private static final Pattern OF_CLASS = Pattern.compile("(\\w+) is of the class “(\\w+)”\\.");
  private static final Pattern INCLUDES = Pattern.compile("They include (.+)\\.");
  private static final Pattern COUNT = Pattern.compile("At least (\\d+) (\\w+)s (with .+)");
  private static final Pattern MORE = Pattern.compile(".* and at least \\d+ more");

  @TempDir Path folder;

  private final Set<List<String>> triples = new HashSet<>();
  private final Set<String> seen = new HashSet<>();

  private static String name(int node) {
    return "Zq" + (char) ('a' + node / 26) + (char) ('a' + node % 26);
  }

  private String randomGraph(Random random) {
    triples.clear();
    StringBuilder turtle = new StringBuilder();
    for (int node = 0; node < NODES; node++) {
      String type = CLASSES.get(random.nextInt(5) / 4);
      triples.add(List.of(name(node), "class", type));
      turtle.append(
          ":n%d rdfs:label '%s' ; a :%s .%n"
              .formatted(node, name(node), StringUtils.capitalize(type)));
      // Most edges lead to a few nodes, so that answers share shapes and have parallel edges.
      for (int left = node < NODES - 3 ? random.nextInt(6) : 0; left > 0; left--) {
        int other = random.nextInt(random.nextInt(4) > 0 ? 3 : NODES - 3);
        String relation = RELATIONS.get(random.nextInt(RELATIONS.size()));
        if (other != node) {
          triples.add(List.of(name(node), relation, name(other)));
          turtle.append(":n%d :%s :n%d .%n".formatted(node, relation, other));
        }
      }
      for (int left = 1 + random.nextInt(2); left > 0; left--) {
        int value = random.nextInt(VALUES.size());
        String attribute = ATTRIBUTES.get(value / 3);
        triples.add(List.of(name(node), attribute, VALUES.get(value)));
        turtle.append(":n%d :%s '%s' .%n".formatted(node, attribute, VALUES.get(value)));
      }
    }
    return turtle.toString();
  }

  @Test
  void everySentenceIsTrueOfEveryNodeThatItIsSaidOf() {
    for (int seed = 0; seed < 25; seed++) {
      Random random = new Random(seed);
      try (Musubi musubi =
          Musubi.open(Fixtures.localSetup(folder.resolve("g" + seed), randomGraph(random)))) {
        Query options = Query.of().withLimit(List.of(3, 10, 40).get(seed % 3));
        List<String> lines =
            new ArrayList<>(
                List.of(
                    "1931",
                    "dark",
                    "play",
                    "what is a poem",
                    "colour",
                    "plays with the colour dark red",
                    name(NODES - 1),
                    name(0) + ", " + name(1),
                    name(1) + ", " + name(2),
                    name(0) + ", 1931"));
        for (int i = 0; i < 4; i++) {
          String one = name(random.nextInt(NODES));
          lines.addAll(
              List.of(
                  one,
                  one + ", " + name(random.nextInt(NODES)),
                  "premiere of " + one,
                  "who is the editor of " + one));
        }
        for (String line : lines) {
          check(musubi.ask(line, options), "seed " + seed + ": " + line);
        }
        check(musubi.search(Query.of("colour", name(0))), "seed " + seed + " by score");
      }
    }
    assertThat(seen).contains("each", "count", "more", "several values", "class", "parallel");
  }

  private void check(SearchResult found, String where) {
    for (Answer answer : found.answers()) {
      check(answer.caption(), List.of(), where);
      assertThat(answer.caption().sentences()).as(where).isNotEmpty();
      List<Answer> shape =
          found.answers().stream()
              .filter(other -> answer.shape() != null && answer.shape().equals(other.shape()))
              .toList();
      assertThat(answer.shapeCaption() != null)
          .as(where)
          .isEqualTo(shape.size() > 1 && shape.get(0).equals(answer));
      if (answer.shapeCaption() != null) {
        List<String> members =
            shape.stream()
                .flatMap(one -> one.nodes().stream())
                .map(Node::label)
                .distinct()
                .filter(
                    label ->
                        !shape.stream()
                            .allMatch(
                                one ->
                                    one.nodes().stream()
                                        .anyMatch(node -> node.label().equals(label))))
                .toList();
        check(answer.shapeCaption(), members, where);
        checkLeadingEdges(shape, where);
      }
    }
  }

  /** A row opens to answers that lead with the relations that it is named for. */
  private void checkLeadingEdges(List<Answer> shape, String where) {
    for (Answer answer : shape) {
      assertThat(answer.edges().stream().map(Edge::label).sorted().toList())
          .as(where)
          .isEqualTo(shape.get(0).edges().stream().map(Edge::label).sorted().toList());
      if (answer.edges().stream().anyMatch(edge -> !edge.also().isEmpty())) {
        seen.add("parallel");
      }
    }
  }

  private void check(Caption caption, List<String> members, String where) {
    checkHeading(caption.heading(), where);
    for (Caption.Sentence sentence : caption.sentences()) {
      String as = where + ": " + sentence.text();
      sentence
          .names()
          .forEach(
              name ->
                  assertThat(sentence.text().substring(name.start(), name.end()))
                      .as(as)
                      .isEqualTo(name(Integer.parseInt(name.iri().replaceAll("\\D", "")))));
      Matcher fact = FACT.matcher(sentence.text());
      Matcher ofClass = OF_CLASS.matcher(sentence.text());
      Matcher includes = INCLUDES.matcher(sentence.text());
      if (fact.matches()) {
        List<String> objects = List.of(fact.group(3).split(", | and ", -1));
        if (objects.size() > 1 && VALUES.contains(objects.get(0))) {
          seen.add("several values");
        }
        subjects(fact.group(2), members)
            .forEach(
                subject ->
                    objects.forEach(
                        object ->
                            assertThat(triples)
                                .as(as)
                                .contains(List.of(subject, fact.group(1), object))));
      } else if (ofClass.matches()) {
        seen.add("class");
        subjects(ofClass.group(1), members)
            .forEach(
                subject ->
                    assertThat(triples)
                        .as(as)
                        .contains(List.of(subject, "class", ofClass.group(2))));
      } else {
        assertThat(includes.matches()).as(as).isTrue();
        assertThat(fitting(caption.heading()))
            .as(as)
            .contains(includes.group(1).split(", | and ", -1));
      }
    }
  }

  private List<String> subjects(String said, List<String> members) {
    if (!said.equalsIgnoreCase("each")) {
      return List.of(said);
    }
    seen.add("each");
    assertThat(members).hasSizeGreaterThan(1);
    return members;
  }

  /** A number in a heading is a value of the data, or is said to be a lower bound and is one. */
  private void checkHeading(String heading, String where) {
    Matcher count = COUNT.matcher(heading);
    if (count.matches()) {
      seen.add("count");
      assertThat(fitting(heading))
          .as(where + ": " + heading)
          .hasSizeGreaterThanOrEqualTo(Integer.parseInt(count.group(1)));
    } else if (MORE.matcher(heading).matches()) {
      seen.add("more");
    } else {
      assertThat(heading.replaceAll("\\d{4}-\\d\\d-\\d\\d", ""))
          .as(where)
          .doesNotContainPattern("\\d");
    }
  }

  /**
   * The nodes that a heading such as "At least 2 plays with author A, with editor B" is true of.
   */
  private List<String> fitting(String heading) {
    Matcher count = COUNT.matcher(heading);
    assertThat(count.matches()).as(heading).isTrue();
    return IntStream.range(0, NODES)
        .mapToObj(CaptionPropertyTest::name)
        .filter(
            node ->
                count.group(2).equals("thing")
                    || triples.contains(List.of(node, "class", count.group(2))))
        .filter(
            node ->
                Arrays.stream(count.group(3).split(", ", -1))
                    .map(phrase -> phrase.split(" ", -1))
                    .allMatch(words -> triples.contains(List.of(node, words[1], words[2]))))
        .toList();
  }

  @Test
  void anEntityWithOnlyLiteralsShowsThemAll() {
    try (Musubi musubi =
        Musubi.open(
            Fixtures.localSetup(
                folder, ":a rdfs:label 'Wren' ; :colour 'brown', 'buff' ; :length 10 ."))) {
      assertThat(musubi.ask("Wren").answers().get(0).caption().sentences())
          .extracting(Caption.Sentence::text)
          .containsExactly("The colour of Wren is brown and buff.", "The length of Wren is 10.");
      assertThat(musubi.search(Query.of("colour")).answers().get(0).caption().sentences())
          .extracting(Caption.Sentence::text)
          .containsExactly("The colour of Wren is brown and buff.");
    }
  }
}
