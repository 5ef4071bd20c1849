package dev.musubi.source.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.stream.Collectors.joining;

import dev.musubi.config.EndpointSettings;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Postponer;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall.Kind;
import dev.musubi.source.Source;
import dev.musubi.source.SourceContext;
import dev.musubi.text.FoldedLabel;
import dev.musubi.text.Phrase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The predicates and the classes of an endpoint, with their labels. Each list is fetched once, and
 * keywords are matched against it here, as they are in a store.
 */
final class EndpointVocabulary {
  /** A predicate or a class that a phrase matches. */
  record Match(int phrase, String iri, double quality) {}

  /**
   * One of the two lists.
   *
   * @param key the setting that says how to fetch it
   * @param query returns each term as ?s, with any label or superclass as ?o and its predicate as
   *     ?p; null if there is no list
   */
  private record Listing(String key, @Nullable Select query, boolean isScanned) {}

  /** The rows of some lists, by their terms. */
  private static final class Described {
    final Map<String, List<Row>> byTerm = new HashMap<>();
    private final List<List<Row>> lists;

    Described(List<List<Row>> lists) {
      this.lists = lists;
      for (List<Row> list : lists) {
        byTerm.putAll(
            list.stream()
                .filter(row -> row.subject() != null)
                .collect(
                    Collectors.groupingBy(
                        row -> requireNonNull(row.subject()),
                        Collectors.filtering(
                            row -> row.predicate() != null, Collectors.toList()))));
      }
    }

    /** The cache gives the very same lists each time, which compare at once. */
    boolean isOf(List<List<Row>> others) {
      return lists.equals(others);
    }
  }

  private final Queries queries;
  private final EndpointSettings settings;
  private final Listing predicates;
  private final Listing classes;
  private final List<String> subclasses;
  private volatile Described described = new Described(List.of());

  private final TermLists lists;

  EndpointVocabulary(
      EndpointSettings settings, Modelling modelling, Queries queries, Namespaces namespaces) {
    this.settings = settings;
    this.queries = queries;
    subclasses = modelling.subclasses().stream().filter(namespaces::mayName).toList();

    predicates = listing("predicates", settings.predicates(), "?x ?term ?y");
    String intoClasses =
        modelling.intoClasses().stream()
            .filter(namespaces::mayName)
            .map(predicate -> "{ ?x " + Syntax.iri(predicate) + " ?term }")
            .collect(joining(" UNION "));
    classes = listing("classes", settings.classes(), intoClasses);
    Map<Select, String> keys = new LinkedHashMap<>();
    for (Listing listing : List.of(classes, predicates)) {
      if (listing.query() != null) {
        keys.put(listing.query(), listing.key());
      }
    }
    lists = new TermLists(keys, queries, settings.cacheFor());
  }

  private Listing listing(String key, @Nullable String own, String scan) {
    if (requireNonNullElse(own, scan).isEmpty()) {
      return new Listing(key, null, false);
    }
    if (own != null && own.contains("?label")) {
      return new Listing(
          key,
          new Select(
              "?s ?o",
              "{ SELECT (?term AS ?s) (?label AS ?o) WHERE { " + own + "\n} }",
              Select.Form.DISPENSABLE),
          false);
    }
    String terms =
        "{ SELECT DISTINCT (?term AS ?s) WHERE { " + requireNonNullElse(own, scan) + "\n} } ";
    // A source that is too large to scan has labels in too many languages as well.
    String language = own == null ? "" : " && LANG(?o) IN (" + TextSearch.languages(settings) + ")";
    List<String> describing =
        own == null
            ? Stream.concat(settings.labels().stream(), subclasses.stream()).toList()
            : settings.labels();
    String labels =
        "OPTIONAL { ?s ?p ?o FILTER ("
            + Select.isOneOfAfterwards("?p", describing)
            + language
            + ") } ";
    String ofProperty =
        own == null && key.equals("predicates")
            ? "OPTIONAL { ?property "
                + Syntax.iri(Vocabulary.DIRECT_CLAIM)
                + " ?s ; "
                + Syntax.iri(Vocabulary.LABEL)
                + " ?o }"
            : "";
    return new Listing(
        key,
        new Select("?s ?p ?o", terms + labels + ofProperty, Select.Form.DISPENSABLE),
        own == null);
  }

  CompletableFuture<Reply<Match>> predicates(List<Phrase> phrases, SourceContext scope) {
    return match(predicates, phrases, scope);
  }

  CompletableFuture<Reply<Match>> classes(List<Phrase> phrases, SourceContext scope) {
    return match(classes, phrases, scope);
  }

  /** One of the lists, as {@link Source#vocabulary} gives it. Languages are never listed. */
  CompletableFuture<List<Source.Usage>> list(Source.TermKind kind, SourceContext scope) {
    Listing listing = kind == Source.TermKind.CLASS ? classes : predicates;
    if (kind == Source.TermKind.LANGUAGE || listing.query() == null) {
      return completedFuture(List.of(Source.Usage.UNLISTED));
    }
    return lists
        .get(listing.query(), true, scope)
        .thenApply(
            reply -> {
              List<Source.Usage> terms = new ArrayList<>();
              for (Row row : reply.items()) {
                Term.Literal label = row.literal();
                if (row.subject() != null) {
                  terms.add(
                      new Source.Usage(row.subject(), 0, label == null ? null : label.text()));
                }
              }
              if (!reply.isWhole() || !listing.isScanned()) {
                terms.add(Source.Usage.UNLISTED);
              }
              return terms;
            });
  }

  /**
   * The rows of all labels and superclasses of each listed term, as far as the lists are at hand
   * and have them all.
   */
  Map<String, List<Row>> descriptionsAtHand() {
    List<List<Row>> atHand =
        Stream.of(predicates, classes)
            .filter(Listing::isScanned)
            .map(listing -> queries.cache().atHand(requireNonNull(listing.query())))
            .filter(Objects::nonNull)
            .toList();
    Described known = described;
    if (!known.isOf(atHand)) {
      known = new Described(atHand);
      described = known;
    }
    return known.byTerm;
  }

  /** Starts fetching the lists, if that keeps nothing else waiting. */
  void anticipate(SourceContext scope) {
    Select query = classes.query();
    if (query != null && lists.hasOwnLane() && !lists.isSettled(query)) {
      var unused = lists.whenever(query, scope);
    }
  }

  /** Completes once either list has come, or at once if none is on its way. */
  CompletableFuture<?> firstArrival() {
    return lists.firstArrival();
  }

  /** Tells the predicates that it may have: all, unless a list of all that it has is at hand. */
  Predicate<String> inUse() {
    return predicates.isScanned()
            && queries.cache().atHand(requireNonNull(predicates.query())) != null
        ? descriptionsAtHand()::containsKey
        : predicate -> true;
  }

  /** Few keywords name a term, so a search that can goes on as if none did until the list comes. */
  private CompletableFuture<Reply<Match>> match(
      Listing listing, List<Phrase> phrases, SourceContext scope) {
    Select query = listing.query();
    if (query == null || phrases.stream().allMatch(Phrase::isEmpty)) {
      return completedFuture(Reply.whole(List.of()));
    }
    Postponer.Check check =
        (later, holdsUpAnswers) ->
            matchIn(lists.get(query, !holdsUpAnswers, later), query, phrases, later);
    if (lists.isSettled(query) || !scope.postponer().postpone(TermLists.class, check)) {
      return matchIn(lists.get(query, false, scope), query, phrases, scope);
    }
    if (lists.hasOwnLane()) {
      var unused =
          lists
              .whenever(query, scope)
              .thenAccept(
                  list -> {
                    if (!matches(list.items(), phrases).isEmpty()) {
                      scope.postponer().refute(TermLists.class);
                    }
                  });
    }
    return completedFuture(Reply.whole(List.of()));
  }

  private CompletableFuture<Reply<Match>> matchIn(
      CompletableFuture<Reply<Row>> list, Select query, List<Phrase> phrases, SourceContext scope) {
    return list.thenCompose(
            all -> all.fell(Kind.CAPPED) ? narrowed(query, phrases, scope) : completedFuture(all))
        .thenApply(reply -> reply.map(rows -> matches(rows, phrases)));
  }

  /**
   * A list that is too long is asked for again, with only the terms that hold a phrase's longest
   * word.
   */
  private CompletableFuture<Reply<Row>> narrowed(
      Select query, List<Phrase> phrases, SourceContext scope) {
    String test =
        phrases.stream()
            .filter(phrase -> !phrase.isEmpty())
            .map(
                phrase ->
                    Arrays.stream(phrase.folded().split(" ", -1))
                        .max(Comparator.comparingInt(String::length))
                        .orElseThrow())
            .distinct()
            .map(
                word ->
                    "CONTAINS(LCASE(CONCAT(STR(?s), \" \", COALESCE(STR(?o), \"\"))), "
                        + Syntax.string(word)
                        + ")")
            .collect(joining(" || "));
    return queries.ask(
        new Select(query.variables(), query.pattern() + " FILTER (" + test + ")", query.form()),
        scope);
  }

  private static List<Match> matches(List<Row> rows, List<Phrase> phrases) {
    Map<List<Object>, Match> best = new LinkedHashMap<>();
    for (Row row : rows) {
      String iri = row.subject();
      Term.Literal label = row.literal();
      for (String name :
          iri == null
              ? List.<String>of()
              : label == null ? List.of(Iris.words(iri)) : List.of(Iris.words(iri), label.text())) {
        FoldedLabel folded = FoldedLabel.of(name);
        for (int i = 0; i < phrases.size(); i++) {
          double quality = phrases.get(i).quality(folded);
          if (quality > 0 && iri != null) {
            best.merge(
                List.of(i, iri),
                new Match(i, iri, quality),
                BinaryOperator.maxBy(Comparator.comparingDouble(Match::quality)));
          }
        }
      }
    }
    return List.copyOf(best.values());
  }
}
