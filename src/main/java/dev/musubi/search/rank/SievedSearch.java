package dev.musubi.search.rank;

import dev.musubi.search.connect.SteinerSieve;
import dev.musubi.search.connect.Subgraph;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatches;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Searches very many assignments by score, from the best score down. Each score is searched among
 * the candidates that a {@link SteinerSieve} lets through.
 *
 * <p>Say that a tree for k keywords has E edges, and that s keywords share a node with an earlier
 * one. It scores at least as high as a tree of a terminals and n nodes and edges if (k − s)/(2E +
 * 1) ≥ a/n, that is if 2aE + ns ≤ kn − a. So the sieve prices an edge at 2a and sharing at n. Among
 * equal scores quality decides, so a candidate costs what it lacks of its keyword's best quality,
 * in far smaller units.
 */
final class SievedSearch {
  private static final int QUALITY_STEPS = 64;

  /**
   * The unit of the prices of edges and of sharing. It is larger than any sum of losses in quality,
   * so quality only breaks ties.
   */
  private static final int SHAPE_UNIT = 8 * QUALITY_STEPS;

  /**
   * With more nodes that are no terminals, the sieve would walk the whole graph for each set of
   * keywords.
   */
  private static final int MOST_STEINER_NODES = 2;

  /** The candidates of the first try at a score. Each further try has four times as many. */
  private static final int FIRST_CANDIDATES = 40;

  private final List<KeywordMatches> keywords;
  private final Subgraph graph;
  private final BiPredicate<List<KeywordMatches>, Predicate<RankKey>> search;
  private final double[] bestQualities;

  /**
   * A search that has not begun.
   *
   * @param search looks among some candidates for the answers whose keys pass a test, and says
   *     whether no more need be looked for
   */
  SievedSearch(
      List<KeywordMatches> keywords,
      Subgraph graph,
      BiPredicate<List<KeywordMatches>, Predicate<RankKey>> search) {
    this.keywords = keywords;
    this.graph = graph;
    this.search = search;
    bestQualities =
        keywords.stream()
            .mapToDouble(
                keyword ->
                    keyword.candidates().stream()
                        .mapToDouble(Candidate::quality)
                        .max()
                        .orElseThrow())
            .toArray();
  }

  /** Goes on until the search has enough, or the trees are too large for the sieve. */
  void run() {
    int count = keywords.size();
    List<Int2IntMap> costs = IntStream.range(0, count).mapToObj(this::costs).toList();
    for (int edges = count - 1; edges < count + MOST_STEINER_NODES; edges++) {
      if (searchDownTo(edges, costs)) {
        return;
      }
    }
  }

  private Int2IntMap costs(int keyword) {
    Int2IntMap costs = new Int2IntOpenHashMap();
    keywords
        .get(keyword)
        .candidates()
        .forEach(
            one ->
                costs.put(
                    one.node(), (int) (QUALITY_STEPS * (bestQualities[keyword] - one.quality()))));
    return costs;
  }

  /**
   * Searches the trees that score at least as high as one with so many edges and a terminal for
   * each keyword.
   */
  private boolean searchDownTo(int edges, List<Int2IntMap> costs) {
    int count = keywords.size();
    int size = 2 * edges + 1;
    int tie = SHAPE_UNIT * (count * size - count);
    List<Int2IntMap> members =
        new SteinerSieve(
                graph, costs, new SteinerSieve.Prices(SHAPE_UNIT * 2 * count, SHAPE_UNIT * size))
            .membersBelow(tie + SHAPE_UNIT);
    int[] rising =
        members.stream().flatMapToInt(group -> group.values().intStream()).sorted().toArray();
    long bestQuality = Arrays.stream(bestQualities).mapToLong(RankKey::units).sum();
    int better = (int) Arrays.stream(rising).filter(cost -> cost < tie).count();
    for (long taken = FIRST_CANDIDATES; rising.length > 0; taken *= 4) {
      boolean isLast = better + taken >= rising.length;
      int lack = isLast ? SHAPE_UNIT : rising[better + (int) taken] - tie;
      long leastQuality = bestQuality - RankKey.units((double) lack / QUALITY_STEPS);
      List<KeywordMatches> few = narrowed(members, tie + lack);
      if (search.test(few, key -> key.reaches(count, edges, leastQuality))) {
        return true;
      }
      if (isLast) {
        break;
      }
    }
    return false;
  }

  private List<KeywordMatches> narrowed(List<Int2IntMap> members, int most) {
    return IntStream.range(0, keywords.size())
        .mapToObj(
            i ->
                keywords
                    .get(i)
                    .with(
                        keywords.get(i).candidates().stream()
                            .filter(
                                one ->
                                    members.get(i).getOrDefault(one.node(), Integer.MAX_VALUE)
                                        <= most)
                            .toList()))
        .toList();
  }
}
