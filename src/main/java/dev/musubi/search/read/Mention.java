package dev.musubi.search.read;

import dev.musubi.model.Target;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.source.EdgeCost;
import dev.musubi.text.LooseName;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some words taken as a name, or as a class or a value, and the nodes that they may stand for.
 *
 * <p>A candidate costs little when the whole name fits and it is prominent among its namesakes. The
 * candidates are ranked by that cost, the cheapest first.
 */
public final class Mention {

  /** The weights of a match that is only part of a label, and of how small a part. */
  private static final double PARTIAL = 1.5;

  private static final double SHORTNESS = 2;

  /** The weight of a candidate's degree against its namesakes'. */
  private static final double PROMINENCE = 0.8;

  /** The weight of having fewer edges than a known thing has. */
  private static final double OBSCURITY = 0.4;

  private static final double KNOWN_DEGREE = 20;

  /** What a match costs more as a value or a relation. */
  private static final double NOT_A_LABEL = 1;

  /** The instances of a class are all meant, so their prominence only orders them. */
  private static final double INSTANCE_PROMINENCE = 0.15;

  /** The index of its first token in the line, and one past its last. */
  public final int first;

  public final int end;
  public final KeywordMatches matches;

  /** Whether it is a name. Two names of a line never stand for the same node. */
  public final boolean isName;

  private final Candidate[] candidates;
  private final int[] costs;

  /** Ranks some matches, of which there is at least one. Their degrees should have been loaded. */
  Mention(int first, int end, KeywordMatches matches, boolean isName, WeightedGraph graph) {
    this.first = first;
    this.end = end;
    this.matches = matches;
    this.isName = isName;
    List<Candidate> given = matches.candidates();
    double[] raw = new double[given.size()];
    // A loose match never outranks a closer one, however well known it is.
    double bestFit =
        given.stream().filter(Mention::isWholeName).mapToDouble(Candidate::quality).max().orElse(1);
    int bestFitDegree =
        given.stream()
            .filter(candidate -> isWholeName(candidate) && candidate.quality() == bestFit)
            .mapToInt(candidate -> graph.degree(candidate.node()))
            .max()
            .orElse(0);
    int best = 0;
    for (int i = 0; i < raw.length; i++) {
      graph.unweighted().budget().tick();
      Candidate candidate = given.get(i);
      int degree = graph.degree(candidate.node());
      raw[i] =
          misfit(candidate)
              - prominence(candidate)
                  * Math.log1p(isWholeName(candidate) ? Math.min(degree, bestFitDegree) : degree);
      best =
          raw[i] < raw[best]
                  || (raw[i] == raw[best] && given.get(i).node() < given.get(best).node())
              ? i
              : best;
    }
    // The best candidate pays nothing for prominence. It pays for its fit, and for having few
    // edges.
    double obscurity =
        OBSCURITY
            * Math.max(0, Math.log(KNOWN_DEGREE / (1 + graph.degree(given.get(best).node()))));
    double shift = misfit(given.get(best)) + obscurity - raw[best];
    long[] order = new long[raw.length];
    Arrays.setAll(order, i -> (long) EdgeCost.units(raw[i] + shift) << Integer.SIZE | i);
    Arrays.sort(order);
    candidates = new Candidate[raw.length];
    costs = new int[raw.length];
    Arrays.setAll(candidates, rank -> given.get((int) order[rank]));
    Arrays.setAll(costs, rank -> (int) (order[rank] >>> Integer.SIZE));
  }

  private Mention(Mention whole, int[] ranks) {
    first = whole.first;
    end = whole.end;
    matches = whole.matches;
    isName = whole.isName;
    candidates = Arrays.stream(ranks).mapToObj(whole::candidate).toArray(Candidate[]::new);
    costs = Arrays.stream(ranks).map(whole::cost).toArray();
  }

  /** The same words, with only the candidates that are some nodes. Those keep their costs. */
  public Mention narrowedTo(IntSet nodes) {
    return new Mention(
        this,
        IntStream.range(0, size())
            .filter(rank -> nodes.contains(candidates[rank].node()))
            .toArray());
  }

  /** Whether a match is of all of a label, however loosely. */
  public static boolean isWholeName(Candidate candidate) {
    return candidate.target() == Target.LABELS && candidate.quality() >= LooseName.LEAST_FORGIVEN;
  }

  private static double misfit(Candidate candidate) {
    double quality = candidate.quality();
    boolean indirect =
        candidate.target() == Target.VALUES || candidate.target() == Target.RELATIONS;
    return PARTIAL * Math.min(1, 3 * (1 - quality))
        - SHORTNESS * Math.log(quality)
        + (indirect ? NOT_A_LABEL : 0);
  }

  private static double prominence(Candidate candidate) {
    return candidate.target() == Target.LABELS ? PROMINENCE : INSTANCE_PROMINENCE;
  }

  /** Whether a token of the line is one of its own. */
  public boolean covers(int index) {
    return first <= index && index < end;
  }

  public String text() {
    return matches.keyword();
  }

  public int size() {
    return candidates.length;
  }

  public Candidate candidate(int rank) {
    return candidates[rank];
  }

  public int cost(int rank) {
    return costs[rank];
  }

  /** Whether it stands for the instances of a class. */
  public boolean isClass() {
    return candidates[0].target() == Target.CLASSES;
  }
}
