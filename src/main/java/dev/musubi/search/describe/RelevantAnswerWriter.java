package dev.musubi.search.describe;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.Answer;
import dev.musubi.model.Edge;
import dev.musubi.model.Node;
import dev.musubi.model.Query;
import dev.musubi.model.SameAs;
import dev.musubi.model.Target;
import dev.musubi.search.connect.CostList;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.rank.SteinerTree;
import dev.musubi.search.relevance.CostedTree;
import dev.musubi.search.relevance.CostedTree.Step;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the cheapest trees into answers, with their parallel edges, their focus and their shapes.
 */
public final class RelevantAnswerWriter {
  /** How many facts are shown with an entity that is the first answer, and with its namesakes. */
  private static final int FACTS = 7;

  private static final int NAMESAKE_FACTS = 2;

  private final Query query;
  private final WeightedGraph graph;
  private final AnswerWriter writer;
  private final SearchContext context;

  public RelevantAnswerWriter(
      Query query, WeightedGraph graph, SameAsClosure twins, SearchContext context) {
    this.query = query;
    this.graph = graph;
    this.context = context;
    writer =
        new AnswerWriter(
            query, graph.unweighted(), query.sameAs() == SameAs.FOLD ? twins : null, context);
  }

  /**
   * Hands over the answers in order.
   *
   * @param reading gives the number of a tree's reading, or null if there is no line
   * @param hasFocus whether a tree's focus answers what was asked
   */
  public void write(
      List<CostedTree> trees,
      Function<CostedTree, @Nullable Integer> reading,
      Predicate<CostedTree> hasFocus,
      Consumer<Answer> out) {
    if (!context.remote().isEmpty()) {
      loadFacts(trees);
    }
    List<List<Step>> shown = new ArrayList<>();
    IntSet nodes = new IntOpenHashSet();
    for (CostedTree tree : trees) {

      List<Step> steps =
          isBare(tree)
              ? TellingFacts.about(tree.focus(), factsFor(tree, shown.size()), graph, context)
              : tree.edges();
      steps.forEach(step -> nodes.addAll(IntList.of(step.subject(), step.object())));
      shown.add(steps);
    }
    graph.loadDegrees(nodes); // an endpoint's counts bring the edges and the labels along
    Set<String> drawn =
        shown.stream()
            .flatMap(List::stream)
            .flatMap(step -> Stream.ofNullable(step.predicate()))
            .map(context.numbering().spellings()::canonical)
            .collect(Collectors.toSet());
    EdgeLookup lookup =
        new EdgeLookup(
            nodes,
            graph.unweighted().filter().rule().admitting(drawn),
            context.sources(),
            graph.unweighted(),
            context);
    List<CostedTree> drafted = new ArrayList<>();
    List<AnswerWriter.Draft> drafts = new ArrayList<>();
    for (int i = 0; i < trees.size(); i++) {
      CostedTree tree = trees.get(i);
      draft(tree, shown.get(i), lookup)
          .ifPresent(
              draft -> {
                drafted.add(tree);
                drafts.add(draft);
              });
    }
    AnswerShapes shapes = new AnswerShapes();
    Iterator<CostedTree> inOrder = drafted.iterator();
    List<Answer> answers = new ArrayList<>();
    BiConsumer<Answer, Labels> add =
        (answer, labels) -> {
          CostedTree tree = inOrder.next();
          String focus =
              tree.focus() != CostedTree.NO_FOCUS && hasFocus.test(tree)
                  ? labels.node(tree.focus()).iri()
                  : null;
          List<Node> own = isBare(tree) ? answer.nodes().subList(0, 1) : answer.nodes();
          List<Edge> edges = isBare(tree) ? List.of() : answer.edges();
          answers.add(
              new Answer(
                  answer.score(),
                  answer.matches(),
                  List.copyOf(own),
                  edges,
                  isBare(tree)
                      ? new ShapeQuery(context).write(answer.matches(), own, edges)
                      : answer.sparql(),
                  tree.relevance(),
                  reading.apply(tree),
                  focus,
                  shapes.numberOf(answer, focus, tree.edges().size()),
                  isBare(tree) ? facts(tree, answer, answers.size()) : null));
        };
    List<Answer> captioned = List.of();
    try {
      writer.write(drafts, add);
      captioned = withCaptions(answers, open -> CommonNoun.of(open, context));
    } finally {
      // What was written before the budget ended is kept.
      (captioned.isEmpty() ? withCaptions(answers, open -> Optional.empty()) : captioned)
          .forEach(out);
    }
  }

  private void loadFacts(List<CostedTree> trees) {
    Int2IntMap mostByNode = new Int2IntLinkedOpenHashMap();
    for (int rank = 0; rank < trees.size(); rank++) {
      if (isBare(trees.get(rank))) {
        mostByNode.putIfAbsent(trees.get(rank).focus(), factsFor(trees.get(rank), rank));
      }
    }
    TellingFacts.load(mostByNode, graph);
  }

  /** Only the first answer is worth a round trip to an endpoint for its literals. */
  private Answer.Facts facts(CostedTree tree, Answer drafted, int rank) {
    List<Node> nodes = drafted.nodes();
    int room = isOneThing(tree) ? factsFor(tree, rank) - drafted.edges().size() : 0;
    return new Answer.Facts(
        List.copyOf(nodes.subList(1, nodes.size())),
        drafted.edges(),
        TellingValues.about(
            tree.focus(),
            nodes.get(0).label(),
            room,
            rank == 0 ? context.sources() : context.local(),
            query.languages(),
            context));
  }

  private static int factsFor(CostedTree tree, int rank) {
    return rank == 0 && isOneThing(tree) ? FACTS : NAMESAKE_FACTS;
  }

  private List<Answer> withCaptions(
      List<Answer> answers, Function<List<Node>, Optional<String>> noun) {
    ShapeQuery queries = new ShapeQuery(context);
    Map<Integer, Iterator<Answer>> byShape = new HashMap<>();
    answers.stream()
        .collect(Collectors.groupingBy(answer -> requireNonNull(answer.shape())))
        .forEach(
            (number, alike) -> {
              if (alike.size() == 1) {
                byShape.put(number, List.of(Captions.addTo(alike.get(0))).iterator());
              } else {
                ShapeGroup shape = ShapeGroup.of(alike, queries);
                Answer first =
                    Captions.addTo(
                        shape,
                        alike.get(0).focus() == null
                            ? noun.apply(shape.open()).orElse(null)
                            : null);
                byShape.put(
                    number,
                    Stream.concat(
                            Stream.of(first), shape.answers().stream().skip(1).map(Captions::addTo))
                        .iterator());
              }
            });
    return answers.stream()
        .map(answer -> requireNonNull(byShape.get(answer.shape())).next())
        .toList();
  }

  /** Whether an answer is one node, of which no relation is asked for. */
  private static boolean isBare(CostedTree tree) {
    return tree.edges().isEmpty()
        && tree.uses().stream().noneMatch(use -> use.match().target() == Target.RELATIONS);
  }

  private static boolean isOneThing(CostedTree tree) {
    return tree.uses().stream()
        .anyMatch(
            use -> use.match().target() == Target.LABELS || use.match().target() == Target.IRIS);
  }

  /** There is none only if a source failed midway, and no longer gives an edge that it gave. */
  private Optional<AnswerWriter.Draft> draft(CostedTree tree, List<Step> steps, EdgeLookup lookup) {
    List<SourcedEdge> edges = new ArrayList<>();
    Map<SourcedEdge, List<SourcedEdge>> parallel = new HashMap<>();
    for (Step step : steps) {
      List<SourcedEdge> all = lookup.between(step.subject(), step.object(), false);
      List<SourcedEdge> fitting =
          all.stream()
              .filter(
                  edge ->
                      step.predicate() == null
                          || (edge.subject() == step.subject()
                              && edge.predicate().equals(step.predicate())))
              .toList();
      if (fitting.isEmpty()) {
        return Optional.empty();
      }
      SourcedEdge drawn =
          fitting.size() == 1
              ? fitting.get(0)
              : Collections.min(fitting, Comparator.comparingInt(this::cost));
      edges.add(drawn);
      parallel.put(drawn, all.stream().filter(edge -> !edge.equals(drawn)).toList());
    }
    List<Candidate> matches = tree.uses().stream().map(CostedTree.Use::match).toList();
    return Optional.of(
        new AnswerWriter.Draft(
            tree.uses().stream().map(CostedTree.Use::keyword).toList(),
            matches,
            edges,
            SteinerTree.score(matches, tree.edges().size(), query.weight()),
            parallel));
  }

  private int cost(SourcedEdge edge) {
    return graph.fans(edge.subject()).stream()
        .filter(
            fan ->
                fan.outgoing
                    && fan.source.equals(edge.source())
                    && fan.predicate.equals(edge.predicate()))
        .mapToInt(fan -> graph.cost(fan, edge.object()))
        .findFirst()
        .orElse(CostList.FAR);
  }
}
