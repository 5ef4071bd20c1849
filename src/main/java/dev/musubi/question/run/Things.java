package dev.musubi.question.run;

import dev.musubi.rdf.Term;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Numbers the values that a variable can have. An entity's number is that of the first of its twins
 * by {@code owl:sameAs}, and a literal's is negative.
 */
public final class Things {
  /** Stands for no value. */
  public static final int NONE = Integer.MIN_VALUE;

  private static final int LITERAL_BYTES = 130;
  private static final int NODE_BYTES = 8;

  public final Scout scout;

  private final SearchContext context;
  private final SameAsClosure closure;
  private final EdgeRule identity;
  private final IntSet lookedAt = new IntOpenHashSet();

  /** Only of the nodes that have any. */
  private final Int2ObjectMap<NodeSet> twins = new Int2ObjectOpenHashMap<>();

  private final List<Term.Literal> literals = new ArrayList<>();
  private final Object2IntOpenHashMap<Term.Literal> numbers = new Object2IntOpenHashMap<>();
  private long textBytes;

  public Things(SameAsClosure closure, WeightedGraph graph, SearchContext context) {
    scout = new Scout(graph, context);
    this.closure = closure;
    identity = EdgeRule.just(context.identities());
    this.context = context;
  }

  /** Finds the twins of some nodes, as the other methods need. Negative numbers are passed over. */
  public void load(IntCollection nodes) {
    int[] fresh = nodes.intStream().filter(node -> node >= 0 && lookedAt.add(node)).toArray();
    if (fresh.length == 0) {
      return;
    }
    scout.visit(IntList.of(fresh));
    // Few nodes have twins, and this finds those far more cheaply than closing each.
    IntSet linked = new IntOpenHashSet();
    for (Source.Link link : identities(fresh)) {
      linked.add(link.subject());
    }
    for (NodeSet set : closure.of(linked).values()) {
      for (int twin : set.nodes()) {
        twins.put(twin, set);
        lookedAt.add(twin);
      }
    }
  }

  /** The {@code owl:sameAs} triples at some nodes. */
  public List<Source.Link> identities(int[] nodes) {
    return context.ask((source, scope) -> source.linksAt(nodes, identity, scope)).items();
  }

  /** Whether a local source has any triple that makes twins. */
  boolean hasLocalIdentities() {
    return identity.predicates().stream().anyMatch(context.resident()::uses);
  }

  /** The number of the entity that a node is. */
  public int of(int node) {
    NodeSet set = twins.get(node);
    return set == null ? node : set.nodes()[0];
  }

  public boolean hasTwins(int node) {
    return twins.containsKey(node);
  }

  /** Whether a node or any of its twins passes a test. */
  boolean anyTwin(int node, IntPredicate test) {
    NodeSet set = twins.get(node);
    return set == null ? test.test(node) : Arrays.stream(set.nodes()).anyMatch(test);
  }

  /** Some nodes and all their twins. */
  public int[] withTwins(IntCollection nodes) {
    IntList all = new IntArrayList(nodes.size());
    IntSet met = new IntOpenHashSet(0);
    for (int node : nodes) {
      NodeSet set = twins.get(node);
      if (set == null) {
        all.add(node);
      } else if (met.add(of(node))) {
        all.addElements(all.size(), set.nodes());
      }
    }
    return all.toIntArray();
  }

  /** The same, for nodes that may not have been {@linkplain #load loaded}. */
  public int[] loadWithTwins(IntCollection nodes) {
    load(nodes);
    return withTwins(nodes);
  }

  int of(Term.Literal literal) {
    int number = numbers.getInt(literal);
    if (number == 0) {
      literals.add(literal);
      number = -literals.size();
      numbers.put(literal, number);
      textBytes += literal.text().length() + literal.tag().length();
    }
    return number;
  }

  /** The literal that has a negative number. */
  public Term.Literal literal(int number) {
    return literals.get(-1 - number);
  }

  long bytes() {
    return textBytes + (long) LITERAL_BYTES * literals.size() + (long) NODE_BYTES * lookedAt.size();
  }
}
