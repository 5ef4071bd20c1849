package dev.musubi.store.view;

import dev.musubi.rdf.KnownTerms;
import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.ValueKind;
import dev.musubi.store.Triples;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.view.NodeFacts.Fact;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the events, roles and attributions that stand between one thing, their owner, and its
 * facts.
 *
 * <p>Giving a node's facts to its owner loses which of them went together. That loses nothing where
 * no owner has two such nodes. Otherwise it is done only for the classes that a vocabulary lists,
 * and for a role, whose other facts stay with its one edge as qualifiers.
 */
final class EventNodes {
  /** The nodes of which every fact becomes one of their owner. */
  final BitSet events = new BitSet();

  /** The events that have a name, and so stay as nodes too. */
  final BitSet named = new BitSet();

  /** The nodes that stand for one edge. */
  final BitSet qualified = new BitSet();

  private final Triples written;
  private final RoleTable roles;
  private final BitSet hidden;
  private final RelayIndex.Reader uses;
  private final RelayIndex.Reader row;
  private final Map<Integer, Boolean> isSingleValued = new HashMap<>();

  /** A finder that passes over the nodes which other rules hide. */
  EventNodes(Triples written, RoleTable roles, BitSet hidden) {
    this.written = written;
    this.roles = roles;
    this.hidden = hidden;
    uses = written.ops().reader();
    row = written.spo().reader();
  }

  /** Files a node, if it is one of these. */
  void consider(NodeFacts node) {
    boolean isOfClass = node.isA(Role.EVENT_CLASSES);
    if (!isOfClass && !node.isAnonymous()) {
      return;
    }
    Fact entry = onlyEntry(node, isOfClass);
    List<Fact> content =
        content(node).stream()
            .filter(fact -> entry == null || fact.object() != entry.object())
            .toList();
    if (entry == null || content.isEmpty()) {
      return;
    }
    if (node.isNamed()) {
      named.set(node.node, hasVerb(node));
    } else if (isQualified(node, entry, content, isOfClass)) {
      qualified.set(node.node);
    } else if (isOfClass || (saysMoreThanEdges(node) && isSingleValued(entry.rank()))) {
      events.set(node.node);
    }
  }

  /** Whether it is a birth, a production or the like, which people ask about by a verb. */
  private boolean hasVerb(NodeFacts node) {
    return node.classes()
        .mapToObj(written.terms()::term)
        .anyMatch(
            type ->
                type instanceof Term.Iri iri
                    && KnownTerms.verbFor(KnownTerms.words(iri.value())).isPresent());
  }

  /** The facts that do more than say what sort of node it is. */
  static List<Fact> content(NodeFacts node) {
    return node.without(Role.KINDS, Role.ROLES, Role.CLASSIFIERS);
  }

  /** A blank node with nothing but edges is a link in a chain, and no event. */
  private boolean saysMoreThanEdges(NodeFacts node) {
    return node.classes().findAny().isPresent()
        || node.all().stream()
            .anyMatch(
                fact ->
                    node.isLiteral(fact)
                        || hidden.get(fact.object())
                        || node.has(fact, Role.PLACES)
                        || node.has(fact, Role.AGENTS));
  }

  /** The predicate that joins a node to its owner, and the owner; null unless there is one. */
  private @Nullable Fact onlyEntry(NodeFacts node, boolean isOfClass) {
    Set<Fact> entries = new LinkedHashSet<>();
    for (uses.open(node.node); uses.nextPredicate(); ) {
      int rank = uses.predicate();
      if (uses.count() > 2
          || roles.givesClass(rank)
          || roles.of(Role.CLASSIFIERS).get(rank)
          || roles.of(Role.MEMBERS).get(rank)) {
        return null;
      }
      while (uses.hasValue()) {
        entries.add(new Fact(rank, uses.nextValue()));
      }
    }
    if (isOfClass) {
      entries.addAll(node.with(Role.PRINCIPALS));
    }
    boolean hasOneOwner = entries.stream().map(Fact::object).distinct().count() == 1;
    Fact first = hasOneOwner ? entries.iterator().next() : null;
    return first == null
            || first.object() == node.node
            || hidden.get(first.object())
            || node.isLiteral(first)
        ? null
        : first;
  }

  private boolean isQualified(NodeFacts node, Fact entry, List<Fact> content, boolean isOfClass) {
    List<Fact> main = mainFacts(node, entry.rank(), content, fact -> hidden.get(fact.object()));
    if (main.isEmpty()) {
      return false;
    }
    boolean hasRole = !node.with(Role.ROLES).isEmpty();
    if (main.get(0).rank() == entry.rank()) {
      // Repeating the predicate that leads to it does not make a node a role: an unnamed friend has
      // friends too.
      return hasRole || isOfClass || !node.with(Role.BEGINS).isEmpty();
    }
    return hasRole
        || (!isOfClass
            && !isSingleValued(entry.rank())
            && content.size() > main.size()
            && content.stream().allMatch(fact -> main.contains(fact) || isDate(node, fact)));
  }

  /**
   * The facts that a role stands for: those under the predicate that leads to it, or else its edges
   * if they all have one predicate.
   *
   * @param isValue whether a fact's object is a node that only holds a value
   */
  static List<Fact> mainFacts(
      NodeFacts node, int entering, List<Fact> content, Predicate<Fact> isValue) {
    List<Fact> repeated = content.stream().filter(fact -> fact.rank() == entering).toList();
    List<Fact> edges =
        content.stream().filter(fact -> !node.isLiteral(fact) && !isValue.test(fact)).toList();
    return !repeated.isEmpty()
        ? repeated
        : edges.stream().map(Fact::rank).distinct().count() == 1 ? edges : List.of();
  }

  private static boolean isDate(NodeFacts node, Fact fact) {
    return node.has(fact, Role.TIMES)
        || node.literal(fact)
            .map(ValueKind::of)
            .filter(kind -> kind == ValueKind.DATE || kind == ValueKind.YEAR)
            .isPresent();
  }

  /** Whether no subject has two objects under a predicate, and none of those is named or shared. */
  private boolean isSingleValued(int rank) {
    return isSingleValued.computeIfAbsent(
        rank,
        key -> {
          boolean[] holds = {true};
          written
              .predicates()
              .forEachSubject(
                  rank,
                  subject ->
                      holds[0] =
                          holds[0]
                              && row.open(subject, rank)
                              && row.count() == 1
                              && isOwnedAlone(row.nextValue(), rank));
          return holds[0];
        });
  }

  private boolean isOwnedAlone(int object, int rank) {
    return !written.terms().isLiteral(object)
        && uses.open(object, rank)
        && uses.count() == 1
        && NodeFacts.of(object, written, roles).isAnonymous();
  }
}
