package dev.musubi.sparql;

import dev.musubi.model.BadInputException;
import dev.musubi.model.BusyException;
import dev.musubi.model.SparqlFormat;
import dev.musubi.source.Heap;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.shared.JenaException;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.optimize.Optimize;
import org.apache.jena.sparql.algebra.optimize.Rewrite;
import org.apache.jena.sparql.algebra.optimize.RewriteFactory;
import org.apache.jena.sparql.algebra.optimize.TransformPropertyFunction;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.QueryExec;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/**
 * One evaluation of a query.
 *
 * <pre>
 * ParsedQuery query = ParsedQuery.parse("SELECT * { ?film dbo:director ?who }", base);
 * Ending ending = new SparqlRun(graph, query).maxRows(1000).writeTo(out, SparqlFormat.JSON);
 * </pre>
 */
public final class SparqlRun {
  /** How a run ended. */
  public enum Ending {
    COMPLETE,
    /** There were more rows than the cap. The output is well formed. */
    CUT,
    /** The output, if there is any, breaks off. */
    TIMED_OUT,
    /** The output, if there is any, breaks off. */
    CANCELLED
  }

  private static final long HEAP_WATCH_MILLIS = 100;

  private final StoreGraph graph;
  private final ParsedQuery query;
  private final CompletableFuture<Ending> ending = new CompletableFuture<>();
  private final AtomicBoolean stopped = new AtomicBoolean();
  private final MemoryGuard guard;
  private final StoppableRegex regex;
  private volatile boolean returned;
  private @Nullable Duration timeout;
  private long maxRows = Long.MAX_VALUE;
  private TextLookup lookup = (phrase, scope) -> List.of();

  public SparqlRun(StoreGraph graph, ParsedQuery query) {
    this(
        graph,
        query,
        MemoryGuard.longestValue(Runtime.getRuntime().maxMemory()),
        Heap::isNearlyFull);
  }

  /** A run in which a computed value may have up to {@code longestValue} characters. */
  SparqlRun(
      StoreGraph graph, ParsedQuery query, int longestValue, BooleanSupplier heapIsNearlyFull) {
    this.graph = graph;
    this.query = query;
    guard = new MemoryGuard(longestValue, heapIsNearlyFull, this::fail);
    regex = new StoppableRegex(stopped, guard);
  }

  /** Limits the time that {@link #writeTo} works for. */
  public SparqlRun timeout(Duration timeout) {
    this.timeout = timeout;
    return this;
  }

  /** Caps the rows of a table, or the triples of a graph. */
  public SparqlRun maxRows(long maxRows) {
    if (maxRows < 0) {
      throw new IllegalArgumentException("maxRows must be 0 or more, not " + maxRows);
    }
    this.maxRows = maxRows;
    return this;
  }

  /** Lets the query search text, through {@link TextFunctions}. */
  public SparqlRun searching(TextLookup lookup) {
    this.lookup = lookup;
    return this;
  }

  /** Stops the run, or keeps it from starting. Any thread may call this, and it does not block. */
  public void cancel() {
    stop(Ending.CANCELLED);
  }

  /**
   * Evaluates the query on this thread; call it once. Nothing is written before the first row is
   * found, and the stream is flushed but left open.
   *
   * @throws BadInputException if the format does not suit the query, or evaluation fails
   * @throws BusyException if the query was stopped for want of memory. The output, if there is any,
   *     breaks off.
   */
  public Ending writeTo(OutputStream out, SparqlFormat format) {
    SparqlFormat resolved = query.resolve(format);
    // ARQ's own timeout is not used. It waits for a lock that some operators hold until they end.
    CompletableFuture<Ending> timer = new CompletableFuture<>();
    if (timeout != null) {
      var unused =
          timer
              .completeOnTimeout(Ending.TIMED_OUT, timeout.toMillis(), TimeUnit.MILLISECONDS)
              .thenAccept(this::stop);
    }
    watchHeap();
    try (QueryExec execution = prepare()) {
      ending.complete(write(execution, resolved, out) ? Ending.CUT : Ending.COMPLETE);
      out.flush();
    } catch (QueryCancelledException e) {
      ending.complete(Ending.CANCELLED);
    } catch (OutOfMemoryError e) {
      // What the query held is garbage by now, so the process can go on.
      guard.reportFullHeap();
    } catch (JenaException e) {
      if (!ending.isCompletedExceptionally()) {
        throw QueryFaults.failed(e);
      }
    } catch (StackOverflowError e) {
      throw QueryFaults.tooDeep();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      timer.cancel(false);
      returned = true;
    }
    try {
      return ending.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof BusyException shortage ? shortage : e;
    }
  }

  /** Sorting and grouping hold all their rows, and Jena does not count them. */
  private void watchHeap() {
    CompletableFuture.delayedExecutor(HEAP_WATCH_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(
            () -> {
              if (!returned && guard.checkHeap()) {
                watchHeap();
              }
            });
  }

  private void fail(BusyException shortage) {
    if (ending.completeExceptionally(shortage)) {
      stopped.set(true);
    }
  }

  private void stop(Ending reason) {
    if (ending.complete(reason)) {
      stopped.set(true);
    }
  }

  private Rewrite optimiser(Context context) {
    Rewrite standard = Optimize.stdOptimizationFactory.create(context);
    return op -> {
      Op changed = TransformPropertyFunction.transform(op, context);
      changed = Transformer.transform(new TransformCopy(), new StandardAddition(), changed);
      changed = Transformer.transform(new TransformCopy(), new ComputedIris(graph), changed);
      changed = Transformer.transform(new TransformCopy(), regex, changed);
      changed =
          Transformer.transform(
              GuardedGroupConcat.transform(guard), new GuardedOperators(guard), changed);
      return standard.rewrite(changed);
    };
  }

  private QueryExec prepare() {
    QueriedGraph view = graph.view(stopped);
    QueryExec execution =
        QueryExec.graph(view)
            .query(query.syntax(graph::storedSpelling))
            .set(ARQ.stageGenerator, view)
            .set(ARQConstants.sysOptimizerFactory, (RewriteFactory) this::optimiser)
            // This would split a pattern around its filters, and so fix the order of the join.
            .set(ARQ.optFilterPlacementBGP, false)
            // With Jena's, rdfs:member and others would match triples that nobody stated.
            .set(ARQ.propertyFunctions, false)
            .set(ARQConstants.registryPropertyFunctions, new TextFunctions(lookup, graph))
            .set(ARQConstants.registryFunctions, new BuiltInFunctions(guard, regex))
            .set(ARQ.symCustomFunctionScriptAllowList, "")
            .set(ARQ.httpServiceAllowed, false)
            .build();
    execution.getContext().set(ARQConstants.symCancelQuery, stopped);
    // A sort ignores the flag and stops only on abort(). That can block, so it gets a thread.
    var unused =
        ending.whenComplete(
            (reason, shortage) -> {
              if (reason != Ending.COMPLETE && reason != Ending.CUT) {
                new Thread(execution::abort, "musubi-sparql-abort").start();
              }
            });
    return execution;
  }

  /** Writes the result, and says whether it was cut. */
  private boolean write(QueryExec execution, SparqlFormat format, OutputStream out)
      throws IOException {
    Query syntax = execution.getQuery();
    PrefixMapping prefixes = query.outputPrefixes(graph.prefixes());
    if (query.yieldsGraph()) {
      CappedGraph result = new CappedGraph(maxRows);
      boolean cut =
          result.fill(syntax.isConstructType() ? execution::construct : execution::describe);
      GraphWriter.write(result, prefixes, format, out);
      return cut;
    }
    if (syntax.isAskType()) {
      RowWriter.write(execution.ask(), format, out);
      return false;
    }
    RowSet rows = execution.select();
    long wanted = rows.hasNext() ? maxRows : 0; // so the first row is found before any writing
    Iterator<Binding> capped =
        LongStream.range(0, wanted)
            .takeWhile(i -> rows.hasNext())
            .mapToObj(i -> rows.next())
            .iterator();
    RowWriter.write(
        RowSetStream.create(rows.getResultVars(), capped), prefixes, format, guard, out);
    return rows.hasNext();
  }
}
