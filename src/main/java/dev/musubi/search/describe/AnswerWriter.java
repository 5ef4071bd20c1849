package dev.musubi.search.describe;

import dev.musubi.model.Answer;
import dev.musubi.model.Edge;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.search.connect.NodePath;
import dev.musubi.search.connect.NodeSet;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.search.rank.SteinerTree;
import dev.musubi.source.SearchContext;
import dev.musubi.text.Languages;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the winning trees into answers, asking the sources once for all of them. */
public final class AnswerWriter {
  /** A tree with the triples that it shows. */
  private record Draft(SteinerTree tree, List<SourcedEdge> edges) {
    IntSet nodes() {
      IntSet nodes = new IntLinkedOpenHashSet();
      tree.matches().forEach(match -> nodes.add(match.node()));
      for (SourcedEdge edge : edges) {
        nodes.add(edge.subject());
        nodes.add(edge.object());
      }
      return nodes;
    }
  }

  private final List<KeywordMatches> groups;
  private final Query query;
  private final UnionGraph graph;
  private final @Nullable SameAsClosure twins;
  private final SearchContext context;

  /** A writer that lists each match's twins, unless {@code twins} is null. */
  public AnswerWriter(
      List<KeywordMatches> groups,
      Query query,
      UnionGraph graph,
      @Nullable SameAsClosure twins,
      SearchContext context) {
    this.groups = groups;
    this.query = query;
    this.graph = graph;
    this.twins = twins;
    this.context = context;
  }

  /** Hands over the answers one by one, so that those written before the budget ends are kept. */
  public void write(List<SteinerTree> trees, Consumer<Answer> out) {
    if (trees.isEmpty()) {
      return;
    }
    IntSet nodes = new IntOpenHashSet();
    trees.forEach(tree -> tree.edges().forEach(edge -> nodes.addAll(edge.nodes())));
    EdgeLookup statements = new EdgeLookup(nodes, graph, context);
    Attachments attachments = new Attachments(trees, context);
    List<Draft> drafts = trees.stream().map(tree -> draft(tree, statements, attachments)).toList();

    Set<String> predicates = new HashSet<>();
    for (Draft draft : drafts) {
      nodes.addAll(draft.nodes());
      draft.edges().forEach(edge -> predicates.add(edge.predicate()));
    }
    Labels names = new Labels(nodes, predicates, query.languages(), context);
    drafts.forEach(draft -> out.accept(answer(draft, names, attachments)));
  }

  private Draft draft(SteinerTree tree, EdgeLookup statements, Attachments attachments) {
    List<SourcedEdge> edges = new ArrayList<>();
    for (NodePath step : tree.edges()) {
      edges.add(statements.between(step.nodes().getInt(0), step.nodes().getInt(1), false).get(0));
    }
    IntSet avoided = new IntOpenHashSet(graph.filter().avoided().nodes());
    tree.matches().forEach(match -> edges.addAll(attachments.edges(match, edges, avoided)));
    return new Draft(tree, edges);
  }

  private Answer answer(Draft draft, Labels names, Attachments attachments) {
    Languages languages = new Languages(query.languages());
    List<Match> matches = new ArrayList<>();
    IntSet terminals = new IntOpenHashSet();
    for (int i = 0; i < groups.size(); i++) {
      Candidate match = draft.tree().matches().get(i);
      terminals.add(match.node());
      matches.add(
          new Match(
              groups.get(i).keyword(),
              names.node(match.node()).iri(),
              label(match, groups.get(i), names),
              match.quality(),
              match.target(),
              match.term(),
              attachments.value(match, languages).orElse(null)));
    }
    List<Node> nodes =
        draft
            .nodes()
            .intStream()
            .mapToObj(node -> terminals.contains(node) ? withTwins(node, names) : names.node(node))
            .toList();
    List<Edge> edges = draft.edges().stream().map(names::edge).toList();
    String sparql = ShapeQuery.of(matches, nodes, edges, context.sources());
    return new Answer(
        draft.tree().score(query.weight()), List.copyOf(matches), nodes, edges, sparql);
  }

  private static String label(Candidate match, KeywordMatches group, Labels names) {
    String usual = names.node(match.node()).label();
    return match.target() == Target.LABELS
        ? names
            .matching(match.node(), group.phrase())
            .orElse(Objects.requireNonNullElse(match.text(), usual))
        : usual;
  }

  private Node withTwins(int node, Labels names) {
    Node named = names.node(node);
    NodeSet family = twins == null ? null : twins.twinsOf(node);
    if (family == null) {
      return named;
    }
    List<String> others =
        Arrays.stream(family.nodes())
            .filter(twin -> twin != node)
            .mapToObj(twin -> names.node(twin).iri())
            .sorted()
            .toList();
    return new Node(named.iri(), named.label(), named.sources(), others);
  }
}
