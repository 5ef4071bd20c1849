package dev.musubi.browse;

import dev.musubi.model.Entity;
import dev.musubi.model.EntitySummary;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.Suggestions;
import dev.musubi.model.Target;
import dev.musubi.model.Warning;
import dev.musubi.rdf.Iris;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.describe.EntitySummaries;
import dev.musubi.source.ResidentGraph;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source.Hit;
import dev.musubi.text.Phrase;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Suggests entities and classes for half-typed names, and describes entities. */
public final class Browser {

  private final Query query;
  private final SearchContext context;
  private final UnionGraph graph;

  public Browser(Query query, UnionGraph graph, SearchContext context) {
    this.query = query;
    this.context = context;
    this.graph = graph;
  }

  /**
   * The entities that some text may be the start of: exact labels first, then by degree. A query
   * that matches nothing but classes gets the classes whose names hold the text. An IRI gets its
   * entity, and a namespace that ends in "#" the first of its local ones.
   */
  public Suggestions suggest(String typed) {
    List<Phrase> anywhere = List.of(Phrase.of(typed, MatchMode.SUBSTRING));
    BestKnown best = new BestKnown(query.limit(), graph);
    int[] byIri = byIri(typed.strip().replaceFirst("^<(.*)>$", "$1"));
    List<Hit> hits =
        byIri.length > 0 || (typed.endsWith("#") && Iris.hasScheme(typed))
            ? List.of()
            : context
                .ask(
                    (source, scope) ->
                        query.in().equals(Set.of(Target.CLASSES))
                            ? source.match(anywhere, Target.CLASSES, new int[0], scope)
                            : source.complete(Phrase.of(typed, MatchMode.WORDS), best, scope))
                .items();
    List<EntitySummary> found = new ArrayList<>();
    context.wrapUp(
        () ->
            found.addAll(
                new EntitySummaries(query, graph, context)
                    .of(byIri.length > 0 ? byIri : rank(hits, best))));
    List<Warning> warnings = context.warnings();
    return new Suggestions(List.copyOf(found), warnings.isEmpty(), warnings);
  }

  private int[] byIri(String typed) {
    if (!Iris.hasScheme(typed) || typed.contains(" ")) {
      return new int[0];
    }
    if (typed.endsWith("#")) {
      ResidentGraph local = context.resident();
      int found = local.find(typed);
      return IntStream.range(found < 0 ? -1 - found : found, local.size())
          .takeWhile(node -> local.key(node).startsWith(typed))
          .limit(query.limit())
          .toArray();
    }
    return Stream.concat(Stream.of(typed), context.prefixes().expansions(typed).stream())
        .filter(iri -> iri.contains("/") || iri.startsWith("urn:"))
        .filter(iri -> entity(iri).isPresent())
        .limit(1)
        .mapToInt(context.numbering()::number)
        .toArray();
  }

  /** The facts about an entity, if any source mentions it. */
  public Optional<Entity> entity(String iri) {
    int node = context.numbering().number(iri);
    graph.remote().fetchDegrees(new int[] {node});
    graph.remote().uncounted().warnOf(node);
    return new FactSheet(node, query.languages(), context).entity(graph.countedDegree(node));
  }

  private int[] rank(List<Hit> hits, BestKnown best) {
    // Only an endpoint's hits carry their text, and only theirs are worth a request for degrees.
    graph
        .remote()
        .fetchDegrees(
            hits.stream().filter(hit -> hit.text() != null).mapToInt(Hit::node).toArray());
    best.clear();
    for (Hit hit : hits) {
      context.budget().tick();
      var unused = best.test(hit.node(), hit.quality());
    }
    return best.nodes();
  }
}
