package dev.musubi.source.remote;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.musubi.source.Futures;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Shortfall.Kind;
import dev.musubi.source.SourceContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;

/**
 * Sends one question about some IRIs in as few requests as it can, and halves a request until the
 * endpoint can answer in full: first by IRIs, and for a single hub, by a hash of its neighbours.
 */
final class BatchRequest {
  private static final String HEX = "0123456789abcdef";

  /** Virtuoso plans longer batches more slowly for each IRI, and takes 4,094 at most. */
  private static final int MOST_IRIS = 800;

  /** A batch is divided among the endpoint's lanes, but into no parts smaller than these. */
  private static final int FEWEST_IRIS = 200;

  private static final int FEWEST_ROWS = 5_000;

  /** Where each IRI is a branch of a UNION, planning is the limit. */
  private static final int MOST_INLINED = 100;

  /**
   * Enough halvings to find one bad IRI in a batch, yet few for an endpoint that fails them all.
   */
  private static final int HALVINGS_AFTER_FAULTS = 14;

  private final Endpoint endpoint;
  private final NodeQuestion question;
  private final SourceContext scope;
  private final AtomicInteger halvingsLeft = new AtomicInteger(HALVINGS_AFTER_FAULTS);

  BatchRequest(Endpoint endpoint, NodeQuestion question, SourceContext scope) {
    this.endpoint = endpoint;
    this.question = question;
    this.scope = scope;
  }

  /** The rows for each IRI, from batches that are expected to stay under the row cap. */
  CompletableFuture<Map<String, Reply<Row>>> send(
      List<String> iris, ToIntFunction<String> expectedRows) {
    return inBatches(iris, expectedRows, mostRows(), this::halving);
  }

  /** The same, but a hub is asked about in slices if that may get all its edges. */
  CompletableFuture<Map<String, Reply<Row>>> sendSlicing(
      List<String> iris, ToIntFunction<String> expectedRows) {
    return inBatches(
        iris,
        expectedRows,
        mostRows(),
        batch -> {
          int expected = expectedRows.applyAsInt(batch.get(0));
          return batch.size() == 1
              ? sliced(batch.get(0), expected)
              : halving(batch, iri -> sliced(iri, expectedRows.applyAsInt(iri)));
        });
  }

  /** Divides IRIs into batches whose expected rows stay below a number, and has each one sent. */
  CompletableFuture<Map<String, Reply<Row>>> inBatches(
      List<String> iris,
      ToIntFunction<String> expectedRows,
      int mostRows,
      Function<List<String>, CompletableFuture<Map<String, Reply<Row>>>> send) {

    List<CompletableFuture<Map<String, Reply<Row>>>> parts = new ArrayList<>();
    // One IRI that a query cannot spell would make an endpoint reject its whole batch.
    for (List<String> alike :
        iris.stream().collect(Collectors.partitioningBy(Select::canSpell)).values()) {
      List<String> batch = new ArrayList<>();
      long rows = 0;
      int mostIris =
          endpoint.dialect().inlinesIris() || !alike.stream().allMatch(Select::canSpell)
              ? MOST_INLINED
              : (int) share(alike.size(), FEWEST_IRIS, MOST_IRIS);
      long enoughRows =
          share(alike.stream().mapToLong(expectedRows::applyAsInt).sum(), FEWEST_ROWS, mostRows);
      for (String iri : alike) {
        int expected = expectedRows.applyAsInt(iri);
        if (expected >= mostRows) {
          parts.add(send.apply(List.of(iri)));
          continue;
        }
        if (batch.size() == mostIris || rows >= enoughRows || rows + expected >= mostRows) {
          parts.add(send.apply(List.copyOf(batch)));
          batch.clear();
          rows = 0;
        }
        batch.add(iri);
        rows += expected;
      }
      if (!batch.isEmpty()) {
        parts.add(send.apply(batch));
      }
    }
    return Futures.merged(parts);
  }

  /** The size of the equal parts into which some work is divided. */
  private long share(long all, int fewest, int most) {
    long parts = Math.max(Math.min(endpoint.concurrency(), all / fewest), all / most + 1);
    return Math.min(most, all / parts + 1);
  }

  int mostRows() {
    return question.outer().form().isPackable() ? endpoint.mostPackedRows() : endpoint.maxRows();
  }

  /** One request, whatever comes of it. */
  CompletableFuture<Reply<Row>> once(List<String> iris) {
    return endpoint.select(question.about(iris, endpoint.dialect()), scope);
  }

  private CompletableFuture<Map<String, Reply<Row>>> halving(List<String> iris) {
    return halving(iris, iri -> halving(List.of(iri)));
  }

  private CompletableFuture<Map<String, Reply<Row>>> halving(
      List<String> iris, Function<String, CompletableFuture<Map<String, Reply<Row>>>> alone) {
    return once(iris)
        .thenComposeAsync(
            reply ->
                iris.size() > 1 && shouldHalve(reply)
                    ? halves(
                        iris,
                        half -> half.size() == 1 ? alone.apply(half.get(0)) : halving(half, alone))
                    : completedFuture(byKey(iris, reply)));
  }

  static <T> CompletableFuture<Map<T, Reply<Row>>> halves(
      List<T> asked, Function<List<T>, CompletableFuture<Map<T, Reply<Row>>>> send) {
    int half = asked.size() / 2;
    return Futures.merged(
        List.of(send.apply(asked.subList(0, half)), send.apply(asked.subList(half, asked.size()))));
  }

  private CompletableFuture<Map<String, Reply<Row>>> sliced(String iri, int expectedRows) {
    return slice(iri, HEX, expectedRows).thenApply(reply -> Map.of(iri, reply));
  }

  /**
   * The rows whose neighbour's MD5 begins with one of some digits. Unlike paging, this needs no
   * sort, which Virtuoso refuses past its cap, and no order that holds from request to request.
   */
  private CompletableFuture<Reply<Row>> slice(String iri, String digits, int expectedRows) {
    // Past this, all sixteen slices would be cut too.
    boolean divisible = digits.length() > 1 && expectedRows / digits.length() < mostRows();
    if (divisible && expectedRows >= mostRows()) {
      return slices(iri, digits, expectedRows);
    }
    NodeQuestion part =
        digits.equals(HEX)
            ? question
            : question.passing("REGEX(MD5(STR(?x)), \"^[" + digits + "]\")");
    return endpoint
        .select(part.about(List.of(iri), endpoint.dialect()), scope)
        .thenComposeAsync(
            reply ->
                divisible && reply.fell(Kind.CAPPED)
                    ? slices(iri, digits, 0)
                        .thenApply(
                            parts ->
                                parts.items().isEmpty() && !parts.isWhole()
                                    ? new Reply<>(reply.items(), parts.shortfall())
                                    : parts)
                    : completedFuture(reply));
  }

  private CompletableFuture<Reply<Row>> slices(String iri, String digits, int expectedRows) {
    int half = digits.length() / 2;
    return Futures.joined(
        List.of(
            slice(iri, digits.substring(0, half), expectedRows / 2),
            slice(iri, digits.substring(half), expectedRows / 2)));
  }

  /** Whether a smaller request may do better. */
  boolean shouldHalve(Reply<Row> reply) {
    return reply.fell(Kind.CAPPED)
        || ((reply.fell(Kind.PARTIAL) || reply.fell(Kind.REJECTED))
            && halvingsLeft.getAndDecrement() > 0);
  }

  /** Deals the rows of a reply out by their keys. */
  static <T> Map<T, Reply<Row>> byKey(List<T> asked, Reply<Row> reply) {
    Shortfall shortfall = reply.shortfall();
    List<List<Row>> rows = new ArrayList<>();
    asked.forEach(one -> rows.add(new ArrayList<>()));
    for (Row row : reply.items()) {
      if (row.key() >= 0 && row.key() < asked.size()) {
        rows.get(row.key()).add(row);
      } else {
        shortfall = new Shortfall(Kind.PARTIAL, "sent rows that belong to nothing asked");
      }
    }
    Map<T, Reply<Row>> dealt = new LinkedHashMap<>();
    for (int i = 0; i < asked.size(); i++) {
      dealt.put(asked.get(i), new Reply<>(List.copyOf(rows.get(i)), shortfall));
    }
    return dealt;
  }
}
