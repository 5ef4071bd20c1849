package dev.musubi.store.load;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Progress;
import dev.musubi.rdf.Term;
import dev.musubi.store.dictionary.Role;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.file.Bytes;
import dev.musubi.store.file.Cursor;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.RecordSorter;
import dev.musubi.store.file.RunMerge;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.index.PredicateTable;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The input's triples in the store's final ids, which come from merging the terms of all chunks
 * into one dictionary.
 */
final class NumberedTriples {
  /** How many end values get a short id. The first 128 take one byte, and the rest two. */
  private static final int COMMON = 4096;

  /** A term used less often would not repay its entry in the table. */
  private static final int COMMON_USES = 8;

  private static final List<Role> ROLES = List.of(Role.values());

  private record Use(Role role, int rank, long count) {
    static final Comparator<Use> RAREST_FIRST =
        Comparator.comparingLong(Use::count).thenComparing(Use::role).thenComparingInt(Use::rank);
  }

  private final List<Chunks.Chunk> chunks;
  private final TermDictionary.Writer dictionary;

  /** For each chunk and each of its terms: the term's number there, its role and its rank. */
  private final List<Bytes> renumberings = new ArrayList<>();

  private final int[] starts = new int[ROLES.size() + 1];
  private final PriorityQueue<Use> subjects = new PriorityQueue<>(Use.RAREST_FIRST);
  private final PriorityQueue<Use> predicates = new PriorityQueue<>(Use.RAREST_FIRST);
  private final PriorityQueue<Use> objects = new PriorityQueue<>(Use.RAREST_FIRST);

  /** Adds every term of the chunks to the dictionary, and leaves it to be finished. */
  NumberedTriples(
      List<Chunks.Chunk> chunks,
      TermDictionary.Writer dictionary,
      Scratch scratch,
      Progress progress) {
    this.chunks = chunks;
    this.dictionary = dictionary;
    List<Output> outputs = chunks.stream().map(chunk -> scratch.newOutput()).toList();
    merge(
        outputs,
        new StageProgress(
            progress,
            "Merging terms",
            chunks.stream().mapToLong(Chunks.Chunk::termCount).sum(),
            "terms"));
    outputs.forEach(output -> renumberings.add(output.finish()));
    for (int i = 0; i < ROLES.size(); i++) {
      starts[i + 1] = starts[i] + dictionary.size(ROLES.get(i));
    }
  }

  private void merge(List<Output> outputs, StageProgress tally) {
    RunMerge merge = new RunMerge(chunks.stream().map(Chunks.Chunk::terms).toList());
    byte[] term = new byte[0];
    IntArrayList runsAndNumbers = new IntArrayList();
    long[] uses = new long[Chunks.POSITIONS];
    boolean more = merge.next();
    for (int count = 1; more; count++) {
      if (count == Integer.MAX_VALUE) {
        throw new BadInputException(
            "the files have over 2 billion distinct terms; split them among several sources");
      }
      int length = merge.length();
      term = ByteArrays.grow(term, length, 0);
      System.arraycopy(merge.bytes(), 0, term, 0, length);
      runsAndNumbers.clear();
      Arrays.fill(uses, 0);
      do {
        runsAndNumbers.add(merge.run());
        runsAndNumbers.add(merge.payload().readVarint());
        for (int position = 0; position < uses.length; position++) {
          uses[position] += merge.payload().readVarint();
        }
        tally.step();
        more = merge.next();
      } while (more && Arrays.equals(term, 0, length, merge.bytes(), 0, merge.length()));

      Role role = term[0] == Term.LITERAL ? Role.LITERAL : Role.of(uses[0] > 0, uses[2] > 0);
      int rank = dictionary.add(role, term, length);
      noteUses(role, rank, uses);
      for (int i = 0; i < runsAndNumbers.size(); i += 2) {
        Output renumbering = outputs.get(runsAndNumbers.getInt(i));
        renumbering.writeVarint(runsAndNumbers.getInt(i + 1));
        renumbering.writeByte(ROLES.indexOf(role));
        renumbering.writeVarint(rank);
      }
    }
  }

  private void noteUses(Role role, int rank, long[] uses) {
    keepIfCommon(subjects, role, rank, uses[0]);
    if (uses[1] > 0) {
      predicates.add(new Use(role, rank, uses[1]));
    }
    keepIfCommon(objects, role, rank, uses[2]);
  }

  private static void keepIfCommon(PriorityQueue<Use> common, Role role, int rank, long count) {
    if (count >= (common.size() < COMMON ? COMMON_USES : common.element().count() + 1)) {
      common.add(new Use(role, rank, count));
      if (common.size() > COMMON) {
        common.remove();
      }
    }
  }

  /** How many triples there are, repeats included. */
  long size() {
    return chunks.stream().mapToLong(Chunks.Chunk::tripleCount).sum();
  }

  /** The first id of a partition. */
  int start(Role role) {
    return starts[ROLES.indexOf(role)];
  }

  int[] commonSubjects() {
    return ids(subjects);
  }

  int[] commonObjects() {
    return ids(objects);
  }

  /** The ids of all predicates, in order of rank. */
  int[] predicates() {
    return ids(predicates);
  }

  private int[] ids(PriorityQueue<Use> uses) {
    return uses.stream()
        .sorted(Use.RAREST_FIRST.reversed())
        .mapToInt(use -> start(use.role()) + use.rank())
        .toArray();
  }

  /** Reports each triple as subject id, predicate rank and object id, in the order of the input. */
  void forEach(RecordSorter.TripleConsumer consumer) {
    Int2IntOpenHashMap ranks = PredicateTable.ranksOf(predicates());
    for (int chunk = 0; chunk < chunks.size(); chunk++) {
      int[] ids = new int[chunks.get(chunk).termCount()];
      for (Cursor in = renumberings.get(chunk).cursor(0); in.hasMore(); ) {
        int number = in.readVarint();
        ids[number] = starts[in.readByte()] + in.readVarint();
      }
      for (Cursor in = chunks.get(chunk).triples().cursor(0); in.hasMore(); ) {
        consumer.accept(
            ids[in.readVarint()], ranks.get(ids[in.readVarint()]), ids[in.readVarint()]);
      }
    }
  }
}
