package dev.musubi.search;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Query;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Spellings;
import dev.musubi.search.connect.MarkPool;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.Thresholds;
import dev.musubi.search.connect.TraversalFilter;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.resolve.Namesakes;
import dev.musubi.search.resolve.OptionResolver;
import dev.musubi.source.Budget;
import dev.musubi.source.Direction;
import dev.musubi.source.Dispatcher;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.NodeNumbering;
import dev.musubi.source.ResidentGraph;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.Closest;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The sources that a coordinator searches.
 *
 * @param ignored the canonical IRIs of the predicates that make no edges
 */
public record Federation(
    List<Source> sources,
    ResidentGraph resident,
    Spellings spellings,
    Set<String> ignored,
    Modelling modelling,
    Thresholds thresholds,
    MarkPool marks,
    Dispatcher dispatcher) {

  /** The context of one search over the sources that a query names. */
  public SearchContext context(Query query, Budget budget) {
    List<String> names = sources.stream().map(Source::name).toList();
    for (String name : query.sources()) {
      if (!names.contains(name)) {
        throw new BadInputException(
            "no source is called \"" + name + "\"; " + Closest.mend(name, names));
      }
    }
    List<Source> chosen =
        sources.stream()
            .filter(s -> query.sources().isEmpty() || query.sources().contains(s.name()))
            .toList();
    return new SearchContext(
        chosen, resident, new NodeNumbering(resident, spellings), modelling, dispatcher, budget);
  }

  /** The graph that a query may walk. */
  public UnionGraph graph(Query query, SearchContext context, Direction direction) {
    int[] avoided =
        query.avoid().stream().mapToInt(context.numbering()::number).distinct().toArray();
    TraversalFilter filter =
        new TraversalFilter(rule(query), NodeSet.of(avoided), query.maxDegree());
    return new UnionGraph(context, filter, direction, thresholds, marks);
  }

  public SameAsClosure twins(SearchContext context) {
    return new SameAsClosure(context, thresholds, marks);
  }

  /** Finds entities by name, whatever a query's options say about edges. */
  public Namesakes namesakes(Query query, SearchContext context) {
    Query plain = Query.of().withLanguages(query.languages());
    return new Namesakes(plain, graph(plain, context, Direction.BOTH), twins(context), context);
  }

  public OptionResolver resolver(Query query, SearchContext context) {
    return new OptionResolver(context, () -> namesakes(query, context));
  }

  /**
   * The predicates that make no edges only since they would join everything, and that a question
   * may still name. Those that give a class are read as classes.
   */
  public Set<String> classifiers(Query query) {
    Set<String> askable = new HashSet<>(query.allow().isEmpty() ? ignored : Set.of());
    askable.removeAll(canonical(query.ignore()));
    modelling.types().forEach(type -> askable.remove(spellings.canonical(type)));
    return askable;
  }

  private EdgeRule rule(Query query) {
    if (query.allow().isEmpty() && query.ignore().isEmpty()) {
      return EdgeRule.allBut(ignored);
    }
    if (query.allow().isEmpty()) {
      Set<String> barred = new HashSet<>(ignored);
      barred.addAll(canonical(query.ignore()));
      return EdgeRule.allBut(barred);
    }
    Set<String> allowed = new HashSet<>(canonical(query.allow()));
    allowed.removeAll(canonical(query.ignore()));
    return EdgeRule.just(allowed);
  }

  private Set<String> canonical(Set<String> iris) {
    return iris.stream().map(spellings::canonical).collect(Collectors.toSet());
  }
}
