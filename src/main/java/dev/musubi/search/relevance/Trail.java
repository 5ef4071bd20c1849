package dev.musubi.search.relevance;

import dev.musubi.search.connect.Fan;
import dev.musubi.search.match.Candidate;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * A path from one of a question's names towards its focus. Immutable.
 *
 * @param nodes from the name's match on
 * @param steps how many of its edges are not {@code owl:sameAs}
 * @param cost that of its reading, its match and its edges, but not of its words
 */
record Trail(
    Candidate start,
    IntList nodes,
    List<CostedTree.Step> edges,
    int steps,
    int cost,
    WordUses uses) {
  int last() {
    return nodes.getInt(nodes.size() - 1);
  }

  /** This trail, on along one edge of a fan at its last node. */
  Trail along(Fan fan, int member, int edgeCost, WordUses newUses) {
    IntList longer = new IntArrayList(nodes);
    longer.add(member);
    List<CostedTree.Step> more = new ArrayList<>(edges);
    more.add(CostedTree.Step.of(fan, member));
    return new Trail(
        start, longer, more, steps + (fan.isSameAs() ? 0 : 1), cost + edgeCost, newUses);
  }

  Trail with(int moreCost, WordUses newUses) {
    return new Trail(start, nodes, edges, steps, cost + moreCost, newUses);
  }
}
