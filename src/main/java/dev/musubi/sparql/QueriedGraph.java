package dev.musubi.sparql;

import dev.musubi.store.Store;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.engine.ExecutionContext;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.iterator.QueryIterPlainWrapper;
import org.apache.jena.sparql.engine.iterator.QueryIterRepeatApply;
import org.apache.jena.sparql.engine.main.StageGenerator;
import org.apache.jena.sparql.engine.main.StageGeneratorGeneric;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.util.iterator.WrappedIterator;

/** One query's view of a {@link StoreGraph}, with its own readers and caches. For one thread. */
final class QueriedGraph extends GraphBase implements StageGenerator {
  private final TermIds terms;
  private final TripleSet triples;

  QueriedGraph(Store store, boolean rdfs, AtomicBoolean stopped) {
    terms = new TermIds(store.triples().terms());
    StoredTriples stated = new StoredTriples(store.triples(), stopped);
    triples = rdfs ? new RdfsTriples(stated, terms) : stated;
  }

  @Override
  protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
    IdTriple ids =
        new IdTriple(id(pattern.getSubject()), id(pattern.getPredicate()), id(pattern.getObject()));
    return WrappedIterator.createNoRemove(triples.match(ids).map(this::decode));
  }

  /** Evaluates a basic graph pattern for ARQ. */
  @Override
  public QueryIterator execute(
      BasicPattern pattern, QueryIterator input, ExecutionContext context) {
    if (!(context.getActiveGraph() instanceof QueriedGraph)) {
      return new StageGeneratorGeneric().execute(pattern, input, context); // inside GRAPH
    }
    if (pattern.getList().stream().anyMatch(QueriedGraph::looksIntoTripleTerm)) {
      // A triple term has one id, so ARQ must match the variables inside it.
      return new StageGeneratorGeneric().execute(pattern, input, context);
    }
    IdPattern ids = new IdPattern(pattern, terms);
    return new QueryIterRepeatApply(input, context) {
      @Override
      protected QueryIterator nextStage(Binding given) {
        return QueryIterPlainWrapper.create(ids.solutions(triples, given), context);
      }
    };
  }

  private static boolean looksIntoTripleTerm(Triple pattern) {
    return Stream.of(pattern.getSubject(), pattern.getObject())
        .anyMatch(node -> node.isTripleTerm() && !node.isConcrete());
  }

  private int id(Node node) {
    return node.isConcrete() ? terms.id(node) : TripleSet.ANY;
  }

  private Triple decode(IdTriple triple) {
    return Triple.create(
        terms.node(triple.subject()), terms.node(triple.predicate()), terms.node(triple.object()));
  }
}
