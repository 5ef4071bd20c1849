package dev.musubi.search.connect;

import static java.util.Objects.requireNonNull;

import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One endpoint in one search: what it will be asked in the next round, and what that costs. */
final class EndpointOrders {
  /** Naming an IRI in a query costs an endpoint about as much as sending this many rows. */
  static final int ROWS_AN_IRI = 20;

  /** What counting a node costs, with the edges that come along. */
  static final int ROWS_A_SURVEY = 2 * ROWS_AN_IRI;

  private static final int USUAL_DEGREE = 30;

  /** Few nodes are the subject of many more edges than this, whatever their degree. */
  private static final int USUAL_LEAVING = 15;

  private static final Shortfall TOO_MANY_EDGES =
      new Shortfall(
          Shortfall.Kind.CAPPED,
          "was not asked further: that needs too many of its edges; try a smaller maxDistance");

  /**
   * An estimate of what fetching all edges at a set of nodes would cost, in rows.
   *
   * @param unasked its nodes that may have edges here, and whose edges are not known
   * @param withoutDegree how many of those have no known degree either
   * @param leavingCost the cost of only the edges that leave them
   */
  record Estimate(IntList unasked, int withoutDegree, long cost, long leavingCost) {
    static final Estimate FREE = new Estimate(IntList.of(), 0, 0, 0);
  }

  /** Two sets, all edges between which are known or ordered. */
  private record Probe(IntSet some, IntSet others) {}

  final Source source;
  final EndpointGraph graph = new EndpointGraph();

  private final SearchContext context;
  private final EdgeRule rule;
  private final Thresholds thresholds;
  private final UncountedNodes uncounted;
  private final IntPredicate domain;

  private final List<Probe> probed = new ArrayList<>();
  private final Map<NodeSet, Estimate> estimates = new HashMap<>();
  private final Map<List<NodeSet>, Boolean> bridged = new HashMap<>();

  /** The nodes that have been in a probe. The source keeps the edges that leave them. */
  private final IntSet inProbes = new IntOpenHashSet();

  private final IntSet edgesOrdered = new IntLinkedOpenHashSet();
  private final IntSet countsOrdered = new IntLinkedOpenHashSet();
  private final Set<Fan> membersOrdered = new LinkedHashSet<>();
  private final Probe probeOrdered =
      new Probe(new IntLinkedOpenHashSet(), new IntLinkedOpenHashSet());

  private boolean wantsEdges;
  private long spent;
  private boolean closed;

  EndpointOrders(
      Source source,
      SearchContext context,
      EdgeRule rule,
      Thresholds thresholds,
      UncountedNodes uncounted) {
    this.source = source;
    this.context = context;
    this.rule = rule;
    this.thresholds = thresholds;
    this.uncounted = uncounted;
    domain = source.domain(context.scope(source));
  }

  /** What has been sent so far, in rows. */
  long spent() {
    return spent;
  }

  boolean knowsFans(int node) {
    return closed || graph.fans(node) != null || !domain.test(node);
  }

  boolean knowsMembers(Fan fan) {
    return closed || fan.isUncounted() || graph.members(fan) != null;
  }

  boolean knowsEdgesAt(NodeSet set) {
    Estimate known = estimates.get(set);
    return closed || (known == null ? !set.anyMatch(this::isUnasked) : known.unasked().isEmpty());
  }

  private boolean isUnasked(int node) {
    return !graph.knowsEdgesAt(node) && domain.test(node);
  }

  Estimate estimate(NodeSet set) {
    return closed ? Estimate.FREE : estimates.computeIfAbsent(set, this::price);
  }

  private Estimate price(NodeSet set) {
    IntList unasked = new IntArrayList();
    int withoutDegree = 0;
    long cost = 0;
    long leavingCost = 0;
    for (int node : set.nodes()) {
      if (isUnasked(node)) {
        unasked.add(node);
        withoutDegree += graph.knowsDegree(node) ? 0 : 1;
        cost += ROWS_AN_IRI + rows(node);
        leavingCost += costOfLeaving(node);
      }
    }
    return new Estimate(unasked, withoutDegree, cost, leavingCost);
  }

  private int rows(int node) {
    return graph.knowsDegree(node) ? graph.degree(node) : USUAL_DEGREE;
  }

  private int costOfLeaving(int node) {
    return inProbes.contains(node) || graph.knowsEdgesFrom(node)
        ? 0
        : ROWS_AN_IRI + Math.min(USUAL_LEAVING, rows(node));
  }

  /** An edge between two sets leaves a node of one of them, or has been probed for. */
  boolean knowsEdgesBetween(NodeSet a, NodeSet b) {
    IntList some = estimate(a).unasked();
    IntList others = estimate(b).unasked();
    return bridged.computeIfAbsent(
        List.of(a, b),
        key ->
            (knowsEdgesFrom(some) && knowsEdgesFrom(others))
                || isCovered(some, others)
                || isCovered(others, some));
  }

  private boolean knowsEdgesFrom(IntList nodes) {
    return nodes.intStream().allMatch(graph::knowsEdgesFrom);
  }

  private boolean isCovered(IntList some, IntList others) {
    List<Probe> wide = probed.stream().filter(probe -> probe.others().containsAll(others)).toList();
    return some.intStream()
        .allMatch(node -> wide.stream().anyMatch(probe -> probe.some().contains(node)));
  }

  /** What the edges between two sets would cost. They are found among those that leave either. */
  long costBetween(NodeSet a, NodeSet b) {
    return estimate(a).unasked().isEmpty() || estimate(b).unasked().isEmpty()
        ? 0
        : estimate(a).leavingCost() + estimate(b).leavingCost();
  }

  void orderEdgesBetween(NodeSet a, NodeSet b) {
    IntList some = estimate(a).unasked();
    IntList others = estimate(b).unasked();
    if (!some.isEmpty() && !others.isEmpty()) {
      probeOrdered.some().addAll(some.size() <= others.size() ? some : others);
      probeOrdered.others().addAll(some.size() <= others.size() ? others : some);
    }
  }

  void orderEdges(NodeSet set) {
    edgesOrdered.addAll(estimate(set).unasked());
  }

  /** Orders some degrees, and if the search is likely to go on from there, some edges with them. */
  void orderDegrees(NodeSet set, boolean goesOn) {
    wantsEdges |= goesOn;
    estimate(set)
        .unasked()
        .intStream()
        .filter(node -> !graph.knowsDegree(node))
        .forEach(countsOrdered::add);
  }

  /** Orders a node's fans, and returns false if they were on order already. */
  boolean orderFans(int node) {
    boolean isNews = !knowsFans(node) && countsOrdered.add(node);
    wantsEdges |= isNews;
    return isNews;
  }

  /** Orders a fan's members, and returns false if they were on order already. */
  boolean orderMembers(Fan fan) {
    return !knowsMembers(fan) && membersOrdered.add(fan);
  }

  /** The nodes that the next round counts, if the search is likely to go on from them. */
  IntList toBeSurveyed() {
    return new IntArrayList(wantsEdges ? countsOrdered : IntList.of());
  }

  /** Sends the orders, and adds to {@code arrivals} the work of waiting for each and filing it. */
  void send(List<Runnable> arrivals) {
    IntSet forLeaving = new IntLinkedOpenHashSet();
    List<FanBatch> forArriving = divideMembers(forLeaving);
    int[] forEdges = edgesOrdered.toIntArray();
    int[] forCounts = countsOrdered.toIntArray();
    int[] some = probeOrdered.some().toIntArray();
    int[] others = probeOrdered.others().toIntArray();
    spent += priceOrders();
    inProbes.addAll(probeOrdered.some());
    inProbes.addAll(probeOrdered.others());
    List.of(edgesOrdered, countsOrdered, membersOrdered, probeOrdered.some(), probeOrdered.others())
        .forEach(Collection::clear);
    if (spent > thresholds.remoteRows() && !closed) {
      closed = true;
      context.warn(source, TOO_MANY_EDGES);
    }
    if (closed) {
      return;
    }
    if (forEdges.length > 0) {
      fetch(
          (s, scope) -> s.linksAt(forEdges, rule, scope),
          () -> IntList.of(forEdges).forEach(graph::hasAllAt),
          arrivals);
    }
    if (!forLeaving.isEmpty()) {
      fetch(
          (s, scope) -> s.linksFrom(forLeaving.toIntArray(), rule, scope),
          () -> forLeaving.forEach(graph::hasAllFrom),
          arrivals);
    }
    forArriving.forEach(batch -> fetchArriving(batch, arrivals));
    if (some.length > 0) {
      Probe probe = new Probe(new IntOpenHashSet(some), new IntOpenHashSet(others));
      fetch(
          (s, scope) -> s.linksBetween(some, others, rule, scope),
          () -> probed.add(probe),
          arrivals);
    }
    if (forCounts.length > 0) {
      count(forCounts, arrivals);
    }
    arrivals.add(
        () -> {
          estimates.clear();
          bridged.clear();
          closed |= context.hasGivenUpOn(source);
        });
  }

  private long priceOrders() {
    long rows = (long) ROWS_AN_IRI * (edgesOrdered.size() + countsOrdered.size());
    for (int node : edgesOrdered) {
      rows +=
          rows(node) < Source.UNCOUNTED ? rows(node) : USUAL_LEAVING; // the source sends no more
    }
    for (IntSet side : List.of(probeOrdered.some(), probeOrdered.others())) {
      rows += side.intStream().mapToLong(this::costOfLeaving).sum();
    }
    return rows
        + FanBatch.rows(membersOrdered.stream().filter(fan -> !edgesOrdered.contains(fan.node)));
  }

  /** The smallest nodes with fans on order are fetched whole, and of the others, those fans. */
  private List<FanBatch> divideMembers(IntSet forLeaving) {
    Map<Integer, List<Fan>> byNode = new LinkedHashMap<>();
    membersOrdered.forEach(
        fan -> byNode.computeIfAbsent(fan.node, node -> new ArrayList<>()).add(fan));
    ToLongFunction<List<Fan>> unwanted =
        own -> graph.degree(own.get(0).node) - FanBatch.rows(own.stream());
    List<List<Fan>> arriving = new ArrayList<>();
    long spare = thresholds.cheapRows() / 2;
    for (List<Fan> own :
        byNode.values().stream().sorted(Comparator.comparingLong(unwanted)).toList()) {
      spare -= unwanted.applyAsLong(own);
      if (spare >= 0 || edgesOrdered.contains(own.get(0).node)) {
        edgesOrdered.add(own.get(0).node);
        continue;
      }
      Map<Boolean, List<Fan>> sides =
          own.stream().collect(Collectors.partitioningBy(fan -> fan.outgoing));
      requireNonNull(sides.get(true)).forEach(fan -> forLeaving.add(fan.node));
      Stream.of(requireNonNull(sides.get(false)))
          .filter(side -> !side.isEmpty())
          .forEach(arriving::add);
    }
    return FanBatch.of(arriving, graph, thresholds.cheapRows() / 2);
  }

  private void fetchArriving(FanBatch batch, List<Runnable> arrivals) {
    Set<String> predicates =
        batch.predicates.stream()
            .map(context.numbering().spellings()::canonical)
            .collect(Collectors.toSet());
    fetch(
        (s, scope) -> s.linksInto(batch.nodes.toIntArray(), predicates, scope),
        () ->
            batch.nodes.forEach(
                (int node) ->
                    graph.hasAllInto(node, fan -> batch.predicates.contains(fan.predicate))),
        arrivals);
  }

  private void fetch(
      SearchContext.Question<Source.Link> question, Runnable then, List<Runnable> arrivals) {
    SearchContext.Round<Source.Link> round = context.ask(List.of(source), question);
    arrivals.add(
        () -> {
          round.items().forEach(graph.edges::add);
          then.run();
        });
  }

  /**
   * Counts some nodes' edges. With few nodes, the same request also lists edges that the search may
   * need next.
   */
  private void count(int[] nodes, List<Runnable> arrivals) {
    boolean listsEdges = wantsEdges && nodes.length <= thresholds.worthPricing();
    boolean listsArriving = listsEdges && nodes.length <= thresholds.worthPricing() / 2;
    IntSet small =
        IntOpenHashSet.toSet(
            Arrays.stream(nodes).filter(node -> listsArriving && graph.looksSmall(node)));
    wantsEdges = false;
    SearchContext.Round<Source.Surroundings> round =
        context.ask(
            List.of(source),
            (s, scope) -> s.survey(nodes, listsEdges ? small::contains : null, rule, scope));
    arrivals.add(() -> fileCounts(nodes, round.items()));
  }

  private void fileCounts(int[] asked, List<Source.Surroundings> found) {
    found.forEach(part -> part.links().forEach(graph.edges::add));
    Int2ObjectMap<List<Fan>> fans =
        Fan.byNode(
            source,
            found.stream().flatMap(part -> part.fans().stream()).toList(),
            context.modelling());
    for (int node : asked) {
      List<Fan> own = fans.getOrDefault(node, List.of());
      graph.addFans(node, own);
      if (own.stream().anyMatch(Fan::isUncounted)) {
        uncounted.add(node, source, own.get(0).degree);
      }
    }
  }
}
