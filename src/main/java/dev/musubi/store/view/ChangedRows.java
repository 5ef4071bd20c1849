package dev.musubi.store.view;

import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.WrittenPattern;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.AppendedTerms;
import dev.musubi.store.file.RecordSorter;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.index.RelayWriter;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of the relay indexes that differ once triples are read through the scaffolding. Each is
 * kept whole, so that a reader takes a row from here or from the store, and never merges the two.
 */
final class ChangedRows {
  private static final String SUBJECTS = "subjects";
  private static final String OBJECTS = "objects";
  private static final String PATTERNS = "patterns";
  private static final long SHARING_MEMORY = 1 << 20;

  private final Triples written;
  private final Scratch scratch;
  private final BitSet subjects = new BitSet();
  private final BitSet objects = new BitSet();
  private final WrittenPatterns patterns;
  private final RecordSorter bySubject;
  private final RecordSorter byObject;

  /** The term id of each rank. The predicate of a restriction may have none in the store. */
  private final IntArrayList predicates = new IntArrayList();

  private final Int2IntOpenHashMap ranks = new Int2IntOpenHashMap();

  private ChangedRows(Triples written, RoleTable roles, Scratch scratch, long memory) {
    patterns = new WrittenPatterns(written, roles);
    this.written = written;
    this.scratch = scratch;
    bySubject = new RecordSorter(scratch, memory / 3);
    byObject = new RecordSorter(scratch, memory / 3);
    IntStream.range(0, written.predicates().size())
        .map(written.predicates()::id)
        .forEach(this::rank);
  }

  /** The triples of a store as they are read. */
  static Triples read(Triples written, AppendedTerms derived, Sections sections) {
    BitSet subjects = subjects(sections);
    if (subjects.isEmpty()) {
      return new Triples(
          written.terms().abridged(), written.predicates(), written.spo(), written.ops());
    }
    return new Triples(
        written.terms().appending(derived),
        new PredicateTable(sections.under(Triples.PREDICATES), written.predicates(), subjects),
        written
            .spo()
            .replacing(
                subjects, new RelayIndex(sections.under(Triples.SPO), written.spo().firstKey())),
        written
            .ops()
            .replacing(
                IdLists.readSet(sections.get(OBJECTS)),
                new RelayIndex(sections.under(Triples.OPS), written.ops().firstKey())));
  }

  /** The subjects whose rows differ. */
  static BitSet subjects(Sections sections) {
    return IdLists.readSet(sections.get(SUBJECTS));
  }

  /** How the predicates that are read through other nodes are written, by their ids. */
  static Map<Integer, List<WrittenPattern>> patterns(Sections sections) {
    return WrittenPatterns.read(sections.get(PATTERNS));
  }

  static void write(
      Triples written,
      RoleTable roles,
      Scaffolding scaffolding,
      SimpleEdges edges,
      Scratch scratch,
      long memory,
      Sections into) {
    ChangedRows rows = new ChangedRows(written, roles, scratch, memory);
    BitSet touched = new BitSet();
    RelayIndex.Reader uses = written.ops().reader();
    RelayIndex.Reader facts = written.spo().reader();
    scaffolding
        .ids()
        .forEach(
            id -> {
              touched.set(id);
              forEach(uses, id, (rank, subject) -> touched.set(subject));
              for (int rank : roles.inOrder(Modelling.Role.PRINCIPALS)) {
                facts
                    .values(id, rank)
                    .intStream()
                    .filter(owner -> owner < written.endNode())
                    .forEach(touched::set);
              }
            });
    touched.stream()
        .forEach(
            subject -> rows.readSubject(subject, facts, scaffolding.has(subject) ? null : edges));
    into.put(SUBJECTS, IdLists.write(rows.subjects, scratch));
    into.put(PATTERNS, rows.patterns.write(scratch));
    if (!rows.subjects.isEmpty()) {
      rows.writeSubjects(memory / 3, into);
      rows.writeObjects(uses, into);
    }
  }

  /** Notes a subject's new row, which is empty without edges to read, unless it is the old one. */
  private void readSubject(int subject, RelayIndex.Reader facts, @Nullable SimpleEdges edges) {
    LongSet before = new LongOpenHashSet();
    forEach(facts, subject, (rank, object) -> before.add(pair(rank, object)));
    LongSet after = new LongOpenHashSet();
    if (edges != null) {
      edges.forEach(
          subject,
          (predicate, object, last) -> {
            after.add(pair(rank(predicate), object));
            patterns.add(predicate, last);
          });
    }
    if (!after.equals(before)) {
      subjects.set(subject);
      before
          .longStream()
          .filter(old -> !after.contains(old))
          .forEach(old -> objects.set((int) old));
      for (long triple : after) {
        bySubject.add(subject, (int) (triple >>> Integer.SIZE), (int) triple);
        byObject.add((int) triple, (int) (triple >>> Integer.SIZE), subject);
        if (!before.contains(triple)) {
          objects.set((int) triple);
        }
      }
    }
  }

  private void writeSubjects(long memory, Sections into) {
    RelayWriter spo =
        new RelayWriter(scratch, written.spo().firstKey(), new int[0], SHARING_MEMORY);
    PredicateTable.Writer table =
        new PredicateTable.Writer(scratch, predicates.toIntArray(), memory);
    bySubject.drainTriples(
        (subject, rank, object) -> {
          spo.add(subject, rank, object);
          table.add(subject, rank);
        });
    spo.finish(into.under(Triples.SPO));
    table.finish(into.under(Triples.PREDICATES));
  }

  private void writeObjects(RelayIndex.Reader uses, Sections into) {
    for (int id = objects.nextSetBit(0); id >= 0; id = objects.nextSetBit(id + 1)) {
      int object = id;
      forEach(
          uses,
          object,
          (rank, subject) -> {
            if (!subjects.get(subject)) {
              byObject.add(object, rank, subject);
            }
          });
    }
    RelayWriter ops =
        new RelayWriter(scratch, written.ops().firstKey(), new int[0], SHARING_MEMORY);
    byObject.drainTriples(
        (object, rank, subject) -> {
          if (objects.get(object)) {
            ops.add(object, rank, subject);
          }
        });
    ops.finish(into.under(Triples.OPS));
    into.put(OBJECTS, IdLists.write(objects, scratch));
  }

  private int rank(int predicate) {
    if (!ranks.containsKey(predicate)) {
      ranks.put(predicate, predicates.size());
      predicates.add(predicate);
    }
    return ranks.get(predicate);
  }

  private static long pair(int rank, int object) {
    return (long) rank << Integer.SIZE | object;
  }

  private static void forEach(RelayIndex.Reader reader, int key, RowVisitor rankAndValue) {
    for (reader.open(key); reader.nextPredicate(); ) {
      while (reader.hasValue()) {
        rankAndValue.accept(reader.predicate(), reader.nextValue());
      }
    }
  }

  @FunctionalInterface
  private interface RowVisitor {
    void accept(int rank, int value);
  }
}
