package dev.musubi.source.local;

import dev.musubi.model.Progress;
import dev.musubi.rdf.Spellings;
import dev.musubi.source.Adjacency;
import dev.musubi.source.Direction;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.ResidentGraph;
import dev.musubi.source.Source;
import dev.musubi.store.Triples;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import dev.musubi.store.load.StoreBuilder;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The union of the local stores, joined through the IRIs that they share. It alone decides which of
 * their terms are the same node.
 */
public final class JoinedStores implements ResidentGraph {
  private static final String NODES = "nodes";
  private static final String EDGES = "edges";
  private static final String NAMES = "names";

  /**
   * All that a join depends on.
   *
   * @param rule the federation's own rule, for which walking is made fastest
   */
  public record Recipe(List<NamedStore> stores, Spellings spellings, EdgeRule rule) {
    /** Joins the stores, in time linear in their size. */
    public Sections join(Scratch scratch) {
      Sections sections = new Sections();
      NodeTable.write(stores, spellings, scratch, sections.under(NODES));
      NodeTable nodes = new NodeTable(stores, spellings, sections.under(NODES));
      List<StoreEdges> edges =
          IntStream.range(0, stores.size()).mapToObj(i -> edges(nodes, i)).toList();
      FlatAdjacencyWriter.write(
          new RelayAdjacency(edges, Direction.BOTH, node -> 0),
          nodes.size(),
          stores.stream().mapToLong(store -> store.triples().size()).sum(),
          scratch,
          sections.under(EDGES));
      FlatAdjacency rows = new FlatAdjacency(sections.under(EDGES), nodes.size());
      for (int i = 0; i < stores.size(); i++) {
        int store = i;
        NameDegrees.write(
            stores.get(i).view(),
            id -> rows.degree(nodes.node(store, id)),
            scratch,
            sections.under(NAMES + i));
      }
      return sections;
    }

    private StoreEdges edges(NodeTable nodes, int store) {
      StorePredicates predicates = new StorePredicates(stores.get(store).triples(), spellings);
      return new StoreEdges(nodes, store, stores.get(store), predicates.admitted(rule), predicates);
    }

    private List<LocalSource> sources(NodeTable nodes, Sections joined) {
      return IntStream.range(0, stores.size())
          .mapToObj(
              i ->
                  new LocalSource(
                      stores.get(i),
                      i,
                      nodes,
                      new NameDegrees(stores.get(i).view(), joined.under(NAMES + i)),
                      spellings))
          .toList();
    }
  }

  private final Recipe recipe;
  private final NodeTable nodes;
  private final FlatAdjacency usual;
  private final List<LocalSource> sources;
  private final Map<String, Boolean> predicatesInUse = new ConcurrentHashMap<>();
  private @Nullable List<String> islands;

  /** Opens what {@link Recipe#join} made. */
  public JoinedStores(Recipe recipe, Sections joined) {
    this.recipe = recipe;
    nodes = new NodeTable(recipe.stores(), recipe.spellings(), joined.under(NODES));
    usual = new FlatAdjacency(joined.under(EDGES), nodes.size());
    sources = recipe.sources(nodes, joined);
  }

  public Recipe recipe() {
    return recipe;
  }

  /** All the triples of the first so many stores, to be written as one. */
  StoreBuilder.Input triples(int stores, Progress progress) {
    return new UnionInput(recipe.stores().subList(0, stores), nodes, recipe.spellings(), progress);
  }

  /** A source for each store, in the recipe's order. */
  public List<Source> sources() {
    return List.copyOf(sources);
  }

  @Override
  public int size() {
    return nodes.size();
  }

  @Override
  public int find(String key) {
    return nodes.find(key);
  }

  @Override
  public String key(int node) {
    return nodes.key(node);
  }

  @Override
  public boolean uses(String predicate) {
    return predicatesInUse.computeIfAbsent(
        predicate,
        iri -> recipe.stores().stream().anyMatch(store -> store.triples().rank(iri) >= 0));
  }

  @Override
  public long count(String predicate) {
    return recipe.stores().stream()
        .map(NamedStore::triples)
        .mapToLong(
            own ->
                own.ranks(List.of(predicate)).stream().mapToLong(own.predicates()::triples).sum())
        .sum();
  }

  @Override
  public synchronized List<String> islands() {
    if (islands == null) {
      islands =
          IntStream.range(0, sources.size())
              .filter(store -> !sharesAnEdgesEnd(store))
              .mapToObj(store -> sources.get(store).name())
              .toList();
    }
    return islands;
  }

  private boolean sharesAnEdgesEnd(int store) {
    Triples own = recipe.stores().get(store).triples();
    return IntStream.range(own.firstNode(), own.endNode())
        .map(id -> nodes.node(store, id))
        .anyMatch(node -> node >= 0 && nodes.isShared(node) && usual.degree(node) > 0);
  }

  @Override
  public boolean includes(Source source) {
    return source instanceof LocalSource local && sources.contains(local);
  }

  @Override
  public Adjacency adjacency(List<Source> chosen, EdgeRule rule, Direction direction) {
    if (direction == Direction.BOTH && rule.equals(recipe.rule()) && chosen.containsAll(sources)) {
      return usual;
    }
    List<StoreEdges> edges =
        sources.stream().filter(chosen::contains).map(source -> source.edges(rule)).toList();
    return new RelayAdjacency(edges, direction, usual::width);
  }
}
