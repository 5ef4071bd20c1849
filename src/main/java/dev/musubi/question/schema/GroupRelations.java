package dev.musubi.question.schema;

import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.SchemaSummary;
import dev.musubi.rdf.SchemaSummary.Join;
import dev.musubi.rdf.ValueKind;
import dev.musubi.source.SearchContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Works out from the summaries which relations the nodes of some groups have: how many of them have
 * each, and where it leads. The {@link SchemaGraph} keeps the results for all lines.
 */
public final class GroupRelations {
  /**
   * Nearly every predicate occurs at some node without a class, so of those nodes only the
   * commonest relations are kept.
   */
  private static final int MOST_RELATIONS = 200;

  private static final int MAIN_GROUPS = 5;

  private final SchemaGraph schema;

  GroupRelations(SchemaGraph schema) {
    this.schema = schema;
  }

  /** The groups that have a predicate as its subjects. */
  public BitSet subjectsOf(SchemaTerm term) {
    return schema.remembered(
        term,
        () -> {
          Map<Integer, Long> holders = new LinkedHashMap<>();
          joins(term.steps, true, false)
              .forEach(join -> holders.merge(join.from(), join.triples(), Long::sum));
          BitSet found = main(holders);
          found.or(whole(term, false, true).target);
          return found;
        });
  }

  /**
   * The groups that some triples are at. If they are no one kind of thing, only the commonest are
   * kept.
   */
  private BitSet main(Map<Integer, Long> triples) {
    BitSet found = new BitSet();
    triples.keySet().forEach(found::set);
    if (!schema.isDistinct(found)) {
      found.clear();
      SchemaGraph.largest(triples, MAIN_GROUPS).forEach(found::set);
    }
    return found;
  }

  /** A predicate as a relation of whatever has it. */
  Relation whole(SchemaTerm term, boolean forward, boolean toNodes) {
    return schema.remembered(
        new Tallies.Key(term, forward, toNodes),
        () -> {
          List<PathStep> steps =
              term.path.isEmpty() ? term.steps : List.of(lastStep(term, forward));
          List<Leg> legs = new ArrayList<>();
          joins(steps, true, toNodes)
              .forEach(join -> legs.add(new Leg(join, forward || !term.path.isEmpty())));
          joins(steps, false, toNodes)
              .forEach(join -> legs.add(new Leg(join, !forward && term.path.isEmpty())));
          return relation(new Tallies.Key(term, forward, toNodes), legs, 1);
        });
  }

  private static PathStep lastStep(SchemaTerm path, boolean forward) {
    return forward ? path.path.get(path.path.size() - 1) : path.path.get(0).reversed();
  }

  private List<Join> joins(List<PathStep> steps, boolean forward, boolean toNodes) {
    return steps.stream()
        .filter(step -> step.forward() == forward)
        .flatMap(step -> schema.joinsOf(step.predicate()).stream())
        .filter(join -> toNodes == (join.kind() == ValueKind.NODE) && (toNodes || forward))
        .toList();
  }

  /** A join, and whether it is followed from its subjects. */
  private record Leg(Join join, boolean forward) {}

  /** The relations of some groups. Of very many, the largest stand for all. */
  List<Relation> of(BitSet some, SearchContext context) {
    return schema.remembered(
        some,
        () -> {
          if (some.cardinality() == 1) {
            return countRelations(some.nextSetBit(0), context);
          }
          Map<Tallies.Key, Relation> merged = new LinkedHashMap<>();
          double size = (double) Math.max(1, schema.size(some));
          for (int group :
              some.stream()
                  .boxed()
                  .sorted(Comparator.comparingLong(group -> -schema.groups.get(group).size()))
                  .limit(SchemaSummary.FEW_GROUPS)
                  .toList()) {
            BitSet one = new BitSet();
            one.set(group);
            for (Relation own : of(one, context)) {
              merged.merge(
                  new Tallies.Key(own.term, own.forward, own.leadsToNodes()),
                  own.withShare(
                      own.share * (double) schema.groups.get(group).size() / size, own.fanOut),
                  Relation::plus);
            }
          }
          return merged.values().stream()
              .sorted(Comparator.comparingDouble(own -> -own.share))
              .limit(MOST_RELATIONS)
              .toList();
        });
  }

  private List<Relation> countRelations(int group, SearchContext context) {
    List<Leg> legs = new ArrayList<>();
    schema.leaving.get(group).forEach(join -> legs.add(new Leg(join, true)));
    schema.arriving.get(group).forEach(join -> legs.add(new Leg(join, false)));
    Map<String, Long> uses = new LinkedHashMap<>();
    legs.forEach(leg -> uses.merge(leg.join().predicate(), leg.join().subjects(), Long::sum));
    Set<String> predicates = new HashSet<>(SchemaGraph.largest(uses, MOST_RELATIONS));
    schema.terms.load(predicates, List.of(), context);
    Tallies<Leg> tallies = new Tallies<>(schema);
    for (Leg leg : legs) {
      if (predicates.contains(leg.join().predicate())) {
        tallies.add(
            leg.join().predicate(), leg.forward(), leg.join().kind() == ValueKind.NODE, leg);
      }
    }
    double size = (double) schema.groups.get(group).size();
    return tallies.entries().stream()
        .map(entry -> relation(entry.getKey(), entry.getValue(), size))
        .toList();
  }

  @SuppressWarnings("EnumOrdinal") // the counts are never stored
  private Relation relation(Tallies.Key key, List<Leg> legs, double size) {
    Map<Integer, Long> ends = new LinkedHashMap<>();
    int[] kinds = new int[ValueKind.values().length];
    double triples = 0;
    double toTyped = 0;
    double holders = 0;
    for (Leg leg : legs) {
      Join join = leg.join();
      int end = leg.forward() ? join.to() : join.from();
      if (end != SchemaSummary.LITERALS) {
        ends.merge(end, join.triples(), Long::sum);
        toTyped += schema.isTyped(end) ? (double) join.triples() : 0;
      }
      kinds[join.kind().ordinal()] += (int) Math.min(join.triples(), 1 << 16);
      triples += (double) join.triples();
      holders +=
          (double)
              (leg.forward()
                  ? join.subjects()
                  : Math.min(join.triples(), schema.groups.get(join.to()).size()));
    }
    BitSet target = main(ends);
    return new Relation(
        key.term(),
        key.forward(),
        key.toNodes() ? ValueKind.NODE : ValueKind.commonest(kinds),
        target,
        triples > 0 && toTyped >= Sort.TYPED * triples,
        Math.min(1, holders / size),
        triples / Math.max(1, holders));
  }
}
