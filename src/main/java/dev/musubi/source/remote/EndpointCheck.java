package dev.musubi.source.remote;

import dev.musubi.config.EndpointSettings;
import dev.musubi.model.MatchMode;
import dev.musubi.model.SourceInfo.Check;
import dev.musubi.model.SourceInfo.Finding;
import dev.musubi.rdf.Term;
import dev.musubi.source.Deadline;
import dev.musubi.source.NodeNumbering;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.SourceContext;
import dev.musubi.text.Folding;
import dev.musubi.text.Phrase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** Tries an endpoint with its own labels. */
final class EndpointCheck {
  private static final int SAMPLE = 2_000;

  private final EndpointSettings settings;
  private final Endpoint endpoint;
  private final NodeNumbering numbering;
  private final List<Finding> findings = new ArrayList<>();
  private TextSearch textSearch;

  EndpointCheck(EndpointSettings settings, Endpoint endpoint, NodeNumbering numbering) {
    this.settings = settings;
    this.endpoint = endpoint;
    this.numbering = numbering;
    textSearch = new TextSearch(settings);
  }

  Check run() {
    Shortfall outage = select(new Select("?k", "BIND(0 AS ?k)")).shortfall();
    findings.add(
        new Finding(
            "reachable",
            outage == null,
            outage == null ? "it answers SPARQL" : "it " + outage.message()));
    if (outage == null) {
      latency();
      rowCap();
      textSearch();
      findings.add(
          new Finding(
              "limits",
              true,
              "its blank nodes are not walked through, and \"complete\" is relative to what its text search finds"));
    }
    return new Check(findings.stream().allMatch(Finding::passed), List.copyOf(findings));
  }

  /** Timed on a second request, when the connection is open. */
  private void latency() {
    long start = System.nanoTime();
    boolean answered = select(new Select("?k", "BIND(1 AS ?k)")).isWhole();
    long millis = (System.nanoTime() - start) / 1_000_000;
    findings.add(
        new Finding("latency", answered, answered ? millis + " ms" : "a second request failed"));
  }

  private void rowCap() {
    Reply<Row> reply =
        select(
            new Select(
                "?s ?p ?o",
                "{ SELECT * WHERE { ?s ?p ?o } LIMIT " + 2 * endpoint.maxRows() + " }"));
    int rows = reply.items().size();
    Shortfall shortfall = reply.shortfall();
    if (shortfall == null) {
      String message =
          rows == 0
              ? "it has no triples; check its graph setting"
              : "none met: it sent all of its " + rows + " triples";
      findings.add(new Finding("row cap", rows > 0, message));
    } else if (shortfall.kind() == Shortfall.Kind.CAPPED && rows > 0) {
      findings.add(
          new Finding(
              "row cap",
              true,
              rows < endpoint.maxRows()
                  ? rows + " rows; setting maxRows to that saves requests"
                  : "at least the " + rows + " rows of its maxRows setting"));
    } else {
      findings.add(new Finding("row cap", false, "it " + shortfall.message()));
    }
  }

  private void textSearch() {
    List<Row> labels = labels("");
    Optional<String> plain = DialectProbe.plainest(labels);
    if (plain.isEmpty()) {
      findings.add(
          new Finding(
              "text search",
              false,
              "it has no labels; check its graph and labelPredicates settings"));
      return;
    }
    String dialect = "dialect " + settings.dialect().name();
    Reply<Row> found = search(plain.get());
    if (settings.dialect().mayLackIndex() && fault(found, plain.get()).isPresent()) {
      textSearch = new TextSearch(settings, true);
      dialect += ", by a scan for want of a text index,";
      found = search(plain.get());
    }
    Optional<String> fault = fault(found, plain.get());
    findings.add(
        new Finding(
            "text search",
            fault.isEmpty(),
            dialect + " " + fault.orElse("finds \"" + plain.get() + "\"")));
    if (fault.isEmpty()) {
      accents(labels);
    }
  }

  private static Optional<String> fault(Reply<Row> found, String wanted) {
    Shortfall shortfall = found.shortfall();
    if (shortfall != null && shortfall.kind() != Shortfall.Kind.CAPPED) {
      return Optional.of("fails: it " + shortfall.message());
    }
    List<String> words =
        Phrase.of(wanted, MatchMode.WORDS).words().stream()
            .filter(word -> word.length() > 3)
            .toList();
    // Jena without a text index ignores the search, and returns every label.
    long unrelated =
        found.items().stream()
            .filter(
                row ->
                    !words.isEmpty()
                        && words.stream()
                            .noneMatch(
                                word -> Folding.fold(text(row)).contains(word.substring(0, 3))))
            .count();
    if (2 * unrelated > found.items().size()) {
      return Optional.of("returns unrelated labels; check that the server has a text index");
    }
    return holds(found, wanted)
        ? Optional.empty()
        : Optional.of(
            "does not find \""
                + wanted
                + "\", which it holds; check the dialect and the server's text index");
  }

  private void accents(List<Row> labels) {
    Predicate<String> accented =
        text -> text.matches("[\\p{Alpha} ]*[áéíóúàèäöüñç][\\p{Alpha} ]*") && text.length() > 4;
    Optional<String> label =
        DialectProbe.pick(labels, accented)
            .or(
                () ->
                    DialectProbe.pick(
                        labels(" && (CONTAINS(STR(?o), \"é\") || CONTAINS(STR(?o), \"ü\"))"),
                        accented));
    String message = "not known: no accented label was found to try";
    if (label.isPresent()) {
      String plain = Folding.fold(label.get());
      boolean folds = holds(search(plain), label.get());
      message =
          (folds
                  ? "yes: \"%s\" finds \"%s\""
                  : "no: \"%s\" misses \"%s\", so accents must be typed")
              .formatted(plain, label.get());
    }
    findings.add(new Finding("accent folding", true, message));
  }

  private List<Row> labels(String moreTests) {
    return select(DialectProbe.sample(settings, moreTests, moreTests.isEmpty() ? SAMPLE : 50))
        .items();
  }

  private Reply<Row> search(String words) {
    return select(textSearch.all(Phrase.of(words, MatchMode.WORDS)));
  }

  private static boolean holds(Reply<Row> found, String wanted) {
    return found.items().stream().anyMatch(row -> text(row).equals(wanted));
  }

  private static String text(Row row) {
    Term.Literal label = row.literal();
    return label == null ? "" : label.text();
  }

  private Reply<Row> select(Select query) {
    Deadline deadline = Deadline.after(settings.connection().timeout().multipliedBy(2));
    return endpoint
        .select(query, SourceContext.apart(numbering, deadline, new AtomicInteger()))
        .join();
  }
}
