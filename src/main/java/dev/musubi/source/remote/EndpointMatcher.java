package dev.musubi.source.remote;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.stream.Collectors.joining;

import dev.musubi.config.EndpointSettings;
import dev.musubi.model.Target;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Futures;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Shortfall.Kind;
import dev.musubi.source.Source;
import dev.musubi.source.Source.Hit;
import dev.musubi.source.SourceContext;
import dev.musubi.text.Phrase;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds labels and values at an endpoint, and checks each against the phrase again. */
final class EndpointMatcher {
  private static final Pattern INITIAL = Pattern.compile("(?<!\\S)\\p{L}");

  /** The most phrases whose exact forms are looked up in one query. */
  private static final int MOST_EXACT = 120;

  private final EndpointSettings settings;
  private final List<String> labelPredicates;
  private final Queries queries;
  private final EndpointNodes nodes;
  private final EndpointModelling modelling;

  private final DialectProbe probe;
  private volatile TextSearch text;

  EndpointMatcher(
      EndpointSettings settings,
      List<String> labelPredicates,
      Queries queries,
      EndpointNodes nodes,
      EndpointModelling modelling) {
    this.settings = settings;
    this.labelPredicates = labelPredicates;
    this.queries = queries;
    this.nodes = nodes;
    this.modelling = modelling;
    text = new TextSearch(settings);
    probe = new DialectProbe(settings, queries);
  }

  /**
   * The matches of labels. A server that turns out to lack an optional index is scanned instead.
   */
  CompletableFuture<Reply<Hit>> labels(List<Phrase> phrases, SourceContext scope) {
    TextSearch used = text;
    return labels(phrases, used, scope)
        .thenCompose(
            found -> {
              if (!found.fell(Kind.MISCONFIGURED)
                  || !settings.dialect().mayLackIndex()
                  || used.lacksIndex()) {
                return completedFuture(found);
              }
              text = new TextSearch(settings, true);
              probe.worked();
              return labels(phrases, scope);
            });
  }

  /** The exact labels are a query of their own, so that no cap on the rest can lose them. */
  private CompletableFuture<Reply<Hit>> labels(
      List<Phrase> phrases, TextSearch search, SourceContext scope) {
    if (settings.dialect().knowsModes()) {
      return judged(phrases, search::all, scope);
    }
    List<Select> exact = exact(phrases, true);
    if (exact.isEmpty()) {
      return completedFuture(Reply.whole(List.of()));
    }
    return queries
        .ask(queriesFor(phrases, Target.LABELS, search), scope)
        .thenCompose(
            replies -> {
              Reply<Hit> whole = hits(exact, replies, phrases, false, scope);
              List<CompletableFuture<Reply<Hit>>> parts = new ArrayList<>();
              indexesToAsk(phrases)
                  .forEach(
                      i ->
                          parts.add(
                              searched(
                                  search,
                                  phrases.get(i),
                                  i,
                                  requireNonNull(replies.get(search.all(phrases.get(i)))),
                                  whole.items(),
                                  scope)));
              return Futures.joined(parts)
                  .thenCompose(
                      found ->
                          Futures.joined(
                              List.of(
                                  completedFuture(whole),
                                  completedFuture(found),
                                  found.isWhole()
                                      ? probe.<Hit>check(scope)
                                      : completedFuture(Reply.<Hit>whole(List.of())))));
            })
        .thenCompose(found -> modelling.resolve(found, scope));
  }

  /** Sends the queries of some matchings together. Those then find them in the cache. */
  void anticipate(List<Source.Matching> matchings, SourceContext scope) {
    Set<Select> all = new LinkedHashSet<>();
    for (Source.Matching matching : matchings) {
      all.addAll(queriesFor(matching.phrases(), matching.target(), text));
    }
    var unused = queries.ask(all, scope);
  }

  private Collection<Select> queriesFor(
      List<Phrase> phrases, @Nullable Target target, TextSearch search) {
    List<Phrase> asked = indexesToAsk(phrases).mapToObj(phrases::get).toList();
    if (asked.isEmpty() || (target != null && target != Target.LABELS && target != Target.VALUES)) {
      return List.of();
    }
    if (target == Target.VALUES) {
      return settings.dialect().values().isEmpty()
          ? exact(phrases, false)
          : asked.stream().map(search::values).toList();
    }
    if (settings.dialect().knowsModes()) {
      return asked.stream().map(target == null ? search::whole : search::all).toList();
    }
    Set<Select> all = new LinkedHashSet<>(exact(phrases, true));
    all.addAll(modelling.survey());
    if (target != null) {
      asked.forEach(phrase -> all.add(search.all(phrase)));
    }
    return all;
  }

  /** The labels that are all of a phrase. */
  CompletableFuture<Reply<Hit>> wholeLabels(List<Phrase> phrases, SourceContext scope) {
    if (settings.dialect().knowsModes()) {
      return judged(phrases, text::whole, scope);
    }
    List<Select> exact = exact(phrases, true);
    return queries
        .ask(queriesFor(phrases, null, text), scope)
        .thenApply(
            replies ->
                hits(exact, replies, phrases, false, scope)
                    .map(
                        hits ->
                            hits.stream()
                                .filter(
                                    hit ->
                                        phrases
                                            .get(hit.phrase())
                                            .isWholeOf(requireNonNull(hit.text())))
                                .toList()))
        .thenCompose(found -> modelling.resolve(found, scope));
  }

  /**
   * Unless the dialect can search them, only values that are the very text typed: a scan of them
   * all is too much to ask.
   */
  CompletableFuture<Reply<Hit>> values(List<Phrase> phrases, SourceContext scope) {
    if (!settings.dialect().values().isEmpty()) {
      return judged(phrases, text::values, scope);
    }
    List<Select> all = exact(phrases, false);
    return queries.ask(all, scope).thenApply(replies -> hits(all, replies, phrases, true, scope));
  }

  /** The hits of an endpoint that matches as a store does, with a query for each phrase. */
  private CompletableFuture<Reply<Hit>> judged(
      List<Phrase> phrases, Function<Phrase, Select> query, SourceContext scope) {
    return queries
        .ask(indexesToAsk(phrases).mapToObj(phrases::get).map(query).distinct().toList(), scope)
        .thenCompose(
            replies -> {
              Reply<Hit> found =
                  Reply.join(
                      indexesToAsk(phrases)
                          .mapToObj(
                              i ->
                                  requireNonNull(replies.get(query.apply(phrases.get(i))))
                                      .map(
                                          rows -> {
                                            List<Hit> hits = new ArrayList<>();
                                            rows.forEach(
                                                row ->
                                                    add(
                                                        phrases.get(i),
                                                        i,
                                                        row,
                                                        row.predicate(),
                                                        scope,
                                                        hits));
                                            return hits;
                                          }))
                          .toList());
              if (!found.items().isEmpty()) {
                probe.worked();
              }
              return replies.isEmpty() || !found.isWhole()
                  ? completedFuture(found)
                  : probe.<Hit>check(scope).thenApply(fit -> Reply.join(List.of(found, fit)));
            });
  }

  private static IntStream indexesToAsk(List<Phrase> phrases) {
    return IntStream.range(0, phrases.size()).filter(i -> !phrases.get(i).isEmpty());
  }

  /**
   * The hits in the reply to a text search, which is asked again more loosely if it was rejected.
   */
  private CompletableFuture<Reply<Hit>> searched(
      TextSearch search,
      Phrase phrase,
      int index,
      Reply<Row> first,
      List<Hit> exact,
      SourceContext scope) {
    boolean again =
        first.fell(Kind.REJECTED) && !search.longestWord(phrase).equals(search.all(phrase));
    return (again ? queries.ask(search.longestWord(phrase), scope) : completedFuture(first))
        .thenApply(search::checked)
        .thenApply(
            reply -> {
              List<Hit> hits = new ArrayList<>();
              reply.items().forEach(row -> add(phrase, index, row, null, scope, hits));
              if (!hits.isEmpty() && !search.scans(phrase)) {
                probe.worked();
              }
              Shortfall shortfall = reply.shortfall();
              if (shortfall == null) {
                return new Reply<>(hits, search.scans(phrase) ? null : missed(phrase, hits, exact));
              }
              return new Reply<>(
                  hits,
                  shortfall.kind() == Kind.CAPPED
                      ? new Shortfall(
                          Kind.CAPPED,
                          shortfall.message() + " when matching \"" + phrase.typed() + "\"")
                      : shortfall);
            });
  }

  /** A text search that misses the very label that was typed has missed others too. */
  private @Nullable Shortfall missed(Phrase phrase, List<Hit> found, List<Hit> exact) {
    return exact.stream()
        .filter(
            hit ->
                phrase.typed().equalsIgnoreCase(hit.text())
                    && found.stream().noneMatch(other -> other.node() == hit.node()))
        .findFirst()
        .map(hit -> probe.misses(requireNonNull(hit.text())))
        .orElse(null);
  }

  /**
   * The queries for the triples that have one of some phrases as a label, or else as any other
   * value.
   */
  private List<Select> exact(List<Phrase> phrases, boolean asLabel) {
    List<Phrase> asked = indexesToAsk(phrases).mapToObj(phrases::get).toList();

    String isLabel = Select.isOneOfAfterwards("?p", labelPredicates);
    List<Select> all = new ArrayList<>();
    for (int first = 0; first < asked.size(); first += MOST_EXACT) {
      // With a second column in VALUES, Virtuoso would scan for each literal.
      String values =
          asked.stream()
              .skip(first)
              .limit(MOST_EXACT)
              .flatMap(this::literals)
              .distinct()
              .map(Syntax::of)
              .collect(joining(" "));
      all.add(
          new Select(
              "?s ?p ?o",
              "VALUES ?o { "
                  + values
                  + " } ?s ?p ?o FILTER ("
                  + (asLabel ? isLabel : "!(" + isLabel + ")")
                  + ")"));
    }
    return all;
  }

  /** The phrase as typed and as names are usually written, under each likely tag. */
  private Stream<Term> literals(Phrase phrase) {
    String typed = phrase.typed().strip().replaceAll("[\\s\\p{Cc}]+", " ");
    Matcher initials = INITIAL.matcher(typed.toLowerCase(Locale.ROOT));
    Set<String> texts = new LinkedHashSet<>(List.of(typed));
    texts.add(initials.replaceFirst(initial -> initial.group().toUpperCase(Locale.ROOT)));
    texts.add(initials.replaceAll(initial -> initial.group().toUpperCase(Locale.ROOT)));
    // Virtuoso tells a plain string from an xsd:string.
    Set<String> tags = new LinkedHashSet<>(List.of("", "^" + Vocabulary.XSD + "string"));
    settings.languages().forEach(language -> tags.add("@" + language));
    return texts.stream().flatMap(form -> tags.stream().map(tag -> new Term.Literal(form, tag)));
  }

  /** The hits of any of the phrases in the replies to some queries. */
  private Reply<Hit> hits(
      List<Select> asked,
      Map<Select, Reply<Row>> replies,
      List<Phrase> phrases,
      boolean areValues,
      SourceContext scope) {
    return Reply.join(asked.stream().map(query -> requireNonNull(replies.get(query))).toList())
        .map(
            rows -> {
              List<Hit> hits = new ArrayList<>();
              for (Row row : rows) {
                for (int i = 0; i < phrases.size(); i++) {
                  add(phrases.get(i), i, row, areValues ? row.predicate() : null, scope, hits);
                }
              }
              return hits;
            });
  }

  /** Adds a hit for the row's subject, if its literal really matches. */
  private void add(
      Phrase phrase,
      int index,
      Row row,
      @Nullable String predicate,
      SourceContext scope,
      List<Hit> hits) {
    String subject = row.subject();
    Term.Literal literal = row.literal();
    if (subject != null
        && literal != null
        && nodes.namespaces().contains(subject)
        && (predicate == null || !modelling.isHidden(predicate))) {
      double quality =
          row.quality() > 0 ? Math.min(1, row.quality()) : phrase.quality(literal.text());
      if (quality > 0 && !modelling.isSitelink(subject)) {
        hits.add(new Hit(index, nodes.number(subject, scope), quality, predicate, literal.text()));
      }
    }
  }
}
