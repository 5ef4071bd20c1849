package dev.musubi.browse;

import static java.util.Comparator.comparingLong;
import static java.util.Comparator.naturalOrder;
import static java.util.stream.Collectors.groupingBy;

import dev.musubi.model.BadInputException;
import dev.musubi.model.DataSchema;
import dev.musubi.model.DataSchema.Cardinality;
import dev.musubi.model.DataSchema.ClassOutline;
import dev.musubi.model.DataSchema.PredicateOutline;
import dev.musubi.model.Query;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.SchemaSummary;
import dev.musubi.rdf.SchemaSummary.Group;
import dev.musubi.rdf.SchemaSummary.Join;
import dev.musubi.rdf.ValueKind;
import dev.musubi.search.describe.Labels;
import dev.musubi.source.SearchContext;
import dev.musubi.text.Closest;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the local sources' {@link SchemaSummary}s, which count groups of nodes with the same
 * classes, into a {@link DataSchema}, which has an entry for each class.
 */
public final class SchemaOutliner {
  private static final int MOST_TARGETS = 3;

  /** Stands for the class of the nodes that have none. */
  private static final String NO_CLASS = "";

  private static final String NO_CLASS_LABEL = "no class";

  /** The instances of one class in one source, and the joins that start from them. */
  private static final class Extent {
    final String type;
    final String source;
    final List<Group> groups;
    final List<List<Join>> joins = new ArrayList<>();
    long size;

    Extent(String type, String source, List<Group> groups) {
      this.type = type;
      this.source = source;
      this.groups = groups;
    }

    Stream<Join> joins() {
      return joins.stream().flatMap(List::stream);
    }
  }

  private final Query query;
  private final SearchContext context;

  public SchemaOutliner(Query query, SearchContext context) {
    this.query = query;
    this.context = context;
  }

  /**
   * The largest classes, up to the query's limit.
   *
   * @param name if not null, only the classes with this IRI, prefixed name or label are given
   */
  public DataSchema outline(@Nullable String name) {
    List<Extent> all = new ArrayList<>();
    context
        .ask(context.local(), (source, scope) -> source.summary(usage -> true, scope))
        .forEach((source, summary) -> all.addAll(extents(source.name(), summary)));
    all.sort(
        comparingLong((Extent extent) -> -extent.size)
            .thenComparing(extent -> extent.type)
            .thenComparing(extent -> extent.source));
    List<Extent> wanted = name == null ? all : named(name.strip(), all);
    List<Extent> shown = wanted.stream().limit(query.limit()).toList();
    Labels labels =
        labels(
            shown, shown.stream().flatMap(Extent::joins).map(Join::predicate).distinct().toList());
    return new DataSchema(
        shown.stream().map(extent -> outline(extent, labels)).toList(),
        wanted.size(),
        context.warnings());
  }

  private List<Extent> extents(String source, SchemaSummary summary) {
    Map<Integer, List<Join>> joins = summary.joins().stream().collect(groupingBy(Join::from));
    Map<String, Extent> extents = new LinkedHashMap<>();
    for (int i = 0; i < summary.groups().size(); i++) {
      context.budget().tick();
      Group group = summary.groups().get(i);
      List<Join> own = joins.getOrDefault(i, List.of());
      // Nodes with no class that are only ever objects have nothing to show.
      List<String> types =
          group.classes().isEmpty() && !own.isEmpty() ? List.of(NO_CLASS) : group.classes();
      for (String type : types.stream().filter(SchemaOutliner::canBeWritten).toList()) {
        Extent extent =
            extents.computeIfAbsent(type, key -> new Extent(key, source, summary.groups()));
        extent.size += group.size();
        extent.joins.add(own);
      }
    }
    return List.copyOf(extents.values());
  }

  /** A query cannot name a class that is a blank node. */
  private static boolean canBeWritten(String type) {
    return !type.startsWith("_:");
  }

  private List<Extent> named(String name, List<Extent> all) {
    List<String> iris = new ArrayList<>(context.prefixes().expansions(name));
    iris.add(name.replaceFirst("^<(.+)>$", "$1"));
    Labels labels = labels(all, List.of());
    List<Extent> found =
        all.stream()
            .filter(
                extent ->
                    iris.contains(extent.type)
                        || name.equalsIgnoreCase(label(extent, labels))
                        || name.equalsIgnoreCase(Iris.name(extent.type))
                        || name.equalsIgnoreCase(Iris.words(extent.type)))
            .toList();
    if (found.isEmpty()) {
      List<String> known = all.stream().map(extent -> label(extent, labels)).distinct().toList();
      throw new BadInputException(
          "no local source has instances of a class \"%s\"; %s"
              .formatted(
                  name,
                  Closest.among(name, known)
                      .map(near -> "did you mean \"" + near + "\"?")
                      .orElse("leave it out to see the largest")));
    }
    return found;
  }

  private Labels labels(List<Extent> extents, List<String> predicates) {
    IntSet nodes = new IntOpenHashSet();
    extents.stream()
        .filter(extent -> !extent.type.equals(NO_CLASS))
        .forEach(extent -> nodes.add(context.numbering().number(extent.type)));
    return new Labels(nodes, IntSet.of(), predicates, query.languages(), context);
  }

  private String label(Extent extent, Labels labels) {
    return extent.type.equals(NO_CLASS)
        ? NO_CLASS_LABEL
        : labels.node(context.numbering().number(extent.type)).label();
  }

  private ClassOutline outline(Extent extent, Labels labels) {
    List<PredicateOutline> predicates =
        extent.joins().collect(groupingBy(Join::predicate)).values().stream()
            .map(joins -> outline(joins, extent.groups, labels))
            .sorted(
                comparingLong((PredicateOutline one) -> -one.triples())
                    .thenComparing(PredicateOutline::iri))
            .toList();
    return new ClassOutline(
        extent.type.equals(NO_CLASS) ? null : extent.type,
        label(extent, labels),
        extent.source,
        extent.size,
        predicates);
  }

  /** The outline of the joins of one predicate. */
  private PredicateOutline outline(List<Join> joins, List<Group> groups, Labels labels) {
    Map<String, Long> targets = new HashMap<>();
    Map<String, Long> kinds = new HashMap<>();
    for (Join join : joins) {
      context.budget().tick();
      List<String> types =
          join.to() == SchemaSummary.LITERALS
              ? List.of()
              : groups.get(join.to()).classes().stream()
                  .filter(SchemaOutliner::canBeWritten)
                  .toList();
      types.forEach(type -> targets.merge(type, join.triples(), Long::sum));
      if (types.isEmpty()) {
        kinds.merge(nameOf(join.kind()), join.triples(), Long::sum);
      }
    }
    String predicate = joins.get(0).predicate();
    return new PredicateOutline(
        predicate,
        labels.predicate(predicate),
        joins.stream().mapToLong(Join::triples).sum(),
        commonestFirst(targets).limit(MOST_TARGETS).toList(),
        commonestFirst(kinds).toList(),
        joins.stream().collect(groupingBy(Join::from)).values().stream()
            .map(own -> cardinality(own, groups.get(own.get(0).from())))
            .max(naturalOrder())
            .orElseThrow());
  }

  /**
   * Whether a predicate has one value or many for a subject. Subjects are counted for each join
   * alone, so with several joins this may not be known.
   */
  private static Cardinality cardinality(List<Join> joins, Group subjects) {
    if (joins.stream().anyMatch(join -> join.triples() > join.subjects())
        || joins.stream().mapToLong(Join::triples).sum() > subjects.size()) {
      return Cardinality.MANY;
    }
    return joins.size() == 1 ? Cardinality.ONE : Cardinality.UNKNOWN;
  }

  private static String nameOf(ValueKind kind) {
    return kind == ValueKind.UNKNOWN ? "literal" : kind.name().toLowerCase(Locale.ROOT);
  }

  private static Stream<String> commonestFirst(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey);
  }
}
