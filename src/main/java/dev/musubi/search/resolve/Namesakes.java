package dev.musubi.search.resolve;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.BadInputException;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.model.Warning;
import dev.musubi.rdf.PrefixTable;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.describe.EntitySummaries;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.source.SearchContext;
import dev.musubi.text.LooseName;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the entities that a name may mean. Twins by {@code owl:sameAs} count as one. */
public final class Namesakes {
  /** So many of the entities whose name only holds the one typed are considered. */
  private static final int MOST_PARTIAL = 50;

  /** What a name is worth after one typing slip is mended, and after two. */
  private static final double[] RESPELLED = {LooseName.LEAST_FORGIVEN, 0.7};

  private static final int MOST_CHOICES = 8;

  /**
   * One entity.
   *
   * @param node the twin that matched best, and of those the best connected
   * @param twins that node and all that are the same thing
   * @param degree the edges of them all
   */
  public record Namesake(int node, NodeSet twins, double quality, long degree) {
    /** Whether all of its name was typed, however loosely. */
    public boolean isWhole() {
      return quality >= LooseName.LEAST_FORGIVEN;
    }
  }

  private final Query query;
  private final UnionGraph graph;
  private final SameAsClosure twins;
  private final SearchContext context;

  public Namesakes(Query query, UnionGraph graph, SameAsClosure twins, SearchContext context) {
    this.query = query.withMatch(MatchMode.LOOSE);
    this.graph = graph;
    this.twins = twins;
    this.context = context;
  }

  /** The best match first, and then the best connected. */
  public List<Namesake> find(String name, boolean mendsSlips) {
    KeywordMatcher matcher = new KeywordMatcher(context, query);
    List<Candidate> candidates =
        new ArrayList<>(matcher.lookUp(List.of(name), Set.of(Target.LABELS)).get(0).candidates());
    candidates.sort(
        Comparator.comparingDouble(Candidate::quality)
            .reversed()
            .thenComparing(Candidate::node, context.numbering()::compare));
    Map<Integer, Double> qualities = new HashMap<>();
    int partial = 0;
    for (Candidate candidate : candidates) {
      if (candidate.quality() >= LooseName.LEAST_FORGIVEN || partial++ < MOST_PARTIAL) {
        qualities.put(candidate.node(), candidate.quality());
      }
    }
    for (int slips = 1; mendsSlips && slips <= RESPELLED.length; slips++) {
      int[] respelled = matcher.misspelledAs(name, slips);
      for (int node : respelled) {
        qualities.merge(node, RESPELLED[slips - 1], Math::max);
      }
      if (respelled.length > 0) {
        break;
      }
    }
    return folded(qualities);
  }

  private List<Namesake> folded(Map<Integer, Double> qualities) {
    Map<Integer, NodeSet> sets = twins.of(qualities.keySet());
    graph
        .remote()
        .fetchDegrees(
            sets.values().stream().flatMapToInt(set -> Arrays.stream(set.nodes())).toArray());
    List<Namesake> all = new ArrayList<>();
    qualities.forEach(
        (node, quality) -> {
          NodeSet same = requireNonNull(sets.get(node));
          long degree = Arrays.stream(same.nodes()).mapToLong(graph::degree).sum();
          all.add(new Namesake(node, same, quality, degree));
        });
    all.sort(
        Comparator.comparingDouble(Namesake::quality)
            .thenComparingLong(Namesake::degree)
            .thenComparingInt(one -> graph.degree(one.node()))
            .reversed()
            .thenComparing(Namesake::node, context.numbering()::compare));
    IntSet seen = new IntOpenHashSet();
    all.removeIf(one -> !seen.add(one.twins().nodes()[0]));
    return all;
  }

  /** The entities that a name fits best: those that have it whole, or else any that hold it. */
  List<Namesake> best(String name) {
    List<Namesake> all = find(name, false);
    return all.stream()
        .filter(one -> !all.get(0).isWhole() || one.quality() == all.get(0).quality())
        .toList();
  }

  /**
   * The one entity that a name or an IRI means.
   *
   * @throws BadInputException if it means none, or several, which the message lists
   */
  public Namesake only(String name) {
    List<Namesake> best = best(name);
    if (best.size() == 1) {
      return best.get(0);
    }
    if (!best.isEmpty()) {
      throw ambiguous(name, best);
    }
    List<Warning> warnings = context.warnings();
    List<String> spellings = new KeywordMatcher(context, query).suggestions(name);
    throw new BadInputException(
        "nothing is called \""
            + name
            + "\""
            + (!warnings.isEmpty()
                ? ", but " + warnings.get(0).message()
                : spellings.isEmpty() ? "" : "; did you mean \"" + spellings.get(0) + "\"?"));
  }

  private BadInputException ambiguous(String name, List<Namesake> all) {
    int[] shown =
        all.stream()
            .sorted(Comparator.comparingLong(Namesake::degree).reversed())
            .limit(MOST_CHOICES)
            .mapToInt(Namesake::node)
            .toArray();
    PrefixTable prefixes = context.prefixes();
    return BadInputException.ambiguous(
        name,
        new EntitySummaries(query, graph, context)
            .of(shown).stream()
                .map(
                    one ->
                        prefixes.abbreviate(one.iri())
                            + "  "
                            + one.label()
                            + (one.description().isEmpty() ? "" : " (" + one.description() + ")"))
                .toList(),
        all.size() > shown.length);
  }
}
