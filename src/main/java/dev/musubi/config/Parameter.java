package dev.musubi.config;

import dev.musubi.model.BadInputException;
import dev.musubi.model.MatchMode;
import dev.musubi.model.PathQuery;
import dev.musubi.model.Query;
import dev.musubi.model.Rank;
import dev.musubi.model.SameAs;
import dev.musubi.model.Target;
import dev.musubi.rdf.Prefixes;
import dev.musubi.text.Closest;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The parameters of a search, by the names that users give them. */
public enum Parameter {
  MAX_DISTANCE(
      "maxDistance", "N", "The most edges between any two matches, from 1 to 8. Default: 5."),
  LIMIT("limit", "N", "The most results. Default: 10 answers, or 1000 paths."),
  ROWS("rows", "N", "The most rows of a question's result. Default: 1000, or 20 as text."),
  RANK("rank", "ORDER", "score or relevance. Default: score for search, relevance for ask."),
  MATCH(
      "match",
      "MODE",
      "words, exact, substring or loose. Default: words for search, loose for ask."),
  IN(
      "in",
      "WHERE,...",
      "What to match: labels, classes, relations, values, iris. Default: all but iris."),
  SAME_AS("sameAs", "MODE", "fold or keep answers that differ only by owl:sameAs. Default: fold."),
  SOURCES("sources", "NAME,...", "The only sources to search."),
  IGNORE("ignore", "PREDICATE,...", "More predicates that make no edges, by IRI or by name."),
  ALLOW("allow", "PREDICATE,...", "The only predicates that make edges."),
  AVOID("avoid", "ENTITY,...", "Entities that no result may hold, by IRI or by name."),
  MAX_DEGREE("maxDegree", "N", "The most edges that a node passed through may have."),
  CLASS("class", "KEYWORD=CLASS,...", "A class that a keyword's matches must have."),
  W("w", "W", "The weight of matches in the score, from 0 to below 0.5. Default: 0.3."),
  LANG("lang", "TAG,...", "The languages to show labels in, best first."),
  TIMEOUT("timeout", "TIME", "When to stop and return what was found. Default: 30s.");

  /** A comma between IRIs, and not the one in dbr:Richmond,_London. */
  private static final Pattern BETWEEN_IRIS = Pattern.compile(",\\s*(?=<|\\p{Alpha}\\w*:)");

  private final String key;
  private final String placeholder;
  private final String description;

  Parameter(String key, String placeholder, String description) {
    this.key = key;
    this.placeholder = placeholder;
    this.description = description;
  }

  /** The parameter with a key, or a failure that suggests one. */
  public static Parameter named(String key) {
    return Arrays.stream(values())
        .filter(parameter -> parameter.key.equals(key))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "unknown parameter \"" + key + "\"; " + Closest.mend(key, keys())));
  }

  public static List<String> keys() {
    return Arrays.stream(values()).map(Parameter::key).toList();
  }

  /** Its name in a request or a file. */
  public String key() {
    return key;
  }

  /** Its name on the command line. */
  public String flag() {
    return "--" + key.replaceAll("\\p{Upper}", "-$0").toLowerCase(Locale.ROOT);
  }

  public String placeholder() {
    return placeholder.replace(",...", "");
  }

  public String description() {
    return description;
  }

  /** Whether it can be given more than once. */
  private boolean isList() {
    return placeholder.endsWith("...");
  }

  /** The query with this parameter set to what the user wrote. */
  public Query apply(Query query, List<String> texts) {
    String text = isList() ? "" : only(texts);
    return switch (this) {
      case MAX_DISTANCE -> query.withMaxDistance(Values.integer(key, text));
      case LIMIT -> query.withLimit(Values.integer(key, text));
      case ROWS -> query.withRows(Values.integer(key, text));
      case RANK -> query.withRank(Values.choice(key, text, Rank.class));
      case MATCH -> query.withMatch(Values.choice(key, text, MatchMode.class));
      case IN ->
          query.withIn(
              words(texts).stream().map(t -> Values.choice(key, t, Target.class)).toList());
      case SAME_AS -> query.withSameAs(Values.choice(key, text, SameAs.class));
      case SOURCES -> query.withSources(words(texts));
      case IGNORE -> query.withIgnore(predicates(texts));
      case ALLOW -> query.withAllow(predicates(texts));
      case AVOID -> query.withAvoid(terms(texts));
      case MAX_DEGREE -> query.withMaxDegree(Values.integer(key, text));
      case CLASS -> withClasses(query, texts);
      case W -> query.withWeight(Values.number(key, text));
      case LANG ->
          query.withLanguages(words(texts).stream().map(t -> Values.language(key, t)).toList());
      case TIMEOUT -> query.withTimeout(Values.duration(key, text));
    };
  }

  /** The query with all these parameters set. */
  public static Query applyAll(Query query, Map<Parameter, List<String>> given) {
    Query changed = query;
    for (Map.Entry<Parameter, List<String>> entry : given.entrySet()) {
      changed = entry.getKey().apply(changed, entry.getValue());
    }
    return changed;
  }

  /** Likewise for paths, which have a limit of their own. */
  public static PathQuery applyAllToPaths(Query query, Map<Parameter, List<String>> given) {
    Map<Parameter, List<String>> rest = new LinkedHashMap<>(given);
    List<String> limit = rest.remove(LIMIT);
    PathQuery paths = PathQuery.of(applyAll(query, rest));
    return limit == null ? paths : paths.withLimit(Values.integer(LIMIT.key, LIMIT.only(limit)));
  }

  private String only(List<String> texts) {
    if (texts.isEmpty()) {
      throw new BadInputException(key + " has no value; give one, or leave it out");
    }
    if (texts.size() > 1) {
      throw new BadInputException(key + " takes one value, not " + texts.size());
    }
    return texts.get(0);
  }

  private static List<String> words(List<String> texts) {
    return split(texts, Pattern.compile(","));
  }

  /** An entity's name may hold a comma, but a predicate's does not. */
  private static List<String> predicates(List<String> texts) {
    return terms(texts).stream()
        .flatMap(term -> term.contains(":") ? Stream.of(term) : words(List.of(term)).stream())
        .toList();
  }

  private static List<String> terms(List<String> texts) {
    return split(texts, BETWEEN_IRIS).stream().map(Prefixes::expandIfKnown).toList();
  }

  private static List<String> split(List<String> texts, Pattern separator) {
    return texts.stream()
        .flatMap(separator::splitAsStream)
        .map(String::strip)
        .filter(t -> !t.isEmpty())
        .toList();
  }

  private static Query withClasses(Query query, List<String> texts) {
    Query narrowed = query;
    for (String text : texts) {
      int equals =
          text.lastIndexOf('=', text.endsWith(">") ? text.lastIndexOf('<') : text.length());
      if (equals <= 0) {
        throw new BadInputException(
            "class must be KEYWORD=CLASS, such as Alien=dbo:Film, not \"" + text + "\"");
      }
      narrowed =
          narrowed.withClass(
              text.substring(0, equals),
              Prefixes.expandIfKnown(text.substring(equals + 1).strip()));
    }
    return narrowed;
  }
}
