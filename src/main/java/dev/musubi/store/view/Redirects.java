package dev.musubi.store.view;

import dev.musubi.rdf.Modelling.Role;
import dev.musubi.store.Triples;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/** Follows a store's redirects to their ends. For one thread. */
final class Redirects {
  /** How many redirects may lead on from one node, in a chain or side by side. */
  static final int MOST = 32;

  private final Triples written;
  private final BitSet ranks;
  private final RelayIndex.Reader facts;

  Redirects(Triples written, RoleTable roles) {
    this.written = written;
    ranks = roles.of(Role.REDIRECTS);
    facts = written.spo().reader();
  }

  /**
   * The nodes at which the redirects from one end. That is the node itself if it has none, and no
   * node if they run in a circle or are more than {@link #MOST}.
   */
  IntList ends(int start) {
    IntList ends = new IntArrayList(1);
    IntList reached = IntArrayList.of(start);
    for (int i = 0; i < reached.size(); i++) {
      int before = reached.size();
      for (facts.open(reached.getInt(i)); facts.nextPredicate(); ) {
        while (ranks.get(facts.predicate()) && facts.hasValue()) {
          int next = facts.nextValue();
          if (!written.terms().isLiteral(next)) {
            if (reached.size() > MOST) {
              return IntList.of();
            }
            reached.add(next);
          }
        }
      }
      if (reached.size() == before) {
        ends.add(reached.getInt(i));
      }
    }
    return ends;
  }
}
