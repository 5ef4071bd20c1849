package dev.musubi.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.coordinator.Coordinator;
import dev.musubi.engine.Engine;
import dev.musubi.model.Query;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.search.RandomFederation.Triple;
import dev.musubi.search.connect.Thresholds;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.search.read.Interpretation;
import dev.musubi.search.read.Line;
import dev.musubi.search.read.LineReader;
import dev.musubi.search.read.MentionFinder;
import dev.musubi.search.relevance.CostedTree;
import dev.musubi.search.relevance.NaiveRelevance;
import dev.musubi.search.relevance.RelevanceSpace;
import dev.musubi.source.Budget;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
import dev.musubi.source.remote.Fuseki;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The ranking by relevance gives the cheapest answers that brute force finds, and no others. */
class RelevancePropertyTest {
  @AutoClose private static final Fuseki FUSEKI = Fuseki.start(RandomFederation.SOURCES);

  /** Each * is replaced by a name. */
  private static final List<String> LINES =
      List.of("*", "*, *", "*, *", "* *", "*, *, *", "*, *, *");

  @TempDir Path folder;

  static IntStream seeds() {
    // With the last two, lists meet at a hub that may not be passed.
    return IntStream.concat(
        IntStream.range(0, Integer.getInteger("seeds", 48)), IntStream.of(49, 118));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithBruteForce(int seed) {
    Random random = new Random(seed);
    boolean isRemote = seed % 12 == 0;
    RandomFederation data =
        new RandomFederation(random, 8 + random.nextInt(isRemote ? 12 : seed % 6 == 1 ? 60 : 30));

    try (Engine engine = data.open(folder, FUSEKI, isRemote ? 0b110 : 0, 60)) {
      int answers = 0;
      for (int i = 0; i < (isRemote ? 6 : 20); i++) {
        Query query = query(data, random);
        String line =
            Pattern.compile("\\*")
                .matcher(data.pick(LINES))
                .replaceAll(star -> StringUtils.capitalize(data.pick(RandomFederation.WORDS)));
        Coordinator coordinator =
            random.nextBoolean()
                ? engine.coordinator()
                : RandomFederation.withRandomThresholds(
                    engine, random, Thresholds.USUAL.queueBytes());
        boolean asKeywords = random.nextInt(5) == 0;
        Federation federation = coordinator.federation();
        SearchContext context = federation.context(query, Budget.unlimited());
        answers += compare(data, asKeywords ? null : line, query, federation, context);
      }
      assertThat(answers).isPositive();
    }
  }

  /**
   * Compares the answers of a line, or else of the query's keywords, and returns how many there
   * are.
   */
  private static int compare(
      RandomFederation data,
      String text,
      Query query,
      Federation federation,
      SearchContext context) {
    WeightedGraph graph =
        new WeightedGraph(federation.graph(query, context, Direction.BOTH), context);
    Line line = text == null ? null : Line.of(text);
    List<Interpretation> readings =
        line == null
            ? readings(query, graph, context)
            : LineReader.read(
                line, MentionFinder.find(line, List.of(), List.of(), query, graph, context));
    List<CostedTree> trees =
        RelevanceSpace.search(
            readings, query, graph, federation.twins(context), context, best -> {});
    List<Triple> sameAs =
        data.triples.stream()
            .filter(
                triple ->
                    triple.predicate().equals(Vocabulary.SAME_AS)
                        && (query.sources().isEmpty() || query.sources().contains(triple.source())))
            .toList();
    NaiveRelevance naive = new NaiveRelevance(new NaiveSearch(data, query), sameAs, query, context);
    readings.forEach(naive::add);
    assertThat(context.warnings()).isEmpty();
    assertThat(trees.stream().map(CostedTree::cost).toList())
        .as("%s: %s", text, query)
        .isEqualTo(naive.topCosts())
        .isEqualTo(trees.stream().map(naive::costOf).toList());
    return trees.size();
  }

  private static List<Interpretation> readings(
      Query query, WeightedGraph graph, SearchContext context) {
    List<KeywordMatches> keywords = new KeywordMatcher(context, query).withoutSplitting();
    return keywords.stream().anyMatch(keyword -> keyword.candidates().isEmpty())
        ? List.of()
        : List.of(Interpretation.of(keywords, graph));
  }

  private static Query query(RandomFederation data, Random random) {
    Query query =
        SearchPropertyTest.query(data, random, 1 + random.nextInt(data.nodes.size() < 30 ? 4 : 3));
    return query
        .withIn(Query.of().in())
        .withTimeout(Duration.ofMinutes(10))
        .withMaxDistance(Math.min(query.maxDistance(), data.nodes.size() < 30 ? 6 : 4));
  }
}
