package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.musubi.source.local.NamedStore;
import dev.musubi.store.dictionary.FrontCodedDictionary;
import dev.musubi.store.dictionary.SkipMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The skip method against decoding every entry and searching it. */
final class SkipBenchmark {
  private SkipBenchmark() {}

  static void run(Bench bench) {
    List<FrontCodedDictionary> iris = new ArrayList<>();
    List<FrontCodedDictionary> labels = new ArrayList<>();
    for (NamedStore store : bench.stores()) {
      for (String part : List.of("subject", "shared", "object")) {
        iris.add(new FrontCodedDictionary(store.store().sections().under("terms").under(part)));
      }
      labels.add(new FrontCodedDictionary(store.store().sections().under("labels").under("texts")));
    }
    compare("IRIs", iris, List.of("Scott", "London", "resource/B", "er"));
    compare("labels", labels, List.of("scott", "london", "the b", "er"));
  }

  private static void compare(
      String what, List<FrontCodedDictionary> dictionaries, List<String> keywords) {
    AtomicLong skipped = new AtomicLong();
    AtomicLong decoded = new AtomicLong();
    double skipping =
        Bench.millis(
            31,
            () ->
                keywords.forEach(
                    k ->
                        dictionaries.forEach(
                            d ->
                                SkipMethod.exactly(k)
                                    .search(d, () -> {}, rank -> skipped.incrementAndGet()))));
    double decoding =
        Bench.millis(
            31,
            () ->
                keywords.forEach(
                    k -> dictionaries.forEach(d -> decoded.addAndGet(decodeAndSearch(d, k)))));
    if (skipped.get() != decoded.get()) {
      throw new AssertionError("the two found " + skipped + " and " + decoded);
    }
    report(
        what + ": skipping; decoding",
        "%.1f; %.1f ms a keyword, %.2f times faster",
        skipping / keywords.size(),
        decoding / keywords.size(),
        decoding / skipping);
  }

  /** The quickest plain way: no UTF-8 decoding, and the JDK's vectorised search. */
  private static int decodeAndSearch(FrontCodedDictionary dictionary, String keyword) {
    FrontCodedDictionary.Reader reader = dictionary.reader();
    int found = 0;
    for (int rank = 0; rank < dictionary.size(); rank++) {
      reader.moveTo(rank);
      found += new String(reader.bytes(), 0, reader.length(), ISO_8859_1).contains(keyword) ? 1 : 0;
    }
    return found;
  }
}
