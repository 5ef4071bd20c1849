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
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One keyword search, from start to end. */
public final class TreeSearch {
  private TreeSearch() {}

  /** Searches, and tells {@code soFar}, unless it is null, of the best answers before each wait. */
  public static SearchResult run(
      Query query,
      SearchMethod method,
      Federation federation,
      SearchContext context,
      @Nullable Consumer<List<Answer>> soFar) {
    if (query.keywords().isEmpty()) {
      throw new BadInputException("give at least one keyword");
    }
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
      Consumer<Answer> out) {
    WeightedGraph graph =
        new WeightedGraph(federation.graph(query, context, Direction.BOTH), context);
    SameAsClosure twins = federation.twins(context);
    List<CostedTree> trees =
        RelevanceSpace.search(
            List.of(Interpretation.of(groups, graph)), query, graph, twins, context);
    context.wrapUp(
        () ->
            new RelevantAnswerWriter(query, graph, twins, context)
                .write(trees, tree -> null, tree -> false, out));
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
          () -> connectByRelevance(groups, query, federation, context, answers::add));
    } else if (allMatch) {
      UnionGraph graph = federation.graph(query, context, Direction.BOTH);
      SameAsClosure twins =
          query.sameAs() == SameAs.FOLD && method == SearchMethod.MUSUBI
              ? federation.twins(context)
              : null;
      AnswerWriter writer = new AnswerWriter(query, graph, twins, context);
      Consumer<Supplier<List<SteinerTree>>> beforeWaiting =
          leaders -> {
            if (soFar != null) {
              List<Answer> best = new ArrayList<>();
              context.withoutWaiting(() -> writer.write(groups, leaders.get(), best::add));
              soFar.accept(List.copyOf(best));
            }
          };
      context.untilExceeded(
          () -> {
            List<SteinerTree> trees =
                method == SearchMethod.MUSUBI
                    ? ScoreSpace.search(
                        groups, query, new Hypergraph(graph), twins, context, beforeWaiting)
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
