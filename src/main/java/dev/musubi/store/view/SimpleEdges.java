package dev.musubi.store.view;

import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Triples;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.view.Scaffolding.Purpose;
import dev.musubi.store.view.Step.Course;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Reads a subject's triples through the scaffolding that they lead into: on to each member of a
 * list, the filler of a restriction, the value of a statement, the target of a redirect, and the
 * facts of an event. For one thread.
 */
final class SimpleEdges {
  private static final Pattern WIKIBASE_CLAIM = Pattern.compile("/prop/(P\\d+)$");

  /** Events within events are read this deep, which also ends those that run in a circle. */
  private static final int DEEPEST_EVENT = 6;

  /** Takes one triple as it is read, in term ids, and the last of those that it stands for. */
  @FunctionalInterface
  interface Visitor {
    void visit(int predicate, int object, Step last);
  }

  private final Triples written;
  private final RoleTable roles;
  private final Scaffolding scaffolding;
  private final NodesBetween between;
  private final WikibaseValues wikibase;
  private final DerivedIds ids;
  private final BitSet onward;
  private final RelayIndex.Reader uses;
  private final RelayIndex.Reader row;
  private final RelayIndex.Reader inner;
  private final Int2IntOpenHashMap directClaims = new Int2IntOpenHashMap();
  private final int type;
  private final int intersectionOf;
  private final int equivalentClass;
  private final int subClassOf;

  SimpleEdges(
      Triples written, RoleTable roles, Scaffolding scaffolding, TermNames names, DerivedIds ids) {
    this.ids = ids;
    between = new NodesBetween(written, roles, scaffolding, names, ids);
    wikibase = new WikibaseValues(written, new ValueNodes(written, roles, names));
    uses = written.ops().reader();
    this.written = written;
    this.roles = roles;
    this.scaffolding = scaffolding;
    onward = roles.anyOf(Role.MEMBERS, Role.OPERANDS);
    row = written.spo().reader();
    inner = written.spo().reader();
    type = id(Vocabulary.TYPE);
    intersectionOf = id(Vocabulary.OWL + "intersectionOf");
    equivalentClass = id(Vocabulary.EQUIVALENT_CLASS);
    subClassOf = id(Vocabulary.SUBCLASS_OF);
  }

  /** Visits the triples of a subject as they are read. One may come more than once. */
  void forEach(int subject, Visitor visitor) {
    List<Step> direct = new ArrayList<>();
    Walk walk = new Walk(subject, visitor);
    for (row.open(subject); row.nextPredicate(); ) {
      int predicate = written.predicates().id(row.predicate());
      while (row.hasValue()) {
        int object = row.nextValue();
        Step first = new Step(null, subject, predicate, object, Course.FORWARD);
        if (!scaffolding.has(object)
            || (predicate == type && scaffolding.of(Purpose.PLACEHOLDER).get(object))) {
          direct.add(first);
        } else {
          walk.from(new Arrival(directClaim(predicate), object, first));
        }
        if (scaffolding.isEvent(object) && !scaffolding.has(object)) {
          between.event(new Arrival(predicate, object, first), subject, walk::from);
        }
      }
    }
    for (int rank : roles.inOrder(Role.PRINCIPALS)) {
      int predicate = written.predicates().id(rank);
      for (int node : uses.values(subject, rank)) {
        Arrival at =
            new Arrival(predicate, node, new Step(null, node, predicate, subject, Course.BACKWARD));
        if (node >= written.ops().firstKey()) {
          continue; // its owner leads to it as well, and it has been read that way
        }
        if (scaffolding.isEvent(node)) {
          between.event(at, subject, walk::from);
        } else if (scaffolding.of(Purpose.ROLE).get(node)) {
          between.role(at, subject, walk::from);
        }
      }
    }
    for (Step step : direct) {
      if (!walk.refined.contains(pair(step.predicate, step.object))) {
        visitor.visit(step.predicate, step.object, step);
      }
    }
  }

  private static long pair(int predicate, int node) {
    return (long) predicate << Integer.SIZE | node;
  }

  /** The way of one subject through the scaffolding. */
  private final class Walk {
    private final int subject;
    private final Visitor visitor;
    private final Deque<Arrival> open = new ArrayDeque<>();

    /** The predicates and literals of the claims that a statement gives more precisely. */
    final LongSet refined = new LongOpenHashSet(0);

    Walk(int subject, Visitor visitor) {
      this.subject = subject;
      this.visitor = visitor;
    }

    /** Each node is entered once under a predicate, so a list that runs in a circle ends. */
    void from(Arrival start) {
      LongSet entered = new LongOpenHashSet();
      for (open.add(start); !open.isEmpty(); ) {
        Arrival at = open.remove();
        if (!scaffolding.has(at.node())) {
          if (at.node() != subject) {
            visitor.visit(at.predicate(), at.node(), at.last());
          }
        } else if (entered.add(pair(at.predicate(), at.node()))) {
          enter(at);
        }
      }
    }

    private void enter(Arrival at) {
      if (is(at, Purpose.REDIRECT)) {
        goOn(at, roles.of(Role.REDIRECTS));
      } else if (is(at, Purpose.EDGE) && !isWithdrawn(at.node())) {
        restricted(at).ifPresent(within -> goOn(within, onward));
      } else if (is(at, Purpose.VALUE)) {
        between.value(at, open::add);
      } else if (is(at, Purpose.ROLE) && at.last().way().size() < DEEPEST_EVENT) {
        between.role(at, subject, open::add);
      } else if (is(at, Purpose.EVENT) && at.last().way().size() < DEEPEST_EVENT) {
        between.event(at, subject, open::add);
      }
    }

    private boolean is(Arrival at, Purpose purpose) {
      return scaffolding.of(purpose).get(at.node());
    }

    private void goOn(Arrival at, BitSet ranks) {
      boolean hasRole = inner.hasAny(at.node(), roles.of(Role.ROLES));
      for (inner.open(at.node()); inner.nextPredicate(); ) {
        int rank = inner.predicate();
        int link = written.predicates().id(rank);
        // A class that is equivalent to an intersection is a subclass of each operand, and not
        // equivalent to it.
        int predicate =
            link == intersectionOf && at.predicate() == equivalentClass && subClassOf >= 0
                ? subClassOf
                : at.predicate();
        while (ranks.get(rank) && inner.hasValue()) {
          int next = inner.nextValue();
          Optional<Term.Literal> precise =
              written.terms().isLiteral(next)
                  ? wikibase.refined(at.node(), rank, next)
                  : Optional.empty();
          precise.ifPresent(unused -> refined.add(pair(predicate, next)));
          open.add(
              new Arrival(
                  predicate,
                  precise.map(ids::of).orElse(next),
                  new Step(at.last(), at.node(), link, next, Course.FORWARD)));
          if (hasRole) {
            between.byRoleName(
                at,
                NodeFacts.of(at.node(), written, roles),
                new NodeFacts.Fact(rank, next),
                open::add);
          }
        }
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
                    new Step(
                        at.last(),
                        at.node(),
                        written.predicates().id(rank),
                        property,
                        Course.ASIDE)))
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
