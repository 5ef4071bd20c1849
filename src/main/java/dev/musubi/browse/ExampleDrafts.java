package dev.musubi.browse;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.musubi.model.Entity;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Overview.Kind;
import dev.musubi.model.Query;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.search.connect.Fan;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.describe.Labels;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.source.SearchContext;
import dev.musubi.text.lexicon.Language;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes up lines about the well-connected entities of the local sources. They are only drafts, and
 * each names the nodes that its first answer must hold to be worth offering.
 */
public final class ExampleDrafts {
  /** So many nodes, evenly spread, are looked at, and the best connected of them become seeds. */
  private static final int SAMPLE = 20_000;

  private static final int SEEDS = 150;

  /** A node with more edges is too general to be an example, or to join one. */
  private static final int HUB = 400;

  /** A few words that start with a letter, with nothing that a line would read as a mark. */
  private static final Pattern TYPEABLE = Pattern.compile("\\p{L}{2}[\\p{L}\\p{M} .'・ー-]{1,32}");

  /** A predicate that can stand in "what is the … of". */
  private static final Pattern NOUN =
      Pattern.compile(
          "(?!(is|has|was|in) )([a-z]+ ){0,2}[a-z]{3,}(?<!ing|ed|s|also|with|from|for|after|broader|narrower|near|nearby)");

  /**
   * A line.
   *
   * @param holds the IRIs that its answer must have; the first is the focus of a question
   */
  public record Draft(String line, Kind kind, List<String> holds) {}

  private final WeightedGraph graph;
  private final SearchContext context;
  private final Query query;
  private final ToLongFunction<String> uses;
  private final List<Integer> seeds;

  /** Drafts that prefer the predicates with the most {@code uses}. */
  public ExampleDrafts(
      Query query, ToLongFunction<String> uses, WeightedGraph graph, SearchContext context) {
    this.query = query;
    this.uses = uses;
    this.graph = graph;
    this.context = context;
    int size = context.resident().size();
    seeds =
        IntStream.iterate(0, node -> node < size && node >= 0, node -> node + 1 + size / SAMPLE)
            .filter(node -> graph.degree(node) > 0 && graph.degree(node) <= HUB)
            .boxed()
            .sorted(Comparator.comparingInt(node -> -graph.degree(node)))
            .filter(node -> name(node).isPresent())
            .limit(SEEDS)
            .sorted(Comparator.comparingInt(node -> -richness(node)))
            .toList();
  }

  /** An entity makes a good example if it has many kinds of link, and says much itself. */
  private int richness(int node) {
    return graph.fans(node).stream()
        .mapToInt(fan -> fan.outgoing ? 2 + Math.min(3, fan.size) : 2)
        .sum();
  }

  /** The drafts of one kind, the most promising first. Most are made only as they are read. */
  public Stream<Draft> of(Kind kind) {
    return switch (kind) {
      case PAIR -> pairs();
      case QUESTION ->
          Stream.concat(
              seeds.stream()
                  .flatMap(seed -> steps(seed).limit(1).map(fan -> question(seed, List.of(fan)))),
              seeds.stream().flatMap(this::endingInOf));
      case CHAIN -> Stream.concat(chains(true), chains(false));
      case NAMESAKE -> seeds.stream().flatMap(this::namesake);
      case SCRIPT -> seeds.stream().flatMap(this::inAnotherScript);
      case NAME ->
          seeds.stream().map(seed -> new Draft(name(seed).orElseThrow(), kind, keys(seed)));
    };
  }

  /** Two entities, with the number of neighbours that they share. */
  private record Pair(int one, int other, int shared) {}

  /**
   * Pairs of entities that many of the same things point to, as two colleagues are by their films.
   */
  private Stream<Draft> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (int seed : seeds) {
      Map<Integer, Integer> shared = new TreeMap<>();
      for (int middle : neighbours(seed, false)) {
        neighbours(middle, true).forEach(other -> shared.merge(other, 1, Integer::sum));
      }
      neighbours(seed, true).forEach(shared::remove);
      neighbours(seed, false).forEach(shared::remove);
      shared.remove(seed);
      shared.entrySet().stream()
          .filter(other -> graph.degree(other.getKey()) <= HUB)
          .max(Map.Entry.comparingByValue())
          .ifPresent(other -> pairs.add(new Pair(seed, other.getKey(), other.getValue())));
    }
    return pairs.stream()
        .sorted(Comparator.comparingInt(pair -> -Math.min(pair.shared(), query.limit())))
        .flatMap(
            pair ->
                name(pair.other())
                    .map(
                        other ->
                            new Draft(
                                name(pair.one()).orElseThrow() + ", " + other,
                                Kind.PAIR,
                                keys(pair.one(), pair.other())))
                    .stream());
  }

  private Set<Integer> neighbours(int node, boolean outgoing) {
    context.budget().check();
    return graph.fans(node).stream()
        .filter(fan -> fan.outgoing == outgoing && !fan.isSameAs() && fan.size <= HUB)
        .flatMap(fan -> Arrays.stream(graph.members(fan)).boxed())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The fans that a question could ask for: one named object under a noun. Hubs come last. */
  private Stream<Fan> steps(int node) {
    context.budget().check();
    return graph.fans(node).stream()
        .filter(
            fan ->
                fan.outgoing && fan.size == 1 && isNoun(label(fan)) && name(end(fan)).isPresent())
        .sorted(
            Comparator.comparing((Fan fan) -> graph.degree(end(fan)) > HUB)
                .thenComparingLong(fan -> -uses.applyAsLong(fan.predicate)));
  }

  /**
   * Whether "the … of" reads well with a label. It does not with "east", or with a word as empty as
   * "feature".
   */
  private static boolean isNoun(String label) {
    Language english = Language.known().get(0);
    String last = label.substring(label.lastIndexOf(' ') + 1);
    return NOUN.matcher(label).matches()
        && !last.matches("(north|south)?(east|west)?")
        && !english.has("filler", last);
  }

  private int end(Fan fan) {
    return graph.members(fan)[0];
  }

  /** Questions of two steps, which do or do not cross {@code owl:sameAs} between them. */
  private Stream<Draft> chains(boolean crossing) {
    return seeds.stream()
        .flatMap(
            seed ->
                steps(seed)
                    .flatMap(
                        first ->
                            (crossing ? twins(end(first)) : Stream.of(end(first)))
                                .flatMap(this::steps)
                                .filter(
                                    second ->
                                        end(second) != seed && !label(second).equals(label(first)))
                                .map(second -> question(seed, List.of(second, first))))
                    .limit(1));
  }

  private Stream<Integer> twins(int node) {
    return graph.fans(node).stream()
        .filter(fan -> fan.isSameAs() && !fan.predicate.equals(Vocabulary.FOUND_LINK))
        .map(this::end);
  }

  /** Words a question such as "what is the A of the B of X". The fans come in the order A, B. */
  private Draft question(int seed, List<Fan> fans) {
    String line =
        "what is "
            + fans.stream().map(fan -> "the " + label(fan) + " of ").collect(joining())
            + name(seed).orElseThrow();
    return new Draft(
        line, fans.size() == 1 ? Kind.QUESTION : Kind.CHAIN, keys(end(fans.get(0)), seed));
  }

  /** A question such as "what is the nucleolus part of", for data whose predicates are no nouns. */
  private Stream<Draft> endingInOf(int seed) {
    return graph.fans(seed).stream()
        .filter(fan -> fan.outgoing && fan.size == 1 && label(fan).matches("[a-z]+ of"))
        .limit(1)
        .map(
            fan ->
                new Draft(
                    "what is " + name(seed).orElseThrow() + " " + label(fan),
                    Kind.QUESTION,
                    keys(end(fan), seed)));
  }

  /** A seed that is not the best known of its name, with a neighbour that the best known lacks. */
  private Stream<Draft> namesake(int seed) {
    String name = name(seed).orElseThrow();
    Set<Integer> same = twins(seed).collect(toSet());
    return Arrays.stream(
            new KeywordMatcher(context, query.withMatch(MatchMode.EXACT))
                .wholeLabels(List.of(name))
                .get(0)
                .nodes())
        .filter(
            other ->
                other != seed && !same.contains(other) && graph.degree(other) >= graph.degree(seed))
        .limit(1)
        .boxed()
        .flatMap(
            rival ->
                neighbours(seed, true).stream()
                    .filter(near -> !neighbours(rival, true).contains(near))
                    .sorted(Comparator.comparingInt(graph::degree)))
        .flatMap(
            near ->
                name(near)
                    .filter(other -> !other.equals(name))
                    .map(other -> new Draft(name + ", " + other, Kind.NAMESAKE, keys(seed, near)))
                    .stream())
        .limit(1);
  }

  private Stream<Draft> inAnotherScript(int seed) {
    return labels(seed).all(seed).stream()
        .map(Entity.Label::text)
        .filter(
            text ->
                TYPEABLE.matcher(text).matches()
                    && !text.matches(".*\\p{IsLatin}.*")
                    && !name(seed).equals(Optional.of(text)))
        .limit(1)
        .map(text -> new Draft(text, Kind.SCRIPT, keys(seed)));
  }

  private Labels labels(int node) {
    return new Labels(IntSet.of(node), List.of(), query.languages(), context);
  }

  /** A node's label as a person would type it, without a closing qualifier such as "(film)". */
  private Optional<String> name(int node) {
    return Optional.of(labels(node).node(node).label().replaceFirst(" \\([^()]*\\)$", ""))
        .filter(text -> TYPEABLE.matcher(text).matches());
  }

  private String label(Fan fan) {
    return new Labels(IntSet.of(), List.of(fan.predicate), query.languages(), context)
        .predicate(fan.predicate);
  }

  private List<String> keys(int... nodes) {
    return Arrays.stream(nodes).mapToObj(context.numbering()::key).toList();
  }
}
