package dev.musubi.link.find;

import dev.musubi.link.QualifiedName;
import dev.musubi.link.Verdict;
import dev.musubi.model.FoundLink;
import dev.musubi.model.Progress;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Spellings;
import dev.musubi.store.view.StoreView;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * Finds the links between two sources. It holds their names and the profiles of all candidates in
 * memory.
 */
public final class Linker {
  private static final int ROUNDS = 4;
  private static final double LEAST_CONFIDENCE = 0.35;
  private static final double CERTAIN = 0.88;

  /** No guess is beyond all doubt, and the model cannot see a namesake that neither source has. */
  private static final double MOST_CONFIDENCE = 0.99;

  private static final double MOST_BY_NAME = 0.8;

  private static final Pattern HYPHENATED =
      Pattern.compile("\\p{Lu}\\p{L}++(?:[ -]\\p{Ll}{2,5}){1,2}[ -]\\p{Lu}\\p{L}++");

  /** A pair this likely counts as linked where its neighbours are compared. */
  private static final double LINKED = 0.6;

  /**
   * What is known beforehand, as pairs of IRIs in either order.
   *
   * @param stated the pairs that are one thing. Neither gets another link.
   * @param rejected the pairs that are not
   */
  public record Decided(Collection<List<String>> stated, Collection<List<String>> rejected) {}

  private final Side left;
  private final Side right;
  private final boolean isSwapped;
  private final Spellings spellings;
  private final Progress progress;
  private final String task;

  /**
   * Reads the names of two sources.
   *
   * @param task what to call the work when reporting progress
   */
  public Linker(
      StoreView subjects,
      StoreView objects,
      Modelling modelling,
      Spellings spellings,
      String task,
      Progress progress) {
    this.spellings = spellings;
    this.progress = progress;
    this.task = task;
    WordTable words = new WordTable();
    Runnable step = stage("names", (long) nodes(subjects) + nodes(objects), "nodes");
    Side first = new Side(subjects, modelling, words, step);
    Side second = new Side(objects, modelling, words, step);
    isSwapped = first.entities.cardinality() > second.entities.cardinality();
    left = isSwapped ? second : first;
    right = isSwapped ? first : second;
  }

  /**
   * The main names of a source's entities, without their qualifiers too, by which an endpoint's can
   * be looked up.
   */
  public static SortedSet<String> namesIn(StoreView view, Modelling modelling) {
    Side side = new Side(view, modelling, new WordTable(), () -> {});
    SortedSet<String> names = new TreeSet<>();
    side.entities.stream()
        .mapToObj(side::nameTexts)
        .flatMap(texts -> texts.stream().limit(1))
        .forEach(
            name -> {
              names.add(name);
              QualifiedName.of(name).ifPresent(parts -> names.addAll(parts.otherSpellings()));
            });
    // An endpoint looks a name up as it is written, and "Stoke on Trent" is often written with
    // hyphens.
    for (String name : List.copyOf(names)) {
      if (HYPHENATED.matcher(name).matches()) {
        names.addAll(List.of(name.replace(' ', '-'), name.replace('-', ' ')));
      }
    }
    return names;
  }

  private static int nodes(StoreView view) {
    return view.triples().endNode() - view.triples().firstNode();
  }

  /** Returns what is to be run after each step of a stage. It heeds an interrupt. */
  private Runnable stage(String name, long total, String unit) {
    long[] done = {0};
    return () -> {
      if (++done[0] % 1_024 == 0 || done[0] == total) {
        progress.advanced(task + ", " + name, done[0], total, unit);
        if (Thread.currentThread().isInterrupted()) {
          throw new CancellationException("interrupted");
        }
      }
    };
  }

  /** The links, by their subjects. This can be called once. */
  public List<FoundLink> find(Decided decided) {
    int[] known = setAsideKnown(decided.stated());
    List<Comparison> pairs = candidates(decided.rejected());
    Comparer comparer = new Comparer(left, right);
    pairs.forEach(comparer::compare);
    int[] uses = new int[right.end()];
    pairs.stream()
        .mapToInt(pair -> pair.right)
        .distinct()
        .flatMap(
            id ->
                Arrays.stream(right.profile(id).neighbours)
                    .mapToInt(Features::neighbour)
                    .distinct())
        .forEach(neighbour -> uses[neighbour]++);
    MatchModel model = new MatchModel(left, right);
    Rivalry rivalry = new Rivalry(pairs, left::table, right::table);
    Runnable step = stage("weighing", (long) ROUNDS * pairs.size(), "pairs");
    for (int round = 0; round < ROUNDS; round++) {
      if (round > 0) {
        int[] partners = known.clone();
        pairs.stream()
            .filter(pair -> pair.probability > LINKED)
            .forEach(pair -> partners[pair.left] = pair.right);
        pairs.forEach(pair -> pair.neighbours = comparer.neighbours(pair, partners, uses));
        model.fit(pairs);
      }
      for (Comparison pair : pairs) {
        pair.odds = model.odds(pair);
        step.run();
      }
      rivalry.setProbabilities();
    }
    return rivalry.matching(LEAST_CONFIDENCE).stream()
        .map(pair -> link(pair, model))
        .sorted(Comparator.comparing(FoundLink::subject).thenComparing(FoundLink::object))
        .toList();
  }

  /**
   * For each id of the left side, that of the node that it is known to be, or -1. Those need no
   * link.
   */
  private int[] setAsideKnown(Collection<List<String>> stated) {
    int[] known = new int[left.end()];
    Arrays.fill(known, -1);
    left.entities.stream().forEach(id -> known[id] = right.find(left.iri(id), spellings));
    forEachPair(stated, (own, theirs) -> known[own] = theirs);
    for (int id = 0; id < known.length; id++) {
      if (known[id] >= 0) {
        left.entities.clear(id);
        right.entities.clear(known[id]);
      }
    }
    forEachPair(stated, (own, theirs) -> right.entities.clear(theirs));
    return known;
  }

  private void forEachPair(Collection<List<String>> pairs, BiConsumer<Integer, Integer> visitor) {
    for (List<String> pair : pairs) {
      for (int first = 0; first < 2; first++) {
        int own = left.find(pair.get(first), spellings);
        int theirs = own < 0 ? -1 : right.find(pair.get(1 - first), spellings);
        if (theirs >= 0) {
          visitor.accept(own, theirs);
        }
      }
    }
  }

  private List<Comparison> candidates(Collection<List<String>> rejected) {
    Blocking blocking = new Blocking(left, right, new NameSimilarity(left, right));
    List<Comparison> pairs =
        blocking.pairs(stage("candidates", left.entities.cardinality(), "entities"));
    if (blocking.crowded() > 0) {
      progress.note(
          String.format(
              Locale.ROOT,
              "%s: %,d entities have over %d namesakes in the other source, and were not compared with those by name",
              task,
              blocking.crowded(),
              Blocking.MOST_NAMESAKES));
    }
    Set<List<Integer>> barred = new HashSet<>();
    forEachPair(rejected, (own, theirs) -> barred.add(List.of(own, theirs)));
    pairs.removeIf(pair -> !barred.isEmpty() && barred.contains(List.of(pair.left, pair.right)));
    return pairs;
  }

  private FoundLink link(Comparison pair, MatchModel model) {
    boolean isConfirmed = Verdict.confirm(model.verdicts(pair));
    boolean isCertain = isConfirmed && pair.probability >= CERTAIN;
    List<String> evidence = new EvidenceWords(left, right).of(pair, model.supports(pair));

    double confidence =
        Math.round(100 * Math.min(pair.probability, isConfirmed ? MOST_CONFIDENCE : MOST_BY_NAME))
            / 100.0;
    return isSwapped
        ? new FoundLink(
            right.iri(pair.right),
            right.label(pair.right),
            left.iri(pair.left),
            left.label(pair.left),
            confidence,
            isCertain,
            evidence)
        : new FoundLink(
            left.iri(pair.left),
            left.label(pair.left),
            right.iri(pair.right),
            right.label(pair.right),
            confidence,
            isCertain,
            evidence);
  }
}
