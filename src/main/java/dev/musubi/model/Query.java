package dev.musubi.model;

import java.time.Duration;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keywords, and how to search for them. Immutable: each {@code with} method returns a changed copy,
 * or throws {@link BadInputException} if the value is out of range.
 */
public final class Query {
  public static final int MAX_KEYWORDS = 12;
  public static final int MAX_KEYWORD_LENGTH = 1000;
  public static final int MAX_DISTANCE = 8;
  public static final int MAX_LIMIT = 1000;
  public static final int MAX_ROWS = 100_000;
  private static final Duration MAX_TIMEOUT = Duration.ofHours(1);

  private final Settings settings;

  /** Changed only between being copied and being given to a new query. */
  private static final class Settings implements Cloneable {
    List<String> keywords = List.of();
    int maxDistance = 5;
    int limit = 10;
    int rows = 1000;
    Optional<MatchMode> match = Optional.empty();
    Set<Target> in = Set.of(Target.LABELS, Target.CLASSES, Target.RELATIONS, Target.VALUES);
    SameAs sameAs = SameAs.FOLD;
    double weight = 0.3;
    Duration timeout = Duration.ofSeconds(30);
    Set<String> sources = Set.of();
    Set<String> ignore = Set.of();
    Set<String> allow = Set.of();
    Set<String> avoid = Set.of();
    int maxDegree = Integer.MAX_VALUE;
    Map<String, String> classes = Map.of();
    List<String> languages = List.of();
    Optional<Rank> rank = Optional.empty();

    List<Object> values() {
      return List.of(
          keywords,
          maxDistance,
          limit,
          rows,
          match,
          in,
          sameAs,
          weight,
          timeout,
          sources,
          ignore,
          allow,
          avoid,
          maxDegree,
          classes,
          languages,
          rank);
    }

    Settings copy() {
      try {
        return (Settings) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private Query(Settings settings) {
    this.settings = settings;
  }

  private Query with(Consumer<Settings> change) {
    Settings copy = settings.copy();
    change.accept(copy);
    return new Query(copy);
  }

  /** A query with the built-in defaults. {@code Musubi.query} has a federation's own. */
  public static Query of(String... keywords) {
    return new Query(new Settings()).withKeywords(List.of(keywords));
  }

  public List<String> keywords() {
    return settings.keywords;
  }

  /** A keyword in double quotes matches exactly, and {@code <iri>} names one entity. */
  public Query withKeywords(List<String> keywords) {
    requireWithin("the number of keywords", keywords.size(), 0, MAX_KEYWORDS);
    for (String keyword : keywords) {
      if (keyword.isBlank()) {
        throw new BadInputException("a keyword is empty; remove it");
      }
      requireWithin("the length of a keyword", keyword.length(), 1, MAX_KEYWORD_LENGTH);
    }
    return with(s -> s.keywords = keywords.stream().map(String::strip).toList());
  }

  public int maxDistance() {
    return settings.maxDistance;
  }

  /** L: the most edges between any two matches of an answer. */
  public Query withMaxDistance(int maxDistance) {
    requireWithin("maxDistance", maxDistance, 1, MAX_DISTANCE);
    return with(s -> s.maxDistance = maxDistance);
  }

  public int limit() {
    return settings.limit;
  }

  /** The most answers to return. */
  public Query withLimit(int limit) {
    requireWithin("limit", limit, 1, MAX_LIMIT);
    return with(s -> s.limit = limit);
  }

  public int rows() {
    return settings.rows;
  }

  /** The most rows of a question's result to return. Its total counts them all. */
  public Query withRows(int rows) {
    requireWithin("rows", rows, 1, MAX_ROWS);
    return with(s -> s.rows = rows);
  }

  /** The mode that was chosen, or else that of a search. A line is then matched loosely. */
  public MatchMode match() {
    return matchOr(MatchMode.WORDS);
  }

  /** The mode that was chosen, or else the one given. */
  public MatchMode matchOr(MatchMode otherwise) {
    return settings.match.orElse(otherwise);
  }

  public Query withMatch(MatchMode match) {
    return with(s -> s.match = Optional.of(match));
  }

  public Set<Target> in() {
    return settings.in;
  }

  /** What keywords are matched against. */
  public Query withIn(Collection<Target> in) {
    if (in.isEmpty()) {
      throw new BadInputException("in must name at least one thing to match, such as labels");
    }
    return with(s -> s.in = Set.copyOf(EnumSet.copyOf(in)));
  }

  public SameAs sameAs() {
    return settings.sameAs;
  }

  public Query withSameAs(SameAs sameAs) {
    return with(s -> s.sameAs = sameAs);
  }

  public double weight() {
    return settings.weight;
  }

  /** The {@code w} of the score formula. It spreads the scores, and never changes their order. */
  public Query withWeight(double weight) {
    if (!(weight >= 0 && weight < 0.5)) {
      throw new BadInputException("w must be at least 0 and below 0.5, not " + weight);
    }
    return with(s -> s.weight = weight);
  }

  public Duration timeout() {
    return settings.timeout;
  }

  /** When to stop and return what was found, marked incomplete. */
  public Query withTimeout(Duration timeout) {
    if (timeout.isNegative() || timeout.isZero() || timeout.compareTo(MAX_TIMEOUT) > 0) {
      throw new BadInputException("timeout must be above zero and at most an hour");
    }
    return with(s -> s.timeout = timeout);
  }

  public Set<String> sources() {
    return settings.sources;
  }

  /** The names of the only sources to use; none means all. */
  public Query withSources(Collection<String> sources) {
    return with(s -> s.sources = Set.copyOf(sources));
  }

  public Set<String> ignore() {
    return settings.ignore;
  }

  /**
   * The IRIs or names of predicates that make no edges, beside those that the federation ignores.
   */
  public Query withIgnore(Collection<String> predicates) {
    return with(s -> s.ignore = Set.copyOf(predicates));
  }

  public Set<String> allow() {
    return settings.allow;
  }

  /**
   * The IRIs or names of the only predicates that make edges, even if the federation ignores them.
   */
  public Query withAllow(Collection<String> predicates) {
    return with(s -> s.allow = Set.copyOf(predicates));
  }

  public Set<String> avoid() {
    return settings.avoid;
  }

  /** The IRIs or names of entities that no answer may hold. */
  public Query withAvoid(Collection<String> entities) {
    return with(s -> s.avoid = Set.copyOf(entities));
  }

  public int maxDegree() {
    return settings.maxDegree;
  }

  /** The most edges that a node of an answer may have, unless it is one of the matches. */
  public Query withMaxDegree(int maxDegree) {
    requireWithin("maxDegree", maxDegree, 1, Integer.MAX_VALUE);
    return with(s -> s.maxDegree = maxDegree);
  }

  /** From keywords to the IRI or name of the class that their matches must have. */
  public Map<String, String> classes() {
    return settings.classes;
  }

  /** Lets a keyword match only instances of a class, or of its subclasses. */
  public Query withClass(String keyword, String classIri) {
    Map<String, String> classes = new HashMap<>(classes());
    classes.put(keyword.strip(), classIri);
    return with(s -> s.classes = Map.copyOf(classes));
  }

  public List<String> languages() {
    return settings.languages;
  }

  /**
   * The language tags that the reader prefers for labels, best first. One that no source has gets a
   * warning, unless the list also holds "*".
   */
  public Query withLanguages(List<String> languages) {
    return with(s -> s.languages = List.copyOf(languages));
  }

  /**
   * The order that was chosen. Without one, a search is ranked by score and a line by relevance.
   */
  public Optional<Rank> rank() {
    return settings.rank;
  }

  public Query withRank(Rank rank) {
    return with(s -> s.rank = Optional.of(rank));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Query query && settings.values().equals(query.settings.values());
  }

  @Override
  public int hashCode() {
    return settings.values().hashCode();
  }

  @Override
  public String toString() {
    return "Query" + settings.values();
  }

  private static void requireWithin(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInputException(
          most == Integer.MAX_VALUE
              ? "%s must be at least %d, not %d".formatted(name, least, value)
              : "%s must be from %d to %d, not %d".formatted(name, least, most, value));
    }
  }
}
