package dev.musubi.search.connect;

import dev.musubi.source.Adjacency;
import dev.musubi.source.Budget;
import dev.musubi.source.Direction;
import dev.musubi.source.NodeNumbering;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The resident graph and the remote edges fetched so far, as one graph that is walked a set of
 * nodes at a time. For one search and one thread.
 */
public final class UnionGraph {

  /** How often a layer's bitmap is read through: to add, count, copy and clear it. */
  private static final int BITMAP_PASSES = 4;

  private final SearchContext context;
  private final TraversalFilter filter;
  private final Direction direction;
  private final Thresholds thresholds;
  private final Budget budget;
  private final Adjacency resident;
  private final int residents;
  private final RemoteEdges remote;
  private final MarkPool marks;
  private final IntArrayList row = new IntArrayList();

  /** See {@link Adjacency#junctions}. Null with remote sources, which may have edges anywhere. */
  private final long @Nullable [] junctions;

  private @Nullable EdgeJoin join;

  private @Nullable UnionGraph reversed;
  private @Nullable UnionGraph undirected;

  public UnionGraph(
      SearchContext context,
      TraversalFilter filter,
      Direction direction,
      Thresholds thresholds,
      MarkPool marks) {
    this(context, filter, direction, thresholds, marks, null);
  }

  private UnionGraph(
      SearchContext context,
      TraversalFilter filter,
      Direction direction,
      Thresholds thresholds,
      MarkPool marks,
      @Nullable RemoteEdges shared) {
    this.marks = marks;
    this.thresholds = thresholds;
    budget = context.budget();
    this.context = context;
    this.filter = filter;
    this.direction = direction;

    resident = context.resident().adjacency(context.sources(), filter.rule(), direction);
    remote = shared == null ? new RemoteEdges(context, filter, thresholds, resident) : shared;
    residents = context.resident().size();
    junctions = context.remote().isEmpty() ? resident.junctions() : null;
  }

  public TraversalFilter filter() {
    return filter;
  }

  public Adjacency resident() {
    return resident;
  }

  public RemoteEdges remote() {
    return remote;
  }

  public Budget budget() {
    return budget;
  }

  public Thresholds thresholds() {
    return thresholds;
  }

  public NodeNumbering numbering() {
    return context.numbering();
  }

  /** The same graph with its edges turned round. */
  UnionGraph reversed() {
    if (direction == Direction.BOTH) {
      return this;
    }
    if (reversed == null) {
      reversed = new UnionGraph(context, filter, direction.reversed(), thresholds, marks, remote);
      reversed.reversed = this;
    }
    return reversed;
  }

  /** The number of edges at a node, as far as the remote sources have been asked. */
  public int degree(int node) {
    if (direction != Direction.BOTH) {
      return undirected().degree(node);
    }
    return (node < residents ? resident.degree(node) : 0) + remote.degree(node);
  }

  /** The same, without the edges that an endpoint had left when it stopped counting. */
  public int countedDegree(int node) {
    return remote.isEmpty() ? degree(node) : degree(node) % Source.UNCOUNTED;
  }

  private UnionGraph undirected() {
    if (undirected == null) {
      undirected = new UnionGraph(context, filter, Direction.BOTH, thresholds, marks, remote);
    }
    return undirected;
  }

  /** The nodes of a set whose degree lets a path pass through them. */
  NodeSet passable(NodeSet set) {
    if (!filter.limitsDegree()) {
      return set;
    }
    try (NodeMarks kept = borrowMarks()) {
      set.forEach(
          node -> {
            budget.tick();
            if (degree(node) <= filter.maxDegree()) {
              kept.add(node);
            }
          });
      return kept.toSet(set.onlyJunctions);
    }
  }

  /** The junctions next to {@code frontier} that are in none of the sets {@code seen}. */
  NodeSet beyond(NodeSet frontier, List<NodeSet> seen) {
    try (NodeMarks next = borrowMarks()) {
      frontier.forEach(
          node -> {
            long[] bitmap = junctions == null ? null : resident.onwardBitmap(node);
            if (bitmap == null) {
              readRow(node, true, row);
              next.add(row.elements(), row.size());
            } else {
              next.add(bitmap);
            }
          });
      seen.forEach(next::remove);
      next.remove(filter.avoided());
      return lasting(next.junctions(junctions));
    }
  }

  /** All of a node's neighbours that are not avoided. */
  NodeSet neighbours(int node) {
    try (NodeMarks next = borrowMarks()) {
      readRow(node, false, row);
      next.add(row.elements(), row.size());
      next.remove(filter.avoided());
      return next.toSet(false);
    }
  }

  /** The junctions that are in either of two sets. */
  NodeSet junctionsIn(NodeSet a, NodeSet b) {
    try (NodeMarks both = borrowMarks()) {
      return lasting(both.add(a).add(b).junctions(junctions));
    }
  }

  private NodeSet lasting(NodeSet set) {
    if (junctions != null && set.size() > thresholds.probeCost()) {
      set.hubNeighbours = new HubNeighbours(set);
    }
    return set;
  }

  /** The nodes of {@code to} that are neighbours of {@code from}. */
  NodeSet step(NodeSet from, NodeSet to) {
    if (to.size() == 1) {
      return join().run(from, to, (a, b) -> true) ? to : NodeSet.EMPTY;
    }
    try (NodeMarks reached = borrowMarks()) {
      forEachStep(from, to, (a, b) -> reached.add(b));
      return reached.toSet(to.onlyJunctions);
    }
  }

  /** Takes two nodes, of which the second is a neighbour of the first. */
  @FunctionalInterface
  public interface Steps {
    void accept(int from, int to);
  }

  /** Reports each pair of neighbours, one from each set. A pair may come twice. */
  void forEachStep(NodeSet from, NodeSet to, Steps steps) {
    var unused =
        join()
            .run(
                from,
                to,
                (a, b) -> {
                  steps.accept(a, b);
                  return false;
                });
  }

  /** Reports a node's neighbours. One may come twice. The consumer must not walk this graph. */
  void forEachNeighbour(int node, IntConsumer neighbours) {
    readRow(node, false, row);
    row.forEach(neighbours);
  }

  EdgeJoin join() {
    if (join == null) {
      join = new EdgeJoin(this);
    }
    return join;
  }

  /**
   * Replaces the contents of {@code into} with a node's neighbours. One may come twice.
   *
   * @param onward whether those that are no junctions may be left out
   */
  void readRow(int node, boolean onward, IntArrayList into) {
    budget.tick();
    if (node >= residents) {
      into.clear();
    } else if (onward && junctions != null) {
      resident.onward(node, into);
    } else {
      resident.neighbours(node, into);
    }
    remote.addNeighbours(node, direction, into);
  }

  /** About how many neighbours {@link #readRow} gives. */
  int width(int node, boolean onward) {
    if (onward && junctions != null) {
      return resident.onwardWidth(node);
    }
    return (node < residents ? resident.width(node) : 0) + remote.width(node);
  }

  /** What a node adds to the cost of {@link #beyond}. A bitmap is added 64 nodes at a time. */
  int onwardCost(int node) {
    long[] bitmap = junctions == null ? null : resident.onwardBitmap(node);
    return bitmap == null ? width(node, true) : BITMAP_PASSES * bitmap.length;
  }

  boolean leads(int from, int to) {
    if (direction == Direction.BACKWARD) {
      return reversed().leads(to, from); // a subject's row is short, and a hub's is not
    }
    budget.tick();
    return (from < residents && to < residents && resident.leads(from, to))
        || remote.leads(from, to, direction);
  }

  NodeMarks borrowMarks() {
    return marks.borrow(numbering().size());
  }
}
