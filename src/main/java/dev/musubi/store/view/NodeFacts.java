package dev.musubi.store.view;

import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Term;
import dev.musubi.store.Triples;
import dev.musubi.store.index.RelayIndex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;

/** The few triples of one node as they are written, sorted by what their predicates mean. */
final class NodeFacts {
  /** A node with more triples is a thing of its own, whatever its shape. */
  private static final int MOST = 64;

  /** A triple of the node: the rank of its predicate, and the id of its object. */
  record Fact(int rank, int object) {}

  final int node;
  private final Triples written;
  private final RoleTable roles;
  private final List<Fact> facts;

  private NodeFacts(int node, List<Fact> facts, Triples written, RoleTable roles) {
    this.node = node;
    this.facts = facts;
    this.written = written;
    this.roles = roles;
  }

  /** The triples of a node; none if it has too many. */
  static NodeFacts of(int node, Triples written, RoleTable roles) {
    List<Fact> facts = new ArrayList<>();
    RelayIndex.Reader row = written.spo().reader();
    for (row.open(node); row.nextPredicate() && facts.size() <= MOST; ) {
      while (row.hasValue() && facts.size() <= MOST) {
        facts.add(new Fact(row.predicate(), row.nextValue()));
      }
    }
    facts.removeIf(fact -> written.terms().isTripleTerm(fact.object()));
    return new NodeFacts(node, facts.size() > MOST ? List.of() : facts, written, roles);
  }

  List<Fact> all() {
    return facts;
  }

  /** Those whose predicates have a role, in the order of the modelling. */
  List<Fact> with(Role role) {
    BitSet ranks = roles.of(role);
    return facts.stream()
        .filter(fact -> ranks.get(fact.rank()))
        .sorted(
            Comparator.comparingInt(fact -> ArrayUtils.indexOf(roles.inOrder(role), fact.rank())))
        .toList();
  }

  /** Those that give no class and no name, and whose predicates have none of some roles. */
  List<Fact> without(Role... some) {
    return facts.stream()
        .filter(fact -> !roles.givesClass(fact.rank()) && !roles.givesName(fact.rank()))
        .filter(fact -> Arrays.stream(some).noneMatch(role -> has(fact, role)))
        .toList();
  }

  boolean has(Fact fact, Role role) {
    return roles.of(role).get(fact.rank());
  }

  IntStream classes() {
    return facts.stream()
        .filter(fact -> roles.givesClass(fact.rank()) && !isLiteral(fact))
        .mapToInt(Fact::object);
  }

  /** Whether it has one of the classes with a role. */
  boolean isA(Role role) {
    return classes().anyMatch(roles.of(role)::get);
  }

  boolean isNamed() {
    return facts.stream().anyMatch(fact -> roles.givesName(fact.rank()));
  }

  /** Whether it has not even an IRI that anyone chose. */
  boolean isAnonymous() {
    return !isNamed() && isBlank(written.terms().term(node));
  }

  static boolean isBlank(Term node) {
    return node instanceof Term.Blank
        || (node instanceof Term.Iri iri && Iris.isSkolem(iri.value()));
  }

  boolean isLiteral(Fact fact) {
    return written.terms().isLiteral(fact.object());
  }

  /** The id of a fact's predicate. */
  int predicate(Fact fact) {
    return written.predicates().id(fact.rank());
  }

  Optional<Term.Literal> literal(Fact fact) {
    return written.terms().term(fact.object()) instanceof Term.Literal literal
        ? Optional.of(literal)
        : Optional.empty();
  }
}
