package dev.musubi.source.remote;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.source.Futures;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Shortfall.Kind;
import dev.musubi.source.SourceContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Sends one question about some terms, and halves it until the endpoint can answer in full: first
 * by terms, and for a single hub, by a hash of its neighbours.
 */
final class BatchRequest {
  private static final String HEX = "0123456789abcdef";

  /**
   * Enough halvings to find one bad term among 500, yet few for an endpoint that fails them all.
   */
  private static final int HALVINGS_AFTER_FAULTS = 12;

  private final Endpoint endpoint;
  private final Select question;
  private final boolean takesOddIris;
  private final SourceContext scope;
  private final AtomicInteger halvingsLeft = new AtomicInteger(HALVINGS_AFTER_FAULTS);

  BatchRequest(Endpoint endpoint, Select question, boolean takesOddIris, SourceContext scope) {
    this.endpoint = endpoint;
    this.question = question;
    this.takesOddIris = takesOddIris;
    this.scope = scope;
  }

  /** Whether a term would make an endpoint reject its whole batch. */
  static boolean isOdd(Term term) {
    return term instanceof Term.Iri iri && !Select.canSpell(iri.value());
  }

  CompletableFuture<Map<Term, Reply<Row>>> together(List<Term> terms) {
    if (terms.size() == 1) {
      return alone(terms.get(0), 0);
    }
    return endpoint
        .select(question.with(binding(terms)), scope)
        .thenComposeAsync(
            reply -> {
              if (!shouldHalve(reply)) {
                return completedFuture(byTerm(terms, reply));
              }
              int half = terms.size() / 2;
              return together(terms.subList(0, half))
                  .thenCombine(
                      together(terms.subList(half, terms.size())),
                      (first, second) -> {
                        Map<Term, Reply<Row>> both = new HashMap<>(first);
                        both.putAll(second);
                        return both;
                      });
            });
  }

  CompletableFuture<Map<Term, Reply<Row>>> alone(Term term, int expectedRows) {
    return slice(binding(List.of(term)), HEX, expectedRows).thenApply(reply -> Map.of(term, reply));
  }

  /**
   * The rows whose neighbour's MD5 begins with one of some digits. Unlike paging, this needs no
   * sort, which Virtuoso refuses past its cap, and no order that holds from request to request.
   */
  private CompletableFuture<Reply<Row>> slice(String pattern, String digits, int expectedRows) {
    boolean divisible =
        digits.length() > 1 && question.countBy().isEmpty() && question.variables().contains("?s");
    if (divisible
        && expectedRows >= endpoint.maxRows()
        && expectedRows / digits.length() < endpoint.maxRows()) {
      return halves(pattern, digits, expectedRows);
    }
    String filter =
        digits.equals(HEX)
            ? ""
            : " FILTER (REGEX(MD5(STR(COALESCE(?s, ?o))), \"^[" + digits + "]\"))";
    // Past this, all sixteen slices would be cut too.
    boolean hopeless = expectedRows / digits.length() >= endpoint.maxRows();
    return endpoint
        .select(question.with(pattern + filter), scope)
        .thenComposeAsync(
            reply ->
                divisible && !hopeless && isCapped(reply)
                    ? halves(pattern, digits, 0)
                        .thenApply(
                            parts ->
                                parts.items().isEmpty() && !parts.isWhole()
                                    ? new Reply<>(reply.items(), parts.shortfall())
                                    : parts)
                    : completedFuture(reply));
  }

  private CompletableFuture<Reply<Row>> halves(String pattern, String digits, int expectedRows) {
    int half = digits.length() / 2;
    return Futures.joined(
        List.of(
            slice(pattern, digits.substring(0, half), expectedRows / 2),
            slice(pattern, digits.substring(half), expectedRows / 2)));
  }

  /** The question's pattern, with ?n bound to each term and ?k to its place. */
  private String binding(List<Term> terms) {
    if (terms.get(0) instanceof Term.Iri odd && isOdd(odd)) {
      String text = Syntax.string(odd.value());
      return takesOddIris
          ? "BIND(IRI(" + text + ") AS ?n) " + question.pattern() + " BIND(0 AS ?k)"
          : question.pattern() + " FILTER (isIRI(?n) && STR(?n) = " + text + ") BIND(0 AS ?k)";
    }
    // The second column keeps rows short. It also stops Virtuoso from rewriting VALUES as a
    // filter, which it evaluates many times more slowly.
    StringBuilder values = new StringBuilder("VALUES (?n ?k) {");
    for (int i = 0; i < terms.size(); i++) {
      values.append(" (").append(Syntax.of(terms.get(i))).append(' ').append(i).append(')');
    }
    return values + " } " + question.pattern();
  }

  private boolean shouldHalve(Reply<Row> reply) {
    Shortfall shortfall = reply.shortfall();
    return isCapped(reply)
        || (shortfall != null
            && (shortfall.kind() == Kind.PARTIAL || shortfall.kind() == Kind.REJECTED)
            && halvingsLeft.getAndDecrement() > 0);
  }

  private static boolean isCapped(Reply<Row> reply) {
    return reply.shortfall() != null && reply.shortfall().kind() == Kind.CAPPED;
  }

  private static Map<Term, Reply<Row>> byTerm(List<Term> terms, Reply<Row> reply) {
    Shortfall shortfall = reply.shortfall();
    List<List<Row>> rows = new ArrayList<>();
    terms.forEach(term -> rows.add(new ArrayList<>()));
    for (Row row : reply.items()) {
      if (row.key() >= 0 && row.key() < terms.size()) {
        rows.get(row.key()).add(row);
      } else {
        shortfall = new Shortfall(Kind.PARTIAL, "sent rows that belong to nothing asked");
      }
    }
    Map<Term, Reply<Row>> byTerm = new HashMap<>();
    for (int i = 0; i < terms.size(); i++) {
      byTerm.put(terms.get(i), new Reply<>(List.copyOf(rows.get(i)), shortfall));
    }
    return byTerm;
  }
}
