package dev.musubi.store.view;

import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Triples;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.view.Scaffolding.Purpose;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads a subject's triples through the scaffolding that they lead into: on to each member of a
 * list, the filler of a restriction, the value of a statement and the target of a redirect. For one
 * thread.
 */
final class SimpleEdges {
  private static final Pattern WIKIBASE_CLAIM = Pattern.compile("/prop/(P\\d+)$");

  /**
   * A triple as it is written, in term ids, and the one before it on the way from the subject. It
   * is no record, since a list can be too long to compare recursively.
   */
  static final class Step {
    final @Nullable Step before;
    final int subject;
    final int predicate;
    final int object;

    private Step(@Nullable Step before, int subject, int predicate, int object) {
      this.before = before;
      this.subject = subject;
      this.predicate = predicate;
      this.object = object;
    }
  }

  /** Takes one triple as it is read, in term ids, and the last of those that it stands for. */
  @FunctionalInterface
  interface Visitor {
    void visit(int predicate, int object, Step last);
  }

  /** A node that has been reached, and the predicate of the edge that leads there. */
  private record Arrival(int predicate, int node, Step last) {}

  private final Triples written;
  private final RoleTable roles;
  private final Scaffolding scaffolding;
  private final BitSet onward;
  private final RelayIndex.Reader row;
  private final RelayIndex.Reader inner;
  private final Int2IntOpenHashMap directClaims = new Int2IntOpenHashMap();
  private final int type;
  private final int intersectionOf;
  private final int equivalentClass;
  private final int subClassOf;

  SimpleEdges(Triples written, RoleTable roles, Scaffolding scaffolding) {
    this.written = written;
    this.roles = roles;
    this.scaffolding = scaffolding;
    onward = roles.anyOf(Role.MEMBERS, Role.OPERANDS);
    row = written.spo().reader();
    inner = written.spo().reader();
    type = id(Vocabulary.TYPE);
    intersectionOf = id(Vocabulary.OWL + "intersectionOf");
    equivalentClass = id(Vocabulary.OWL + "equivalentClass");
    subClassOf = id(Vocabulary.SUBCLASS_OF);
  }

  /** Visits the triples of a subject as they are read. One may come more than once. */
  void forEach(int subject, Visitor visitor) {
    for (row.open(subject); row.nextPredicate(); ) {
      int predicate = written.predicates().id(row.predicate());
      while (row.hasValue()) {
        int object = row.nextValue();
        Step first = new Step(null, subject, predicate, object);
        if (!scaffolding.has(object)
            || (predicate == type && scaffolding.of(Purpose.PLACEHOLDER).get(object))) {
          visitor.visit(predicate, object, first);
        } else {
          readThrough(new Arrival(directClaim(predicate), object, first), subject, visitor);
        }
      }
    }
  }

  /** Each node is entered once under a predicate, so a list that runs in a circle ends. */
  private void readThrough(Arrival start, int subject, Visitor visitor) {
    LongSet entered = new LongOpenHashSet();
    Deque<Arrival> open = new ArrayDeque<>(List.of(start));
    while (!open.isEmpty()) {
      Arrival at = open.remove();
      if (!scaffolding.has(at.node())) {
        if (at.node() != subject) {
          visitor.visit(at.predicate(), at.node(), at.last());
        }
      } else if (entered.add((long) at.predicate() << Integer.SIZE | at.node())) {
        if (scaffolding.of(Purpose.REDIRECT).get(at.node())) {
          goOn(at, roles.of(Role.REDIRECTS), open);
        } else if (scaffolding.of(Purpose.EDGE).get(at.node()) && !isWithdrawn(at.node())) {
          restricted(at).ifPresent(within -> goOn(within, onward, open));
        }
      }
    }
  }

  private void goOn(Arrival at, BitSet ranks, Deque<Arrival> open) {
    for (inner.open(at.node()); inner.nextPredicate(); ) {
      int link = written.predicates().id(inner.predicate());
      // What is the same as an intersection is only a kind of each of its operands.
      int predicate =
          link == intersectionOf && at.predicate() == equivalentClass && subClassOf >= 0
              ? subClassOf
              : at.predicate();
      while (ranks.get(inner.predicate()) && inner.hasValue()) {
        int next = inner.nextValue();
        open.add(new Arrival(predicate, next, new Step(at.last(), at.node(), link, next)));
      }
    }
  }

  /**
   * The arrival under a restriction's own predicate; none if the restriction is not said to hold.
   */
  private Optional<Arrival> restricted(Arrival at) {
    for (int rank : roles.inOrder(Role.ON_PROPERTY)) {
      if (inner.open(at.node(), rank)) {
        int property = inner.nextValue();
        int entering = written.predicates().rank(at.predicate());
        boolean holds =
            at.predicate() == subClassOf
                || (entering >= 0 && roles.of(Role.RESTRICTED_BY).get(entering));
        return holds && written.terms().term(property) instanceof Term.Iri
            ? Optional.of(
                new Arrival(
                    property,
                    at.node(),
                    new Step(at.last(), at.node(), written.predicates().id(rank), property)))
            : Optional.empty();
      }
    }
    return Optional.of(at);
  }

  private boolean isWithdrawn(int node) {
    BitSet withdrawn = roles.of(Role.WITHDRAWN);
    for (inner.open(node); !withdrawn.isEmpty() && inner.nextPredicate(); ) {
      while (inner.hasValue()) {
        if (withdrawn.get(inner.nextValue())) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * A Wikibase states its best claims directly too, so both get that predicate and are one edge.
   */
  private int directClaim(int predicate) {
    return directClaims.computeIfAbsent(
        predicate,
        claim -> {
          String iri = ((Term.Iri) written.terms().term(predicate)).value();
          int direct = id(WIKIBASE_CLAIM.matcher(iri).replaceFirst("/prop/direct/$1"));
          return direct < 0 ? predicate : direct;
        });
  }

  private int id(String iri) {
    return written.terms().id(new Term.Iri(iri));
  }
}
