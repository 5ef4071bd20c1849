package dev.musubi.search.describe;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.LinkQuery;
import dev.musubi.model.Links;
import dev.musubi.model.Node;
import dev.musubi.model.Warning;
import dev.musubi.rdf.Spellings;
import dev.musubi.search.connect.Fan;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Lists the links at one node, a page of each fan. */
public record LinkWriter(
    List<String> languages, WeightedGraph graph, SameAsClosure twins, SearchContext context) {
  /** An endpoint's larger fans are read only when they are asked for. */
  private static final int LARGEST_REMOTE_FAN = 200;

  /** So many nodes at most are named for one reply. */
  private static final int MOST_NODES = 5_000;

  public Links write(LinkQuery query) {
    int node = context.numbering().number(query.iri());
    Spellings spellings = context.numbering().spellings();
    String wanted = query.predicate();
    List<Fan> fans = new ArrayList<>();
    for (Fan fan : graph.fans(node)) {
      if (fan.isUncounted()) {
        graph.unweighted().remote().uncounted().warnOf(node);
      } else if (wanted == null
          || spellings.canonical(wanted).equals(spellings.canonical(fan.predicate))) {
        fans.add(fan);
      }
    }
    fans.sort(TellingFacts.MOST_TELLING_FIRST);
    List<Fan> read =
        fans.stream()
            .filter(
                fan ->
                    wanted != null
                        || fan.size <= LARGEST_REMOTE_FAN
                        || context.local().contains(fan.source))
            .limit(MOST_NODES / query.limit())
            .toList();
    graph.loadMembers(read);
    Map<Fan, int[]> pages = new HashMap<>();
    read.forEach(fan -> pages.put(fan, page(fan, query)));
    int[] same = requireNonNull(twins.stated().of(List.of(node)).get(node)).nodes();
    IntSet named = new IntOpenHashSet(same);
    pages.values().forEach(page -> named.addAll(IntArrayList.wrap(page)));
    Labels names =
        new Labels(named, fans.stream().map(fan -> fan.predicate).toList(), languages, context);
    Node own = names.node(node);
    List<String> others =
        Arrays.stream(same)
            .filter(twin -> twin != node)
            .mapToObj(twin -> names.node(twin).iri())
            .toList();
    List<Links.Group> groups =
        fans.stream().map(fan -> group(fan, pages.getOrDefault(fan, new int[0]), names)).toList();
    List<Warning> warnings = context.warnings();
    return new Links(
        new Node(own.iri(), own.label(), own.sources(), others),
        groups,
        warnings.isEmpty(),
        warnings);
  }

  /** Only local edges count for the order, since counting at an endpoint would take a request. */
  private int[] page(Fan fan, LinkQuery query) {
    int[] members = graph.members(fan).clone();
    Int2IntOpenHashMap degrees = new Int2IntOpenHashMap(members.length);
    for (int member : members) {
      context.budget().tick();
      degrees.put(
          member,
          member < context.resident().size() ? graph.unweighted().resident().degree(member) : 0);
    }
    IntArrays.quickSort(
        members,
        (a, b) ->
            degrees.get(a) == degrees.get(b)
                ? context.numbering().compare(a, b)
                : degrees.get(b) - degrees.get(a));
    return Arrays.stream(members).skip(query.offset()).limit(query.limit()).toArray();
  }

  private static Links.Group group(Fan fan, int[] page, Labels names) {
    return new Links.Group(
        fan.predicate,
        names.predicate(fan.predicate),
        fan.outgoing,
        fan.source.name(),
        fan.size,
        Arrays.stream(page).mapToObj(names::node).toList(),
        Arrays.stream(page)
            .mapToObj(
                other ->
                    new SourcedEdge(
                        fan.source,
                        fan.outgoing ? fan.node : other,
                        fan.predicate,
                        fan.outgoing ? other : fan.node))
            .map(names::edge)
            .toList());
  }
}
