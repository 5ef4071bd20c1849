package dev.musubi.source.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.SchemaSummary;
import dev.musubi.rdf.SchemaSummary.Group;
import dev.musubi.rdf.SchemaSummary.Join;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.ValueKind;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Reply;
import dev.musubi.source.Source;
import dev.musubi.source.SourceContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Learns an endpoint's {@link SchemaSummary} from the first instances of its classes: of all if
 * they are few, and else of those that a line names.
 */
final class EndpointSummary {
  private static final int FEW_CLASSES = 22;
  private static final int MOST_NAMED_CLASSES = 6;
  private static final int INSTANCES = 200;
  private static final int TRIPLES = 5_000;

  /** Stands for the class of the nodes that have none. */
  private static final String UNTYPED = "";

  /**
   * Finds an object of {@code owl:sameAs} that is in another triple here as well. If there is none,
   * only one of any set of twins has other triples here.
   */
  private static final Select INNER_TWIN =
      new Select(
          "?s",
          """
          { SELECT ?s WHERE { ?x %1$s ?s . { ?s ?p ?y } UNION { ?y ?p ?s } \
          FILTER (?p != %1$s || !sameTerm(?x, ?y)) } LIMIT 1 }"""
              .formatted(Syntax.iri(Vocabulary.SAME_AS)),
          Select.Form.DISPENSABLE);

  /** Binds ?h to how many objects are numbers, years and dates, with spaces between. */
  private static final String TEXT_COUNTS =
      Stream.of(ValueKind.NUMERAL, "^(1[0-9]{3}|20[0-9]{2})$", "^-?[0-9]{4}-[0-9]{2}")
          .map(Syntax::string)
          .map("STR(SUM(IF(isLiteral(?x) && REGEX(STR(?x), %s), 1, 0)))"::formatted)
          .collect(joining(", ' ', ", "(CONCAT(", ") AS ?h)"));

  private final Queries queries;
  private final EndpointVocabulary vocabulary;
  private final List<String> types;
  private final List<String> labels;
  private volatile boolean lacksInnerTwins;

  EndpointSummary(
      Queries queries, EndpointVocabulary vocabulary, List<String> types, List<String> labels) {
    this.queries = queries;
    this.vocabulary = vocabulary;
    this.types = types;
    this.labels = labels;
  }

  /** Whether a summary has shown that no join here has to cross {@code owl:sameAs}. */
  boolean lacksInnerTwins() {
    return lacksInnerTwins;
  }

  CompletableFuture<Reply<SchemaSummary>> learn(
      Predicate<Source.Usage> isNamed, SourceContext scope) {
    return vocabulary
        .list(Source.TermKind.CLASS, scope)
        .thenCompose(
            listed -> {
              Map<String, Select> byClass = new LinkedHashMap<>();
              chosen(listed, isNamed).forEach(type -> byClass.put(type, joinsOf(type)));
              List<Select> all = new ArrayList<>(byClass.values());
              all.add(INNER_TWIN);
              return queries
                  .ask(all, scope)
                  .thenApply(
                      replies -> {
                        Reply<Row> twins = requireNonNull(replies.get(INNER_TWIN));
                        lacksInnerTwins = twins.isWhole() && twins.items().isEmpty();
                        Map<String, List<Row>> rows = new LinkedHashMap<>();
                        byClass.forEach(
                            (type, query) ->
                                rows.put(type, requireNonNull(replies.get(query)).items()));
                        // No row of a result depends on a summary, so a short one is no shortfall.
                        return Reply.whole(List.of(summary(rows, isLarge(listed))));
                      });
            });
  }

  private static boolean isLarge(List<Source.Usage> classes) {
    return classes.contains(Source.Usage.UNLISTED)
        || spellable(classes).size() > SchemaSummary.FEW_GROUPS;
  }

  private static List<String> chosen(List<Source.Usage> listed, Predicate<Source.Usage> isNamed) {
    List<String> all = spellable(listed);
    if (all.size() <= FEW_CLASSES && !listed.contains(Source.Usage.UNLISTED)) {
      List<String> withUntyped = new ArrayList<>(all);
      withUntyped.add(UNTYPED);
      return withUntyped;
    }
    return spellable(listed.stream().filter(isNamed).toList()).stream()
        .limit(MOST_NAMED_CLASSES)
        .toList();
  }

  private static List<String> spellable(List<Source.Usage> classes) {
    return classes.stream()
        .map(Source.Usage::term)
        .filter(Select::canSpell)
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * Rows of a predicate, the objects' class as ?s, an object, the triples, their subjects and the
   * {@link #TEXT_COUNTS}.
   */
  private Select joinsOf(String type) {
    String triples =
        type.equals(UNTYPED)
            ? "?n ?p ?x FILTER NOT EXISTS { " + typed("?n", "?any") + " }"
            : "{ SELECT ?n WHERE { %s } LIMIT %d } ?n ?p ?x"
                .formatted(typed("?n", Syntax.iri(type)), INSTANCES);
    return new Select(
        "?p ?s ?o ?c ?t ?h",
        "{ SELECT ?p ?s (SAMPLE(?x) AS ?o) (COUNT(*) AS ?c) (COUNT(DISTINCT ?n) AS ?t) "
            + TEXT_COUNTS
            + " WHERE { "
            + "{ SELECT ?n ?p ?x WHERE { %s } LIMIT %d } OPTIONAL { %s } } GROUP BY ?p ?s }"
                .formatted(triples, TRIPLES, typed("?x", "?s")),
        Select.Form.DISPENSABLE);
  }

  private String typed(String node, String type) {
    return types.stream()
        .map(predicate -> "{ " + node + " " + Syntax.iri(predicate) + " " + type + " }")
        .collect(joining(" UNION "));
  }

  private SchemaSummary summary(Map<String, List<Row>> rowsByClass, boolean isExcerpt) {
    List<String> classes = new ArrayList<>(rowsByClass.keySet());
    List<Join> joins = new ArrayList<>();
    rowsByClass.forEach(
        (type, rows) -> {
          for (Row row : rows) {
            String predicate = row.predicate();
            if (predicate != null && !types.contains(predicate) && !labels.contains(predicate)) {
              Term.Literal literal = row.literal();
              joins.add(
                  new Join(
                      classes.indexOf(type),
                      predicate,
                      literal == null ? index(row.subject(), classes) : SchemaSummary.LITERALS,
                      literal == null ? ValueKind.NODE : kind(row, literal),
                      row.count(),
                      row.tie()));
            }
          }
        });
    List<Group> groups = new ArrayList<>();
    for (String type : classes) {
      List<Row> rows = rowsByClass.getOrDefault(type, List.of());
      groups.add(
          new Group(
              type.equals(UNTYPED) ? List.of() : List.of(type),
              rows.stream().mapToInt(Row::tie).max().orElse(1),
              rows.stream()
                  .filter(row -> row.predicate() != null && labels.contains(row.predicate()))
                  .mapToInt(Row::tie)
                  .max()
                  .orElse(rows.isEmpty() ? 1 : 0)));
    }
    return new SchemaSummary(groups, joins, isExcerpt);
  }

  /** The kind of most of a row's literals. One sample could be a year among dates, or "unknown". */
  @SuppressWarnings("EnumOrdinal") // the counts are never stored
  private static ValueKind kind(Row row, Term.Literal sample) {
    ValueKind sampled = ValueKind.of(sample);
    int[] found =
        Arrays.stream(requireNonNullElse(row.hit(), "").split(" ", -1))
            .mapToInt(Row::number)
            .toArray();
    if (found.length != 3 || sampled == ValueKind.BOOLEAN) {
      return sampled;
    }
    int years = sample.datatype().equals(Vocabulary.XSD + "gYear") ? found[0] : found[1];
    int[] counts = new int[ValueKind.values().length];
    counts[ValueKind.NUMBER.ordinal()] = found[0] - years;
    counts[ValueKind.YEAR.ordinal()] = years;
    counts[ValueKind.DATE.ordinal()] = found[2];
    counts[ValueKind.TEXT.ordinal()] = row.count() - found[0] - found[2];
    return ValueKind.commonest(counts);
  }

  private static int index(@Nullable String type, List<String> classes) {
    String key = type == null ? UNTYPED : type;
    if (!classes.contains(key)) {
      classes.add(key);
    }
    return classes.indexOf(key);
  }
}
