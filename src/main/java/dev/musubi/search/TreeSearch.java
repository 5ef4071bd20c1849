package dev.musubi.search;

import dev.musubi.model.Answer;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Query;
import dev.musubi.model.Rank;
import dev.musubi.model.SameAs;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Warning;
import dev.musubi.search.connect.Hypergraph;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.describe.AnswerWriter;
import dev.musubi.search.describe.Labels;
import dev.musubi.search.describe.RelevantAnswerWriter;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.search.rank.ExhaustiveSearch;
import dev.musubi.search.rank.ScoreSpace;
import dev.musubi.search.rank.SteinerTree;
import dev.musubi.search.read.Interpretation;
import dev.musubi.search.relevance.CostedTree;
import dev.musubi.search.relevance.RelevanceSpace;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One keyword search, from start to end. */
public final class TreeSearch {
  private TreeSearch() {}

  /** Searches, and tells {@code soFar}, unless it is null, of the best answers as they come. */
  public static SearchResult run(
      Query query,
      SearchMethod method,
      Federation federation,
      SearchContext context,
      @Nullable Consumer<List<Answer>> soFar) {
    if (query.keywords().isEmpty()) {
      throw new BadInputException("give at least one keyword");
    }
    Labels.anticipateTerms(List.of(), context);
    return connect(
        new KeywordMatcher(context, query).withSplitting(),
        query,
        method,
        federation,
        context,
        soFar);
  }

  private static void connectByRelevance(
      List<KeywordMatches> groups,
      Query query,
      Federation federation,
      SearchContext context,
      @Nullable Consumer<List<Answer>> soFar,
      Consumer<Answer> out) {
    WeightedGraph graph =
        new WeightedGraph(federation.graph(query, context, Direction.BOTH), context);
    SameAsClosure twins = federation.twins(context);
    RelevantAnswerWriter writer = new RelevantAnswerWriter(query, graph, twins, context);
    BiConsumer<List<CostedTree>, Consumer<Answer>> write =
        (some, to) -> writer.write(some, tree -> null, tree -> false, to);
    Preview<CostedTree> preview = new Preview<>(soFar, graph.unweighted(), write);
    List<CostedTree> trees =
        RelevanceSpace.search(
            List.of(Interpretation.of(groups, graph)),
            query,
            graph,
            twins,
            context,
            best -> preview.show(() -> best));
    context.wrapUp(() -> write.accept(trees, out));
  }

  static SearchResult connect(
      List<KeywordMatches> groups,
      Query query,
      SearchMethod method,
      Federation federation,
      SearchContext context,
      @Nullable Consumer<List<Answer>> soFar) {
    List<Answer> answers = new ArrayList<>();
    boolean allMatch = groups.stream().noneMatch(group -> group.candidates().isEmpty());
    if (allMatch
        && method == SearchMethod.MUSUBI
        && query.rank().equals(Optional.of(Rank.RELEVANCE))) {
      context.untilExceeded(
          () -> connectByRelevance(groups, query, federation, context, soFar, answers::add));
    } else if (allMatch) {
      UnionGraph graph = federation.graph(query, context, Direction.BOTH);
      SameAsClosure twins =
          query.sameAs() == SameAs.FOLD && method == SearchMethod.MUSUBI
              ? federation.twins(context)
              : null;
      AnswerWriter writer = new AnswerWriter(query, graph, twins, context);
      Preview<SteinerTree> preview =
          new Preview<>(soFar, graph, (trees, out) -> writer.write(groups, trees, out));
      context.untilExceeded(
          () -> {
            List<SteinerTree> trees =
                method == SearchMethod.MUSUBI
                    ? ScoreSpace.search(
                        groups, query, new Hypergraph(graph), twins, context, preview::show)
                    : new ExhaustiveSearch(
                            groups, query, graph, method.halvesRadius(), method.sharesPaths())
                        .run(context);
            context.wrapUp(() -> writer.write(groups, trees, answers::add));
          });
    }
    List<Warning> warnings = context.warnings();
    return new SearchResult(
        groups.stream().map(KeywordMatches::asUnderstood).toList(),
        List.copyOf(answers),
        warnings.isEmpty(),
        warnings,
        answers.isEmpty() ? Hints.whyNothing(groups, query, warnings) : null,
        context.stats());
  }
}
