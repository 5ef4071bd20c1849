package dev.musubi.store.view;

import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Triples;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Finds the lists, names and redirects that cannot be read as they were meant, and tells the user.
 */
final class UnsoundStructures {
  /** A list, a container or a name node is long if it has more triples than this. */
  private static final int LONG = 200;

  /** How many triples may lead into one that is long. */
  private static final int MOST_SHARERS = 100;

  private final Triples triples;
  private final Consumer<String> notes;

  UnsoundStructures(Triples triples, Consumer<String> notes) {
    this.triples = triples;
    this.notes = notes;
  }

  /**
   * The cells of long lists that many subjects share.
   *
   * @param onward the predicates that lead on from a cell
   */
  BitSet widelySharedLists(BitSet cells, BitSet onward) {
    BitSet shared = widelyShared(cells, onward);
    tell(
        shared,
        "A long list has over " + MOST_SHARERS + " subjects, so its cells are read as plain nodes");
    return shared;
  }

  /**
   * The long name nodes that many subjects share.
   *
   * @param onward the predicates that lead from one name node to another
   */
  BitSet widelySharedNames(BitSet holders, BitSet onward) {
    BitSet shared = widelyShared(holders, onward);
    tell(
        shared,
        "A node with many names has over "
            + MOST_SHARERS
            + " subjects, so it is read as a plain node");
    return shared;
  }

  /**
   * Giving each subject all that such cells hold would take the square of the data's size. No cell
   * is walked more than {@code MOST_SHARERS} times as part of something long.
   */
  private BitSet widelyShared(BitSet cells, BitSet onward) {
    BitSet shared = new BitSet();
    Int2IntOpenHashMap sharers = new Int2IntOpenHashMap();
    RelayIndex.Reader uses = triples.ops().reader();
    RelayIndex.Reader facts = triples.spo().reader();
    for (int head = cells.nextSetBit(0); head >= 0; head = cells.nextSetBit(head + 1)) {
      int subjects = 0;
      for (uses.open(head); uses.nextPredicate(); ) {
        while (uses.hasValue()) {
          subjects += cells.get(uses.nextValue()) ? 0 : 1;
        }
      }
      if (subjects == 0 || shared.get(head)) {
        continue;
      }
      IntArrayList walked = IntArrayList.of(head);
      IntSet met = new IntOpenHashSet(walked);
      long length = 0;
      for (int i = 0; i < walked.size(); i++) {
        for (facts.open(walked.getInt(i)); facts.nextPredicate(); ) {
          for (; facts.hasValue(); length++) {
            int next = facts.nextValue();
            if (onward.get(facts.predicate())
                && cells.get(next)
                && !shared.get(next)
                && met.add(next)) {
              walked.add(next);
            }
          }
        }
      }
      for (int i = 0; length > LONG && i < walked.size(); i++) {
        int cell = walked.getInt(i);
        shared.set(cell, sharers.addTo(cell, subjects) + subjects > MOST_SHARERS);
      }
    }
    return shared;
  }

  /** Such a list is read all the same, with each member once. */
  void tellOfCircularLists() {
    BitSet rest = triples.ranks(List.of(Vocabulary.RDF + "rest"));
    BitSet cells = Scaffolding.subjects(triples, rest);
    BitSet closing = new BitSet();
    RelayIndex.Reader facts = triples.spo().reader();
    for (int head = cells.nextSetBit(0); head >= 0; head = cells.nextSetBit(head + 1)) {
      IntSet walked = new IntOpenHashSet();
      int at = head;
      for (; cells.get(at) && facts.hasAny(at, rest); at = facts.nextValue()) {
        cells.clear(at);
        walked.add(at);
      }
      if (walked.contains(at)) {
        closing.set(at);
      }
    }
    tell(closing, "A list runs in a circle, so each of its members is read once");
  }

  void tellOfEndlessRedirects(BitSet starts) {
    tell(
        starts,
        "A redirect does not end within "
            + Redirects.MOST
            + " steps and branches, so it is read as a plain edge");
  }

  private void tell(BitSet nodes, String what) {
    if (!nodes.isEmpty()) {
      int others = nodes.cardinality() - 1;
      notes.accept(
          what
              + ": at "
              + Syntax.of(triples.terms().term(nodes.nextSetBit(0)))
              + (others == 0 ? "" : String.format(Locale.ROOT, " and %,d more", others))
              + ".");
    }
  }
}
