package dev.musubi.store.view;

import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Qualifier;
import dev.musubi.rdf.Term;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.view.NodeFacts.Fact;
import dev.musubi.store.view.Scaffolding.Purpose;
import dev.musubi.store.view.Step.Course;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds what lies behind the triples of one subject as they are read. For one thread. */
public final class EdgeOrigins {
  private final Triples written;
  private final RoleTable roles;
  private final Scaffolding scaffolding;
  private final TermNames names;
  private final DerivedIds ids;
  private final ValueNodes values;
  private final NodesBetween between;
  private final int subject;

  /** The last step of each way, by the ids of the predicate and the object. */
  private final Map<IntList, List<Step>> ways = new HashMap<>();

  EdgeOrigins(
      int subject, Triples written, RoleTable roles, Scaffolding scaffolding, TermNames names) {
    this.subject = subject;
    this.written = written;
    this.roles = roles;
    this.scaffolding = scaffolding;
    this.names = names;
    ids = new DerivedIds(written.terms(), term -> {});
    values = new ValueNodes(written, roles, names);
    between = new NodesBetween(written, roles, scaffolding, names, ids);
    new SimpleEdges(written, roles, scaffolding, names, ids)
        .forEach(
            subject,
            (predicate, object, last) ->
                ways.computeIfAbsent(IntList.of(predicate, object), key -> new ArrayList<>(1))
                    .add(last));
  }

  private List<Step> waysTo(String predicate, Term object) {
    int id =
        Derived.isPredicate(predicate)
            ? ids.predicate(List.of(Iris.name(predicate))).orElse(TermDictionary.ABSENT)
            : written.terms().id(new Term.Iri(predicate));
    return ways.getOrDefault(
        IntList.of(
            id,
            object instanceof Term.Literal literal ? ids.of(literal) : written.terms().id(object)),
        List.of());
  }

  /** The triples that one stands for, from its subject on; none if it is written as it is read. */
  public List<List<Term>> asWritten(String predicate, Term object) {
    List<Step> found = waysTo(predicate, object);
    if (found.isEmpty() || found.stream().anyMatch(last -> last.before == null)) {
      return List.of();
    }
    return found.get(0).way().stream()
        .map(
            step ->
                IntStream.of(step.subject, step.predicate, step.object)
                    .mapToObj(written.terms()::term)
                    .toList())
        .filter(terms -> !(terms.get(2) instanceof Term.Literal))
        .toList();
  }

  /** What the statements, roles and values behind a triple say beside it. */
  public List<Qualifier> qualifiers(String predicate, Term object) {
    Set<Qualifier> found = new LinkedHashSet<>();
    for (Step last : waysTo(predicate, object)) {
      List<Step> way = last.way();
      for (Step step : way) {
        int id = step.course == Course.BACKWARD ? step.subject : step.object;
        if (step.course != Course.ASIDE && scaffolding.has(id)) {
          NodeFacts node = NodeFacts.of(id, written, roles);
          besides(node, step).stream()
              .filter(
                  fact ->
                      way.stream()
                          .noneMatch(
                              on -> on.subject == id && on.predicate == node.predicate(fact)))
              .forEach(fact -> qualifier(node, fact).ifPresent(found::add));
        }
      }
    }
    return List.copyOf(found);
  }

  private List<Fact> besides(NodeFacts node, Step entry) {
    if (scaffolding.of(Purpose.ROLE).get(node.node)) {
      List<Fact> main = between.mainFacts(node, entry, subject);
      return node.without(Role.CLASSIFIERS).stream()
          .filter(fact -> !main.contains(fact) && fact.object() != subject)
          .toList();
    }
    if (scaffolding.of(Purpose.VALUE).get(node.node)) {
      return node.without().stream()
          .filter(fact -> node.has(fact, Role.KINDS) || node.has(fact, Role.NOTES))
          .toList();
    }
    return node.all().stream()
        .filter(
            fact ->
                node.has(fact, Role.ROLES)
                    || WikibaseValues.isQualifier(written.predicateIri(fact.rank())))
        .toList();
  }

  private Optional<Qualifier> qualifier(NodeFacts node, Fact fact) {
    Term value = valueOf(node, fact);
    Optional<String> text =
        value instanceof Term.Literal literal
            ? Optional.of(Derived.shown(literal))
            : names.readable(fact.object());
    return text.map(
        shown ->
            new Qualifier(
                written.predicateIri(fact.rank()),
                names.ofTerm(node.predicate(fact)),
                value,
                shown));
  }

  private Term valueOf(NodeFacts node, Fact fact) {
    if (scaffolding.of(Purpose.VALUE).get(fact.object())) {
      return values.read(NodeFacts.of(fact.object(), written, roles)).stream()
          .map(ValueNodes.Value::literal)
          .findFirst()
          .orElse(WikibaseValues.UNKNOWN);
    }
    return new WikibaseValues(written, values)
        .refined(node.node, fact.rank(), fact.object())
        .map(Term.class::cast)
        .orElseGet(() -> written.terms().term(fact.object()));
  }
}
