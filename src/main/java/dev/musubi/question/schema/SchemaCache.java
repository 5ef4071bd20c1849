package dev.musubi.question.schema;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.SchemaSummary;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.lexicon.Language;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Keeps the {@link SchemaGraph}s of a federation, so that few lines have to make one. */
public final class SchemaCache {
  private static final int GRAPHS_KEPT = 8;

  /** Local summaries never change, so the names of the sources stand for them. */
  private record Key(
      List<String> sources, List<SchemaSummary> remote, Language language, List<String> readers) {}

  private final Map<String, List<PathStep>> taught;
  private final Cache<Key, SchemaGraph> graphs =
      Caffeine.newBuilder().maximumSize(GRAPHS_KEPT).executor(Runnable::run).build();

  /** A cache for a federation in which some phrases stand for classes, predicates or paths. */
  public SchemaCache(Map<String, List<PathStep>> taught) {
    this.taught = taught;
  }

  /** The phrases that stand for a class, a predicate or a path. */
  public Map<String, List<PathStep>> taught() {
    return taught;
  }

  /**
   * The graph of a search's sources.
   *
   * @param remote what was learned of its endpoints
   */
  public SchemaGraph graph(
      List<SchemaSummary> remote, Language language, List<String> readers, SearchContext context) {
    Key key =
        new Key(context.sources().stream().map(Source::name).toList(), remote, language, readers);
    SchemaGraph graph = graphs.getIfPresent(key);
    if (graph == null) {
      List<SchemaSummary> all =
          new ArrayList<>(learn(context.local(), usage -> true, context).items());
      all.addAll(remote);
      graph = new SchemaGraph(all, taught, language, readers, context);
      // Once a search must stop, a source gives only some of the axioms.
      if (!context.wasCutShort()) {
        graphs.put(key, graph);
      }
    }
    return graph;
  }

  /** Drops a graph that may have learned wrongly from a source that failed. */
  public void forget(SchemaGraph graph) {
    graphs.asMap().values().remove(graph);
  }

  /** Asks some sources for their summaries, without waiting. */
  public static SearchContext.Round<SchemaSummary> learn(
      List<Source> sources, Predicate<Source.Usage> isNamed, SearchContext context) {
    return context.ask(sources, (source, scope) -> source.summary(isNamed, scope));
  }
}
