package dev.musubi.search.relevance;

import dev.musubi.search.connect.SteinerSieve;
import dev.musubi.search.connect.Subgraph;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.read.Interpretation;
import dev.musubi.search.read.Mention;
import dev.musubi.source.EdgeCost;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Narrows the mentions of a reading with very many assignments, by a {@link SteinerSieve}. */
final class MentionSieve {
  /** The radii at which likely candidates are looked for, in turn. The first is about two edges. */
  static final List<Integer> RADII =
      DoubleStream.of(12.5, 15, 17.5).mapToObj(EdgeCost::units).toList();

  private final Interpretation reading;
  private final SteinerSieve sieve;

  private final CheapestAnswers answers;
  private final Consumer<List<Mention>> search;
  private final List<List<Int2IntMap>> reported = new ArrayList<>();

  /**
   * A sieve for one reading.
   *
   * @param search offers all answers among some candidates
   */
  MentionSieve(
      Interpretation reading,
      Subgraph graph,
      CheapestAnswers answers,
      Consumer<List<Mention>> search) {
    this.answers = answers;
    this.search = search;
    this.reading = reading;
    boolean areNames = reading.mentions().stream().allMatch(mention -> mention.isName);
    sieve =
        new SteinerSieve(
            graph,
            reading.mentions().stream().map(MentionSieve::costs).toList(),
            new SteinerSieve.Prices(0, areNames ? SteinerSieve.MOST_COST : 0));
  }

  static boolean suits(Interpretation reading, WeightedGraph graph) {
    return SteinerSieve.suits(
        reading.mentions().stream().mapToInt(Mention::size).toArray(), graph.unweighted());
  }

  private static Int2IntMap costs(Mention mention) {
    Int2IntMap costs = new Int2IntOpenHashMap(mention.size());
    for (int rank = 0; rank < mention.size(); rank++) {
      costs.put(mention.candidate(rank).node(), mention.cost(rank));
    }
    return costs;
  }

  /**
   * Reports the candidates of some good answers, if any lie within a radius. Those lower the limit
   * that {@link #searchAll} must reach, on which its time depends steeply.
   */
  void searchLikely(int radius) {
    sieve.forLikelyCentres(this::room, radius, this::report);
  }

  /** Reports sets of candidates that hold every answer below the limit. */
  void searchAll() {
    if (room() < SteinerSieve.MOST_COST) {
      sieve.forEachCentre(this::room, this::report);
    } else {
      search.accept(reading.mentions());
    }
  }

  private int room() {
    return Math.max(0, Math.min(answers.limit() - reading.cost(), SteinerSieve.MOST_COST));
  }

  /** A tree has several nodes that pass for its centre, so the same members often come again. */
  private void report(List<Int2IntMap> members) {
    if (reported.stream()
        .noneMatch(
            earlier ->
                IntStream.range(0, members.size())
                    .allMatch(i -> earlier.get(i).keySet().containsAll(members.get(i).keySet())))) {
      reported.add(members);
      search.accept(
          IntStream.range(0, members.size())
              .mapToObj(i -> reading.mentions().get(i).narrowedTo(members.get(i).keySet()))
              .toList());
    }
  }
}
