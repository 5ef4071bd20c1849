package dev.musubi.store.view;

import dev.musubi.rdf.SchemaSummary;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.ValueKind;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.file.Bytes;
import dev.musubi.store.file.Cursor;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts a store's {@link SchemaSummary} in two passes: one groups the nodes, one counts triples.
 */
final class SummaryCounter {
  // groups: their number; for each, its size, its named nodes, its number of classes and their ids
  // joins:  for each, from, the predicate's rank, to + 1, the kind if they are literals, triples
  //         and subjects

  /** Past half of these, a node is grouped by its first class alone. Past all, it is left out. */
  private static final int MOST_GROUPS = 20_000;

  private static final int MOST_JOINS = 200_000;

  /**
   * The kind of a join's literals is judged by so many, and after those by a sample at regular
   * steps.
   */
  private static final int FIRST_LITERALS = 24;

  private static final int LITERAL_STRIDE = 997;

  /** A node's group is kept as its index plus one, so that 0 stands for none. */
  private static final int NO_GROUP = 0;

  private static final class GroupCount {
    final int number;
    long size;
    long named;

    GroupCount(int number) {
      this.number = number;
    }
  }

  private static final class JoinCount {
    int @Nullable [] kinds;
    long triples;
    long subjects;
    int lastSubject = -1;
  }

  private final Triples triples;
  private final BitSet types;
  private final BitSet naming;
  private final char[] groupOf;

  /** By the ids of their classes, or without any, by one negative number for their predicate. */
  private final Map<IntList, GroupCount> groups = new LinkedHashMap<>();

  private final Long2ObjectMap<JoinCount> joins = new Long2ObjectLinkedOpenHashMap<>();

  /**
   * A counter for some triples.
   *
   * @param types the ranks of the predicates that give a class
   * @param naming those of the predicates that give a name
   */
  SummaryCounter(Triples triples, BitSet types, BitSet naming) {
    this.triples = triples;
    this.types = types;
    this.naming = naming;
    groupOf = new char[triples.endNode()];
  }

  Bytes count(Scratch scratch) {
    groupNodes();
    countJoins();
    return write(scratch.newOutput());
  }

  private void groupNodes() {
    RelayIndex.Reader facts = triples.spo().reader();
    RelayIndex.Reader uses = triples.ops().reader();
    IntArrayList key = new IntArrayList();
    for (int id = triples.firstNode(); id < triples.endNode(); id++) {
      key.clear();
      boolean isNamed = false;
      int commonest = -1;
      for (facts.open(id); facts.nextPredicate(); ) {
        isNamed |= naming.get(facts.predicate());
        if (types.get(facts.predicate())) {
          for (int type; facts.hasValue() && (type = facts.nextValue()) < triples.endNode(); ) {
            key.add(type);
          }
        } else if (commonest < 0 && !naming.get(facts.predicate())) {
          commonest = 2 * facts.predicate(); // ranks rise, and the commonest has the lowest
        }
      }
      for (uses.open(id); key.isEmpty() && commonest < 0 && uses.nextPredicate(); ) {
        commonest = types.get(uses.predicate()) ? -1 : 2 * uses.predicate() + 1;
      }
      if (key.isEmpty() && commonest >= 0) {
        key.add(-1 - commonest);
      }
      GroupCount group = key.isEmpty() ? null : group(key);
      if (group != null) {
        groupOf[id] = (char) group.number;
        group.size++;
        group.named += isNamed ? 1 : 0;
      }
    }
  }

  private @Nullable GroupCount group(IntArrayList key) {
    if (groups.size() >= MOST_GROUPS / 2 && !groups.containsKey(key)) {
      key.size(1);
    }
    GroupCount group = groups.get(key);
    if (group == null && groups.size() < MOST_GROUPS) {
      group = new GroupCount(groups.size() + 1);
      groups.put(key.clone(), group);
    }
    return group;
  }

  private void countJoins() {
    RelayIndex.Reader facts = triples.spo().reader();
    TermDictionary.Reader terms = triples.terms().reader();
    for (int id = triples.firstNode(); id < triples.endNode(); id++) {
      for (facts.open(id); groupOf[id] != NO_GROUP && facts.nextPredicate(); ) {
        int rank = facts.predicate();
        while (!types.get(rank) && !naming.get(rank) && facts.hasValue()) {
          int object = facts.nextValue();
          boolean isNode = object < triples.endNode();
          if (isNode ? groupOf[object] != NO_GROUP : !triples.terms().isTripleTerm(object)) {
            JoinCount join = add(id, rank, isNode ? groupOf[object] : NO_GROUP);
            if (join != null && !isNode) {
              sample(join, object, terms);
            }
          }
        }
      }
    }
  }

  private @Nullable JoinCount add(int subject, int rank, int objects) {
    long key = (long) rank << Integer.SIZE | (long) groupOf[subject] << Character.SIZE | objects;
    JoinCount join = joins.get(key);
    if (join == null && joins.size() < MOST_JOINS) {
      join = new JoinCount();
      joins.put(key, join);
    }
    if (join != null) {
      join.triples++;
      join.subjects += join.lastSubject == subject ? 0 : 1;
      join.lastSubject = subject;
    }
    return join;
  }

  @SuppressWarnings("EnumOrdinal") // the counts are never stored
  private static void sample(JoinCount join, int literal, TermDictionary.Reader terms) {
    if (join.triples <= FIRST_LITERALS || join.triples % LITERAL_STRIDE == 0) {
      int[] kinds = join.kinds == null ? new int[ValueKind.values().length] : join.kinds;
      kinds[ValueKind.of((Term.Literal) terms.term(literal)).ordinal()]++;
      join.kinds = kinds;
    }
  }

  private Bytes write(Output out) {
    out.writeVarint(groups.size());
    groups.forEach(
        (key, group) -> {
          out.writeVarint(group.size);
          out.writeVarint(group.named);
          IntList classes = key.getInt(0) < 0 ? IntList.of() : key;
          out.writeVarint(classes.size());
          classes.forEach((int type) -> out.writeVarint(type));
        });
    for (Long2ObjectMap.Entry<JoinCount> entry : joins.long2ObjectEntrySet()) {
      long key = entry.getLongKey();
      JoinCount join = entry.getValue();
      out.writeVarint((char) (key >>> Character.SIZE) - 1);
      out.writeVarint(key >>> Integer.SIZE);
      out.writeVarint((char) key);
      if (join.kinds != null) {
        out.writeString(ValueKind.commonest(join.kinds).name());
      }
      out.writeVarint(join.triples);
      out.writeVarint(join.subjects);
    }
    return out.finish();
  }

  static SchemaSummary read(Bytes section, Triples triples) {
    Cursor in = section.cursor(0);
    TermDictionary.Reader terms = triples.terms().reader();
    List<SchemaSummary.Group> groups = new ArrayList<>();
    for (int left = in.readVarint(); left > 0; left--) {
      long size = in.readVarlong();
      long named = in.readVarlong();
      List<String> classes = new ArrayList<>(1);
      for (int count = in.readVarint(); count > 0; count--) {
        if (terms.term(in.readVarint()) instanceof Term.Iri type) {
          classes.add(type.value());
        }
      }
      groups.add(new SchemaSummary.Group(classes, size, named));
    }
    @Nullable String[] predicates = new String[triples.predicates().size()];
    List<SchemaSummary.Join> joins = new ArrayList<>();
    while (in.hasMore()) {
      int from = in.readVarint();
      int rank = in.readVarint();
      int to = in.readVarint() - 1;
      String predicate = predicates[rank] == null ? triples.predicateIri(rank) : predicates[rank];
      predicates[rank] = predicate;
      ValueKind kind =
          to == SchemaSummary.LITERALS ? ValueKind.valueOf(in.readString()) : ValueKind.NODE;
      joins.add(
          new SchemaSummary.Join(from, predicate, to, kind, in.readVarlong(), in.readVarlong()));
    }
    return new SchemaSummary(groups, joins);
  }
}
