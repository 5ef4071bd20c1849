package dev.musubi.config;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.BadInputException;
import dev.musubi.text.Closest;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How to word queries for one kind of endpoint. The built-in ones are in dialects.yaml, and
 * docs/endpoints.md explains the parts.
 *
 * @param pattern finds the labels that hold some words
 * @param values finds other literals in the same way; empty if only exact ones are looked up
 * @param mostHits the most hits that the text search returns
 * @param timeLimit the request parameter that stops a query on the server; empty if there is none
 * @param longestTime the most that it may be set to
 * @param takesOddIris whether {@code IRI("…")} there names a node whose IRI a query cannot spell
 * @param inlinesIris whether each IRI of a batch is written into a pattern of its own
 * @param namesGraphs whether a text search must name the graphs itself, and have no dataset
 * @param countsFast whether it tests and counts some hundred thousand triples in a moment
 * @param repeatsValues whether each branch of a union needs the batch of IRIs for itself
 * @param mayLackIndex whether a server without the text index is scanned instead
 */
public record Dialect(
    String name,
    String pattern,
    String values,
    Words words,
    int mostHits,
    String timeLimit,
    Duration longestTime,
    boolean takesOddIris,
    boolean inlinesIris,
    boolean namesGraphs,
    boolean countsFast,
    boolean repeatsValues,
    boolean mayLackIndex) {

  /** A hole in a pattern. */
  public static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(\\w*)}");

  private static final List<String> PLACEHOLDERS =
      List.of(
          "query",
          "expression",
          "count",
          "text",
          "mode",
          "labels",
          "predicate",
          "predicates",
          "language",
          "languages",
          "limit");
  private static final List<String> KEYS =
      List.of(
          "pattern",
          "values",
          "word",
          "and",
          "or",
          "anyOf",
          "joiners",
          "stopWords",
          "unspaced",
          "mostHits",
          "timeLimit",
          "longestTime",
          "takesOddIris",
          "inlinesIris",
          "namesGraphs",
          "countsFast",
          "repeatsValues",
          "mayLackIndex",
          "like");

  /** What an engine's index can find of text in a script without spaces. */
  public enum Unspaced {
    /** Any piece of it. */
    FRAGMENTS,
    /** Each Han character and each hiragana, but other scripts only as whole runs. */
    CHARACTERS,
    /** Only whole runs. */
    RUNS
  }

  /**
   * How an engine's search syntax is written, and what it takes for a word.
   *
   * @param or empty if the engine has no "or"
   * @param anyOf a search for any of several words, for an engine without "or"; or else empty
   * @param joiners the marks that do not end a word there, as in O'Brien
   * @param stopWords the words that it does not index
   */
  public record Words(
      String word,
      String and,
      String or,
      String anyOf,
      String joiners,
      List<String> stopWords,
      Unspaced unspaced) {}

  /** Read when first needed, which is never in a federation of files. */
  private static final class BuiltIn {
    static final Map<String, Yaml> ALL = load();
    static final Dialect GENERIC = define("generic", requireNonNull(ALL.get("generic")));

    private static Map<String, Yaml> load() {
      return Yaml.packed("dialects.yaml").anyFields("generic").entries();
    }
  }

  /** Plain SPARQL 1.1, which every endpoint answers, though a large one slowly. */
  public static Dialect generic() {
    return BuiltIn.GENERIC;
  }

  public static List<Dialect> builtIn() {
    return BuiltIn.ALL.entrySet().stream()
        .map(entry -> define(entry.getKey(), entry.getValue()))
        .toList();
  }

  /** Whether its text search reads all labels, and so works at any endpoint. */
  public boolean scans() {
    return pattern.equals(generic().pattern);
  }

  /** Whether it is told how to match, and so finds just what a store would. */
  public boolean knowsModes() {
    return pattern.contains("${mode}");
  }

  /** A built-in dialect by its name, or a user's own. */
  static Dialect read(Yaml value) {
    return value.isMapping()
        ? define("custom", value)
        : define(value.text().toLowerCase(Locale.ROOT), named(value));
  }

  private static Yaml named(Yaml name) {
    Yaml dialect = BuiltIn.ALL.get(name.text().toLowerCase(Locale.ROOT));
    if (dialect == null) {
      throw name.error(
          "unknown dialect \""
              + name.text()
              + "\"; "
              + Closest.mend(name.text(), BuiltIn.ALL.keySet()));
    }
    return dialect;
  }

  private static Yaml.Fields fields(Yaml value) {
    Yaml.Fields own = value.fields(KEYS);
    return own.get("like").map(like -> fields(named(like)).with(own.entries())).orElse(own);
  }

  private static Dialect define(String name, Yaml value) {
    Yaml.Fields fields = fields(value);
    return new Dialect(
        name,
        pattern(fields.require("pattern")),
        fields.get("values").map(Dialect::pattern).orElse(""),
        new Words(
            template(fields, "word", "\\$\\{word}", "${word}", "${word}"),
            fields.get("and", (key, text) -> text, ""),
            fields.get("or", (key, text) -> text, ""),
            template(fields, "anyOf", "\\$\\{words}", "${words}", ""),
            fields.get("joiners", Dialect::joiners, ""),
            fields.list("stopWords", (key, text) -> text.toLowerCase(Locale.ROOT), List.of()),
            fields.get(
                "unspaced",
                (key, text) -> Values.choice(key, text, Unspaced.class),
                Unspaced.FRAGMENTS)),
        fields.get(
            "mostHits", (key, text) -> Values.integer(key, text, 1, 1_000_000), Integer.MAX_VALUE),
        template(
            fields,
            "timeLimit",
            "=.*\\$\\{(seconds|millis)}",
            "a parameter such as timeout=${seconds} or timeout=${millis}",
            ""),
        fields.get("longestTime", Values::duration, Duration.ofDays(1)),
        fields.get("takesOddIris", Values::flag, false),
        fields.get("inlinesIris", Values::flag, false),
        fields.get("namesGraphs", Values::flag, false),
        fields.get("countsFast", Values::flag, false),
        fields.get("repeatsValues", Values::flag, false),
        fields.get("mayLackIndex", Values::flag, false));
  }

  private static String pattern(Yaml pattern) {
    for (Matcher hole = PLACEHOLDER.matcher(pattern.text()); hole.find(); ) {
      if (!PLACEHOLDERS.contains(hole.group(1))) {
        throw pattern.error(
            "unknown placeholder "
                + hole.group()
                + "; "
                + Closest.mend(hole.group(1), PLACEHOLDERS));
      }
    }
    String text = pattern.text().replace("${labels}", "?s ?p ?label");
    for (String needed : List.of("\\?s\\b", "\\?label\\b", "\\$\\{(query|expression|text)}")) {
      if (!Pattern.compile(needed).matcher(text).find()) {
        throw pattern.error(
            "pattern must bind ?s and ?label, and use ${query}, ${expression} or ${text}");
      }
    }
    return pattern.text();
  }

  private static String template(
      Yaml.Fields fields, String key, String needed, String neededInWords, String otherwise) {
    Optional<Yaml> value = fields.get(key);
    if (value.isPresent() && !Pattern.compile(needed).matcher(value.get().text()).find()) {
      throw value.get().error(key + " must hold " + neededInWords);
    }
    return value.map(Yaml::text).orElse(otherwise);
  }

  /** No other mark is safe within every engine's quotes. */
  private static String joiners(String key, String text) {
    if (!text.matches("['’._]*")) {
      throw new BadInputException(key + " may hold only ' ’ . and _, not " + text);
    }
    return text;
  }
}
