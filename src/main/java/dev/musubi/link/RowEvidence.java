package dev.musubi.link;

import static java.util.stream.Collectors.toSet;

import dev.musubi.model.MatchMode;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Term;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.describe.Labels;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.search.resolve.Namesakes.Namesake;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.source.Source.Fact;
import dev.musubi.source.Source.Link;
import dev.musubi.text.Folding;
import dev.musubi.text.LooseName;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Holds the other cells of a row against what the sources say of each candidate for its name. */
final class RowEvidence {
  private final SearchContext context;
  private final Query query;
  private final EdgeRule rule;
  private final SameAsClosure twins;
  private final List<Namesake> candidates;
  private final Map<Integer, List<Fact>> factsBySubject;
  private final Labels predicateNames;

  RowEvidence(
      List<Namesake> candidates,
      Query query,
      EdgeRule rule,
      SameAsClosure twins,
      SearchContext context) {
    this.candidates = candidates;
    this.query = query.withMatch(MatchMode.LOOSE);
    this.rule = rule;
    this.twins = twins;
    this.context = context;
    int[] nodes = nodes().toArray();
    List<Fact> facts = context.ask((source, scope) -> source.facts(nodes, Set.of(), scope)).items();
    factsBySubject = facts.stream().collect(Collectors.groupingBy(Fact::subject));
    predicateNames =
        new Labels(
            IntSet.of(),
            facts.stream().map(Fact::predicate).collect(toSet()),
            query.languages(),
            context);
  }

  private IntStream nodes() {
    return candidates.stream().flatMapToInt(one -> Arrays.stream(one.twins().nodes()));
  }

  private Stream<Fact> factsOf(IntStream nodes) {
    return nodes.boxed().flatMap(node -> factsBySubject.getOrDefault(node, List.of()).stream());
  }

  /** A cell's verdict on each candidate, in order. Of several values, the best counts. */
  List<Verdict> verdicts(NameQuery.Cell cell) {
    Set<String> predicates = predicatesMeantBy(cell.property());
    int[] objects =
        factsOf(nodes())
            .filter(fact -> fact.literal() == null && predicates.contains(fact.predicate()))
            .mapToInt(Fact::object)
            .distinct()
            .toArray();
    Map<Integer, List<String>> labels = new HashMap<>();
    for (Source.Label label :
        context.ask((source, scope) -> source.labels(objects, scope)).items()) {
      labels.computeIfAbsent(label.node(), node -> new ArrayList<>()).add(label.text());
    }
    List<Comparison> comparisons =
        cell.values().stream().map(value -> new Comparison(value, predicates, labels)).toList();
    return candidates.stream()
        .map(
            one ->
                comparisons.stream()
                    .map(each -> each.verdict(one))
                    .min(Comparator.naturalOrder())
                    .orElse(Verdict.SILENT))
        .toList();
  }

  /** Predicates of the same name say the same, as dbo:director and dbp:director do. */
  private Set<String> predicatesMeantBy(String property) {
    String name =
        Folding.fold(
            property.contains(":") ? predicateNames.predicate(property) : Iris.words(property));
    return factsOf(nodes())
        .map(Fact::predicate)
        .distinct()
        .filter(
            predicate ->
                predicate.equals(property)
                    || (!name.isEmpty()
                        && Stream.of(predicateNames.predicate(predicate), Iris.words(predicate))
                            .map(Folding::fold)
                            .anyMatch(name::equals)))
        .collect(toSet());
  }

  /** One value, with the entities that it names and their links to the candidates' surroundings. */
  private final class Comparison {
    private final CellValue value;
    private final Set<String> predicates;
    private final Map<Integer, List<String>> labels;
    private final IntSet named = new IntOpenHashSet();
    private final IntSet pointingToNamed = new IntOpenHashSet();
    private final IntSet pointedToByNamed = new IntOpenHashSet();

    Comparison(String text, Set<String> predicates, Map<Integer, List<String>> labels) {
      this.predicates = predicates;
      this.labels = labels;
      value = new CellValue(text);
      KeywordMatcher matcher = new KeywordMatcher(context, query);
      List<KeywordMatches> matches =
          text.contains(":")
              ? matcher.lookUp(List.of(text), Set.of(Target.LABELS))
              : matcher.wholeLabels(List.of(text));
      twins
          .of(
              matches.get(0).candidates().stream()
                  .filter(one -> one.quality() >= LooseName.LEAST_FORGIVEN)
                  .map(Candidate::node)
                  .toList())
          .values()
          .forEach(set -> set.forEach(named::add));
      int[] around =
          IntStream.concat(nodes(), factsOf(nodes()).filter(this::isStep).mapToInt(Fact::object))
              .distinct()
              .toArray();
      int[] ends = named.toIntArray();
      for (Link link :
          context.ask((source, scope) -> source.linksBetween(around, ends, rule, scope)).items()) {
        if (named.contains(link.object())) {
          pointingToNamed.add(link.subject());
        }
        if (named.contains(link.subject())) {
          pointedToByNamed.add(link.object());
        }
      }
    }

    private boolean isStep(Fact fact) {
      return fact.literal() == null && rule.admits(fact.predicate());
    }

    Verdict verdict(Namesake candidate) {
      context.budget().check();
      List<Fact> all = factsOf(Arrays.stream(candidate.twins().nodes())).toList();
      List<Fact> own = all.stream().filter(fact -> predicates.contains(fact.predicate())).toList();
      if (own.stream()
          .anyMatch(fact -> hasValue(fact) || texts(fact).anyMatch(value::equalsText))) {
        return Verdict.AGREES;
      }
      if (!own.isEmpty()) {
        return own.stream()
                .anyMatch(fact -> leadsToValue(fact) || texts(fact).anyMatch(value::resembles))
            ? Verdict.UNCLEAR
            : Verdict.CONTRADICTS;
      }
      if (all.stream().anyMatch(this::hasValue)
          || Arrays.stream(candidate.twins().nodes()).anyMatch(pointedToByNamed::contains)) {
        return Verdict.LINKED;
      }
      if (all.stream().anyMatch(this::leadsToValue)) {
        return Verdict.NEAR;
      }
      return named.isEmpty() ? Verdict.SILENT : Verdict.APART;
    }

    private boolean hasValue(Fact fact) {
      Term.Literal literal = fact.literal();
      return literal == null ? named.contains(fact.object()) : value.equalsText(literal.text());
    }

    private boolean leadsToValue(Fact fact) {
      return isStep(fact) && pointingToNamed.contains(fact.object());
    }

    private Stream<String> texts(Fact fact) {
      Term.Literal literal = fact.literal();
      return literal == null
          ? labels.getOrDefault(fact.object(), List.of()).stream()
          : Stream.of(literal.text());
    }
  }
}
