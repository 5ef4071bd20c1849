package dev.musubi.question.schema;

import dev.musubi.rdf.SchemaSummary;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.traverse.BreadthFirstIterator;

/**
 * Finds the short ways through the summary from one sort to another, for the joins that a question
 * leaves unsaid.
 *
 * <p>Joining each term to the nearest part of the tree so far is the Steiner heuristic of Takahashi
 * and Matsuyama ("An Approximate Solution for the Steiner Problem in Graphs"). One Steiner tree
 * over all terms would not do: "parts that hold other parts" needs a class twice, and trees of
 * nearly one cost must compete, so that a doubt between them shows.
 */
record Routes(SchemaGraph schema, Survey survey) {
  private static final int LONGEST = 3;
  private static final int MOST = 6;

  /** In a large summary, a relation that fewer of a sort have is noise. */
  private static final double LEAST_SHARE = 0.1;

  private record Towards(BitSet goal) {}

  /** The shortest routes and those one step longer, the shortest first. */
  List<List<Relation>> find(Sort from, BitSet goal) {
    List<List<Relation>> found = new ArrayList<>();
    for (Relation relation : survey.relations(from)) {
      if ((relation.leadsToTyped || isPassable(relation)) && relation.target.intersects(goal)) {
        found.add(List.of(relation));
      }
    }
    if (schema.isDistinct(goal) && survey.relations(from).stream().anyMatch(this::isPassable)) {
      Int2IntMap distances = schema.remembered(new Towards(goal), () -> distancesTo(goal));
      for (int length = 2;
          length <= LONGEST && (found.isEmpty() || length <= found.get(0).size() + 1);
          length++) {
        extend(from, new ArrayList<>(), length, distances, found);
      }
    }
    return found.subList(0, Math.min(MOST, found.size()));
  }

  private void extend(
      Sort at, List<Relation> route, int left, Int2IntMap distances, List<List<Relation>> found) {
    for (Relation relation : survey.relations(at)) {
      if (found.size() >= MOST
          || !isPassable(relation)
          || (!route.isEmpty() && relation.undoes(route.get(route.size() - 1)))) {
        continue;
      }
      int distance = relation.target.stream().map(distances).min().orElse(LONGEST);
      if (distance < left && (left == 1 || distance > 0)) {
        route.add(relation);
        if (left == 1) {
          found.add(List.copyOf(route));
        } else {
          extend(survey.of(relation.target), route, left - 1, distances, found);
        }
        route.remove(route.size() - 1);
      }
    }
  }

  private boolean isPassable(Relation relation) {
    return relation.leadsToNodes()
        && (schema.hasFewGroups()
            || (relation.leadsToTyped
                && schema.isDistinct(relation.target)
                && relation.share >= LEAST_SHARE));
  }

  private Int2IntMap distancesTo(BitSet goal) {
    Graph<Integer, DefaultEdge> graph = schema.remembered(Routes.class, this::graph);
    Int2IntMap distances = new Int2IntOpenHashMap();
    distances.defaultReturnValue(LONGEST);
    for (int start : goal.stream().filter(graph::containsVertex).toArray()) {
      BreadthFirstIterator<Integer, DefaultEdge> walk = new BreadthFirstIterator<>(graph, start);
      for (int depth = 0; walk.hasNext() && depth < LONGEST; ) {
        int group = walk.next();
        depth = walk.getDepth(group);
        distances.put(group, Math.min(depth, distances.get(group)));
      }
    }
    goal.stream().forEach(group -> distances.put(group, 0));
    return distances;
  }

  private Graph<Integer, DefaultEdge> graph() {
    Graph<Integer, DefaultEdge> graph = new SimpleGraph<>(DefaultEdge.class);
    for (int group = 0; group < schema.groups.size(); group++) {
      if (schema.isTyped(group) || schema.hasFewGroups()) {
        graph.addVertex(group);
      }
    }
    for (int group : graph.vertexSet()) {
      for (SchemaSummary.Join join : schema.leaving.get(group)) {
        boolean isUsual =
            schema.hasFewGroups()
                || (double) join.subjects()
                    >= LEAST_SHARE * (double) schema.groups.get(group).size();
        if (join.to() != group && graph.containsVertex(join.to()) && isUsual) {
          graph.addEdge(group, join.to());
        }
      }
    }
    return graph;
  }
}
