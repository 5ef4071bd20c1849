package dev.musubi.store.view;

import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Modelling.Role;
import dev.musubi.store.Triples;
import dev.musubi.store.view.NodeFacts.Fact;
import dev.musubi.store.view.Scaffolding.Purpose;
import dev.musubi.store.view.Step.Course;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads on through a value, a role or an event, to what it says of its owner. For one thread. */
final class NodesBetween {
  /** A longer text is no name of a role or of a kind. */
  private static final int LONGEST_NAME = 60;

  private static final String ATTRIBUTED = "attributed to";

  private final Triples written;
  private final RoleTable roles;
  private final Scaffolding scaffolding;
  private final TermNames names;
  private final ValueNodes values;
  private final DerivedIds ids;

  NodesBetween(
      Triples written, RoleTable roles, Scaffolding scaffolding, TermNames names, DerivedIds ids) {
    this.written = written;
    this.roles = roles;
    this.scaffolding = scaffolding;
    this.names = names;
    this.ids = ids;
    values = new ValueNodes(written, roles, names);
  }

  /** The value under the predicate that leads to it and under its kind, and an address's parts. */
  void value(Arrival at, Consumer<Arrival> next) {
    NodeFacts node = facts(at);
    if (node.all().isEmpty()) {
      next.accept(new Arrival(at.predicate(), ids.of(WikibaseValues.UNKNOWN), at.last()));
      return;
    }
    for (ValueNodes.Value value : values.read(node)) {
      int literal = ids.of(value.literal());
      next.accept(
          new Arrival(at.predicate(), literal, at.last().then(node, value.main(), Course.FORWARD)));
      if (roles.of(Role.TIMES).get(written.predicates().rank(at.last().predicate))) {
        continue; // the kind of an event's time says nothing of the event's owner
      }
      Step aside =
          node.with(Role.KINDS).stream()
              .filter(fact -> names.readable(fact.object()).isPresent())
              .findFirst()
              .map(fact -> at.last().then(node, fact, Course.ASIDE))
              .orElse(at.last());
      values
          .kind(node)
          .filter(kind -> kind.length() <= LONGEST_NAME)
          .ifPresent(
              kind ->
                  named(
                      List.of(kind),
                      literal,
                      aside.then(node, value.main(), Course.FORWARD),
                      next));
    }
    if (!node.with(Role.ADDRESS_PARTS).isEmpty()) {
      EventNodes.content(node)
          .forEach(
              part ->
                  next.accept(
                      new Arrival(
                          node.predicate(part),
                          part.object(),
                          at.last().then(node, part, Course.FORWARD))));
    }
  }

  /**
   * The edge that a role stands for, under the predicate that leads to it and under its own name.
   */
  void role(Arrival at, int owner, Consumer<Arrival> next) {
    NodeFacts node = facts(at);
    for (Fact fact : mainFacts(node, at.last(), owner)) {
      Step step = at.last().then(node, fact, Course.FORWARD);
      if (at.last().course == Course.FORWARD
          && (node.predicate(fact) == at.last().predicate || node.has(fact, Role.AGENTS))) {
        next.accept(new Arrival(at.predicate(), fact.object(), step));
      } else {
        named(
            wording(at, node).other(names.ofTerm(node.predicate(fact))), fact.object(), step, next);
      }
      byRoleName(at, node, fact, next);
    }
  }

  List<Fact> mainFacts(NodeFacts node, Step entry, int owner) {
    return EventNodes.mainFacts(
        node,
        written.predicates().rank(entry.predicate),
        EventNodes.content(node).stream().filter(fact -> fact.object() != owner).toList(),
        fact -> scaffolding.of(Purpose.VALUE).get(fact.object()));
  }

  /** An edge along one of a node's facts for each role that the node has. */
  void byRoleName(Arrival at, NodeFacts node, Fact fact, Consumer<Arrival> next) {
    for (Fact role : node.with(Role.ROLES)) {
      names
          .readable(role.object())
          .filter(name -> name.length() <= LONGEST_NAME && !Iris.hasScheme(name))
          .ifPresent(
              name ->
                  named(
                      List.of(name),
                      fact.object(),
                      at.last().then(node, role, Course.ASIDE).then(node, fact, Course.FORWARD),
                      next));
    }
  }

  void event(Arrival at, int owner, Consumer<Arrival> next) {
    NodeFacts node = facts(at);
    EventWording wording = wording(at, node);
    boolean isAttributed = ids.nameOf(at.predicate()).filter(ATTRIBUTED::equals).isPresent();
    for (Fact fact : EventNodes.content(node)) {
      Step step = at.last().then(node, fact, Course.FORWARD);
      boolean isKept =
          isAttributed
              ? node.has(fact, Role.AGENTS)
              : node.has(fact, Role.EVENT_PARTS) && scaffolding.isEvent(fact.object());
      if (fact.object() == owner || fact.object() == at.last().subject) {
        continue;
      }
      if (isKept) {
        next.accept(new Arrival(at.predicate(), fact.object(), step));
      } else if (!node.isNamed()
          || node.has(fact, Role.AGENTS)
          || node.has(fact, Role.PLACES)
          || node.has(fact, Role.TIMES)) {
        named(namesOf(wording, node, fact), fact.object(), step, next);
      }
    }
  }

  private List<String> namesOf(EventWording wording, NodeFacts node, Fact fact) {
    String own = names.ofTerm(node.predicate(fact));
    if (node.has(fact, Role.AGENTS)) {
      return wording.agent(own);
    }
    if (node.has(fact, Role.ASSIGNED)) {
      return wording.assigned().map(List::of).orElse(List.of(ATTRIBUTED));
    }
    return node.has(fact, Role.PLACES)
        ? wording.place()
        : node.has(fact, Role.TIMES) ? wording.time() : wording.other(own);
  }

  private EventWording wording(Arrival at, NodeFacts node) {
    String sort =
        Stream.concat(
                node.with(Role.KINDS).stream()
                    .flatMap(kind -> names.readable(kind.object()).stream()),
                node.classes().mapToObj(names::ofTerm))
            .filter(name -> !name.isEmpty() && name.length() <= LONGEST_NAME)
            .findFirst()
            .orElse("");
    Step entry = at.last().way().get(0);
    boolean isFromPrincipal = entry.course == Course.BACKWARD && entry.predicate == at.predicate();
    Optional<String> outer = ids.nameOf(at.predicate());
    return outer.isPresent()
        ? EventWording.within(outer.get(), sort)
        : EventWording.of(
            isFromPrincipal ? sort.toLowerCase(Locale.ROOT) : names.ofTerm(at.predicate()), sort);
  }

  private void named(List<String> called, int object, Step last, Consumer<Arrival> next) {
    ids.predicate(called).ifPresent(predicate -> next.accept(new Arrival(predicate, object, last)));
  }

  private NodeFacts facts(Arrival at) {
    return NodeFacts.of(at.node(), written, roles);
  }
}
