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
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns the winning trees into answers, asking the sources once for all of them. */
public final class AnswerWriter {
  /**
   * A tree with the triples that it shows.
   *
   * @param keywords what each of the tree's matches is a match of
   * @param parallel for any of the edges, the other triples between its ends
   */
  record Draft(
      List<KeywordMatches> keywords,
      List<Candidate> matches,
      List<SourcedEdge> edges,
      double score,
      @Nullable Map<SourcedEdge, List<SourcedEdge>> parallel) {
    IntSet nodes() {
      IntSet nodes = new IntArraySet(matches.size() + edges.size() + 1);
      matches.forEach(match -> nodes.add(match.node()));
      for (SourcedEdge edge : edges) {
        nodes.add(edge.subject());
        nodes.add(edge.object());
      }
      return nodes;
    }

    List<SourcedEdge> beside(SourcedEdge edge) {
      return parallel == null ? List.of() : parallel.getOrDefault(edge, List.of());
    }
  }

  private final Query query;
  private final UnionGraph graph;
  private final @Nullable SameAsClosure twins;
  private final SearchContext context;
  private final ShapeQuery shapes;

  /** A writer that lists each match's twins, unless {@code twins} is null. */
  public AnswerWriter(
      Query query, UnionGraph graph, @Nullable SameAsClosure twins, SearchContext context) {
    this.query = query;
    this.graph = graph;
    this.twins = twins == null ? null : twins.stated();
    this.context = context;
    shapes = new ShapeQuery(context);
  }

  /** Hands over the answers one by one, so that those written before the budget ends are kept. */
  public void write(List<KeywordMatches> keywords, List<SteinerTree> trees, Consumer<Answer> out) {
    IntSet nodes = new IntOpenHashSet();
    trees.forEach(tree -> tree.edges().forEach(edge -> nodes.addAll(edge.nodes())));
    EdgeLookup lookup = new EdgeLookup(nodes, graph, context);
    List<Draft> drafts = new ArrayList<>();
    for (SteinerTree tree : trees) {
      List<SourcedEdge> edges = new ArrayList<>();
      for (NodePath step : tree.edges()) {
        edges.add(lookup.between(step.nodes().getInt(0), step.nodes().getInt(1), false).get(0));
      }
      drafts.add(new Draft(keywords, tree.matches(), edges, tree.score(query.weight()), null));
    }
    write(drafts, (answer, labels) -> out.accept(Captions.addTo(answer)));
  }

  /** Adds to each draft's edges those of the relations that it matched, and writes it. */
  void write(List<Draft> drafts, BiConsumer<Answer, Labels> out) {
    if (drafts.isEmpty()) {
      return;
    }
    Attachments attachments =
        new Attachments(
            drafts.stream().flatMap(draft -> draft.matches().stream()).toList(), context);
    IntSet avoided = new IntOpenHashSet(graph.filter().avoided().nodes());
    IntSet nodes = new IntOpenHashSet();
    IntSet named = new IntOpenHashSet();
    Set<String> predicates = new HashSet<>();
    for (Draft draft : drafts) {
      draft
          .matches()
          .forEach(match -> draft.edges().addAll(attachments.edges(match, draft.edges(), avoided)));
      nodes.addAll(draft.nodes());
      for (Candidate match : draft.matches()) {
        if (match.target() == Target.LABELS) {
          named.add(match.node());
        }
        if (match.term() != null) {
          predicates.add(match.term());
        }
      }
      for (SourcedEdge edge : draft.edges()) {
        predicates.add(edge.predicate());
        draft.beside(edge).forEach(other -> predicates.add(other.predicate()));
      }
    }
    nodes.forEach(graph.remote().uncounted()::warnOf);
    Labels labels = new Labels(nodes, named, predicates, query.languages(), context);
    drafts.forEach(draft -> out.accept(answer(draft, labels, attachments), labels));
  }

  private Answer answer(Draft draft, Labels labels, Attachments attachments) {

    List<Match> matches = new ArrayList<>();
    IntSet terminals = new IntArraySet(draft.matches().size());
    for (int i = 0; i < draft.matches().size(); i++) {
      Candidate match = draft.matches().get(i);
      KeywordMatches keyword = draft.keywords().get(i);
      terminals.add(match.node());
      List<String> values = attachments.values(match, labels.languages());
      matches.add(
          new Match(
              keyword.keyword(),
              labels.node(match.node()).iri(),
              label(match, keyword, labels),
              match.quality(),
              match.target(),
              match.term(),
              values.isEmpty() ? null : values.get(0),
              match.term() == null ? null : labels.predicate(match.term()),
              values.size() < 2 ? null : values.subList(1, values.size())));
    }
    List<Node> nodes = new ArrayList<>();
    draft
        .nodes()
        .forEach(
            (int node) ->
                nodes.add(terminals.contains(node) ? withTwins(node, labels) : labels.node(node)));
    List<Edge> edges = new ArrayList<>();
    draft.edges().forEach(edge -> edges.add(edge(edge, draft, labels)));
    return new Answer(
        draft.score(),
        List.copyOf(matches),
        List.copyOf(nodes),
        List.copyOf(edges),
        shapes.write(matches, nodes, edges));
  }

  private static Edge edge(SourcedEdge drawn, Draft draft, Labels labels) {
    Edge edge = labels.edge(drawn);
    return draft.parallel() == null
        ? edge
        : ShapeGroup.withAlso(edge, draft.beside(drawn).stream().map(labels::edge).toList());
  }

  private static String label(Candidate match, KeywordMatches keyword, Labels labels) {
    String usual = labels.node(match.node()).label();
    return match.target() == Target.LABELS
        ? labels
            .matching(match.node(), keyword.phrase())
            .orElse(Objects.requireNonNullElse(match.text(), usual))
        : usual;
  }

  private Node withTwins(int node, Labels labels) {
    Node named = labels.node(node);
    NodeSet all = twins == null ? null : twins.twinsOf(node);
    if (all == null || all.size() == 1) {
      return named;
    }
    List<String> others = new ArrayList<>(all.size());
    for (int twin : all.nodes()) {
      if (twin != node) {
        others.add(labels.node(twin).iri());
      }
    }
    others.sort(null);
    return new Node(named.iri(), named.label(), named.sources(), List.copyOf(others));
  }
}
