package dev.musubi.source.remote;

import static java.util.stream.Collectors.joining;

import dev.musubi.config.Dialect;
import dev.musubi.config.EndpointSettings;
import dev.musubi.config.Values;
import dev.musubi.model.MatchMode;
import dev.musubi.rdf.Syntax;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Shortfall.Kind;
import dev.musubi.text.Phrase;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/**
 * Writes the query for the labels that may match a phrase, in an endpoint's dialect. It errs on the
 * side of too many, since every label is judged again here. Its rows have the entity as ?s and the
 * label as ?o.
 */
record TextSearch(EndpointSettings settings, boolean lacksIndex) {
  TextSearch(EndpointSettings settings) {
    this(settings, false);
  }

  /** The query for all of a phrase's words. */
  Select all(Phrase phrase) {
    return select(phrase, Integer.MAX_VALUE, modeOf(phrase), Dialect::pattern);
  }

  /**
   * A looser query, for an engine that rejects the first for stop words that its dialect does not
   * list.
   */
  Select longestWord(Phrase phrase) {
    return select(phrase, 1, modeOf(phrase), Dialect::pattern);
  }

  /**
   * The query for the labels that are all of a phrase, in a dialect that {@linkplain
   * Dialect#knowsModes can tell}.
   */
  Select whole(Phrase phrase) {
    return select(
        phrase,
        Integer.MAX_VALUE,
        phrase.mode() == MatchMode.LOOSE ? "whole" : "exact",
        Dialect::pattern);
  }

  /**
   * The query for other literals, with their predicate as ?p, in a dialect that has a pattern for
   * them.
   */
  Select values(Phrase phrase) {
    return select(phrase, Integer.MAX_VALUE, modeOf(phrase), Dialect::values);
  }

  /** A reply, marked as cut if the text search has reached its own limit. */
  Reply<Row> checked(Reply<Row> reply) {
    long hits = reply.items().stream().map(Row::hit).filter(Objects::nonNull).distinct().count();
    return reply.isWhole() && hits >= mostHits()
        ? new Reply<>(
            reply.items(),
            new Shortfall(Kind.CAPPED, "cut its text search short at " + hits + " hits"))
        : reply;
  }

  /** The tags of an endpoint's labels, with the empty one, as a list of SPARQL strings. */
  static String languages(EndpointSettings settings) {
    return Stream.concat(Stream.of(""), settings.languages().stream())
        .map(Syntax::string)
        .collect(joining(", "));
  }

  private int mostHits() {
    return Math.min(settings.dialect().mostHits(), settings.connection().maxRows());
  }

  private static String modeOf(Phrase phrase) {
    return Values.nameOf(phrase.mode());
  }

  /**
   * Whether a phrase takes a scan. An index of words cannot find a piece of one, nor a word that it
   * leaves out.
   */
  boolean scans(Phrase phrase) {
    Dialect dialect = settings.dialect();
    return lacksIndex
        || dialect.scans()
        || (!dialect.knowsModes()
            && (phrase.mode() == MatchMode.SUBSTRING
                || new SearchWords(dialect.words()).of(phrase.typed()).isEmpty()));
  }

  private Select select(
      Phrase phrase, int mostWords, String mode, Function<Dialect, String> patternOf) {
    Dialect dialect =
        scans(phrase)
                && !settings.dialect().scans()
                && patternOf.apply(settings.dialect()).equals(settings.dialect().pattern())
            ? Dialect.generic()
            : settings.dialect();
    List<List<String>> words = new SearchWords(dialect.words()).of(phrase.typed());
    words =
        words.isEmpty()
            ? List.of(List.of(phrase.folded()))
            : words.stream().limit(mostWords).toList();
    String pattern = patternOf.apply(dialect);
    Dialect.Words syntax = dialect.words();
    String expression =
        words.stream().map(forms -> anyOf(forms, syntax)).collect(joining(operator(syntax.and())));
    Map<String, String> values =
        Map.of(
            "expression", expression,
            "query", Syntax.string(expression),
            "count", String.valueOf(words.size()),
            "text", Syntax.string(phrase.typed()),
            "mode", Syntax.string(mode),
            "labels", labels(dialect),
            "predicates", settings.labels().stream().map(Syntax::iri).collect(joining(" ")),
            "language",
                Syntax.string(settings.languages().isEmpty() ? "en" : settings.languages().get(0)),
            "languages", languages(settings),
            "limit", String.valueOf(mostHits()));
    String union =
        (pattern.contains("${predicate}") ? settings.labels() : List.of(""))
            .stream()
                .map(predicate -> "{ " + fill(pattern, values, predicate) + "\n}")
                .collect(joining(" UNION "));
    boolean isOfValues = pattern.equals(settings.dialect().values());
    StringBuilder variables = new StringBuilder(isOfValues ? "?s ?o ?p" : "?s ?o");
    StringBuilder projection =
        new StringBuilder(isOfValues ? "?s (?label AS ?o) ?p" : "?s (?label AS ?o)");
    for (String column : List.of("?hit", "?quality")) {
      if (pattern.contains(column)) {
        variables.append(' ').append(column, 0, 2);
        projection.append(" (").append(column).append(" AS ").append(column, 0, 2).append(')');
      }
    }
    return new Select(
        variables.toString(),
        "{ SELECT " + projection + " WHERE { " + union + " } }",
        dialect.namesGraphs() && !settings.graphs().isEmpty()
            ? Select.Form.WITHOUT_DATASET
            : Select.Form.PLAIN);
  }

  /** The pattern of a label ?label of ?s. */
  private String labels(Dialect dialect) {
    String triple = Select.values("?p", settings.labels()) + "?s ?p ?label .";
    return dialect.namesGraphs() && !settings.graphs().isEmpty()
        ? Select.values("?graph", settings.graphs()) + "GRAPH ?graph { " + triple + " }"
        : triple;
  }

  private static String anyOf(List<String> forms, Dialect.Words syntax) {
    List<String> terms =
        forms.stream().map(form -> syntax.word().replace("${word}", form)).toList();
    if (!syntax.anyOf().isEmpty()) {
      return syntax.anyOf().replace("${words}", String.join(" ", terms));
    }
    return terms.size() == 1 ? terms.get(0) : "(" + String.join(operator(syntax.or()), terms) + ")";
  }

  private static String operator(String name) {
    return name.isEmpty() ? " " : " " + name + " ";
  }

  /** Fills all holes in one pass, so that a keyword that looks like one stays as it is. */
  private static String fill(String pattern, Map<String, String> values, String predicate) {
    return Dialect.PLACEHOLDER
        .matcher(pattern)
        .replaceAll(
            hole ->
                Matcher.quoteReplacement(
                    Objects.requireNonNullElse(values.get(hole.group(1)), Syntax.iri(predicate))));
  }
}
