package dev.musubi.question.run;

import dev.musubi.question.graph.Condition;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.graph.Variable;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.source.SearchContext;
import dev.musubi.source.TreePattern;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Sends an endpoint, in one request, all of a query graph that lies there alone. A predicate or a
 * class lies there alone if the search has one endpoint, and no local source has the term.
 *
 * <p>The endpoint's join does not cross {@code owl:sameAs}, and what it loses by that cannot be
 * seen in its reply. So nothing is sent if any source could make twins of two of its nodes.
 */
final class RemoteJoin {
  /** With more nodes to start from, the request would be too long, and edges go one by one. */
  private static final int MOST_NODES = 200;

  private static final int MOST_CLASSES = 12;

  private final QueryGraph graph;
  private final BitSet among;
  private final Predicate<String> isLocal;
  private final Things things;
  private final PairFetcher fetcher;
  private final SearchContext context;

  /** For each edge, its triples if they have been fetched. */
  private final @Nullable Pairs[] fetched;

  /** The variables whose classes the endpoint has checked. */
  private final BitSet classified = new BitSet();

  RemoteJoin(QueryGraph graph, BitSet among, Predicate<String> isLocal, PairFetcher fetcher) {
    this.graph = graph;
    this.among = among;
    this.isLocal = isLocal;
    this.fetcher = fetcher;
    things = fetcher.things;
    context = fetcher.context;
    fetched = new Pairs[graph.edges().size()];
  }

  @Nullable Pairs pairsOf(int edge) {
    return fetched[edge];
  }

  boolean hasClassified(int variable) {
    return classified.get(variable);
  }

  /**
   * Fetches the edges beyond a variable that lie at the endpoint, unless they have been.
   *
   * @param from the edge that led to it, or -1
   * @param nodes its possible values, or none if they are not known yet
   * @return the values that it can have for those edges, or null if nothing was sent
   */
  @Nullable IntList send(int variable, int from, int[] nodes) {
    if (context.remote().size() != 1
        || !context.remote().get(0).solvesPatterns()
        || (from >= 0 && fetched[from] != null)
        || nodes.length > MOST_NODES
        || !Arrays.stream(nodes).allMatch(this::canSpell)
        || things.hasLocalIdentities()) {
      return null;
    }
    List<TreePattern.Slot> slots = new ArrayList<>();
    IntList edges = IntArrayList.of(-1);
    IntList variables = IntArrayList.of(variable);
    List<String> classes = nodes.length > 0 ? List.of() : remoteClasses(variable);
    UnaryOperator<String> test =
        name -> nodes.length > 0 || !classes.isEmpty() ? "" : "!isLiteral(" + name + ")";
    slots.add(new TreePattern.Slot(-1, List.of(), IntList.of(nodes), classes, test, false));
    for (int slot = 0; slot < slots.size(); slot++) {
      int at = variables.getInt(slot);
      for (int edge : graph.edgesAt(at)) {
        int other = graph.edges().get(edge).otherEnd(at);
        if (edge != from && !edges.contains(edge) && among.get(other) && liesThere(edge, other)) {
          slots.add(slot(slot, graph.edges().get(edge), other));
          edges.add(edge);
          variables.add(other);
        }
      }
    }
    long required = slots.stream().skip(1).filter(slot -> !slot.isOptional()).count();
    if (nodes.length > 0 ? slots.size() == 1 : required == 0 && classes.isEmpty()) {
      return null;
    }
    return solve(slots, edges, variables);
  }

  private IntList solve(List<TreePattern.Slot> slots, IntList edges, IntList variables) {
    List<Pairs> pairs = new ArrayList<>();
    for (int i = 0; i < slots.size(); i++) {
      TreePattern.Slot slot = slots.get(i);
      pairs.add(new Pairs(i == 0 ? -1 : variables.getInt(slot.parent()), slot.steps()));
      classified.set(variables.getInt(i), !slot.classes().isEmpty());
      if (!slot.classes().isEmpty()) {
        fetcher.typesUsed.addAll(context.modelling().types());
      }
      if (i > 0) {
        fetched[edges.getInt(i)] = pairs.get(i);
      }
    }
    TreePattern pattern = new TreePattern(slots);
    IntList met = new IntArrayList();
    for (TreePattern.Binding binding :
        context.ask(context.remote(), (source, scope) -> source.solve(pattern, scope)).items()) {
      Term.Literal literal = binding.literal();
      int value = literal == null ? binding.node() : things.of(literal);
      pairs.get(binding.slot()).add(binding.parent(), binding.step(), value);
      met.add(value);
    }
    fetcher.hold(met.size());
    things.load(met); // in one round, and not one for each variable
    return pairs.get(0).far;
  }

  private TreePattern.Slot slot(int parent, QueryGraph.Edge edge, int index) {
    Variable variable = graph.variables().get(index);
    return new TreePattern.Slot(
        parent,
        edge.stepsFrom(edge.otherEnd(index)),
        IntList.of(fetcher.namedWithTwins(variable)),
        remoteClasses(index),
        name -> test(variable, name),
        graph.isOptional(index));
  }

  /** A SPARQL expression that every value of a variable passes. */
  private static String test(Variable variable, String name) {
    List<String> tests = new ArrayList<>();
    tests.add((variable.isLiteral() ? "" : "!") + "isLiteral(" + name + ")");
    for (Condition condition : variable.conditions()) {
      tests.addAll(condition.looselyInSparql(name));
    }
    return tests.stream().collect(Collectors.joining(") && (", "(", ")"));
  }

  private boolean liesThere(int edge, int farEnd) {
    return graph.edges().get(edge).steps().stream()
            .allMatch(step -> !isLocal.test(step.predicate()) && canSpell(step.predicate()))
        && Arrays.stream(fetcher.namedWithTwins(graph.variables().get(farEnd)))
            .allMatch(this::canSpell);
  }

  private List<String> remoteClasses(int variable) {
    List<String> classes = graph.variables().get(variable).classes();
    return classes.size() <= MOST_CLASSES
            && classes.stream().allMatch(type -> !isLocal.test(type) && canSpell(type))
        ? classes
        : List.of();
  }

  private boolean canSpell(int node) {
    return canSpell(context.numbering().key(node));
  }

  private static boolean canSpell(String iri) {
    return Syntax.isClean(iri) && Iris.hasScheme(iri) && !iri.contains("/.");
  }
}
