package dev.musubi.search;

import dev.musubi.model.Answer;
import dev.musubi.model.Keyword;
import dev.musubi.model.Query;
import dev.musubi.model.Rank;
import dev.musubi.model.Reading;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import dev.musubi.model.Warning;
import dev.musubi.rdf.KnownTerms;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.describe.Labels;
import dev.musubi.search.describe.RelevantAnswerWriter;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.search.read.Line;
import dev.musubi.search.read.LineReader;
import dev.musubi.search.read.Mention;
import dev.musubi.search.read.MentionFinder;
import dev.musubi.search.read.Respelling;
import dev.musubi.search.relevance.CostedTree;
import dev.musubi.search.relevance.RelevanceSpace;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A line of names, from its words to the trees that connect them. */
public final class LineSearch {
  private final Line line;
  private final Query query;
  private final Federation federation;
  private final SearchContext context;
  private final WeightedGraph graph;
  private final SameAsClosure twins;
  private final Preview<CostedTree> preview;
  private final List<Mention> mentions = new ArrayList<>();
  private List<CostedTree> trees = List.of();

  private LineSearch(
      Line line,
      Query query,
      Federation federation,
      SearchContext context,
      @Nullable Consumer<List<Answer>> soFar) {
    this.line = line;
    this.query = query;
    this.federation = federation;
    this.context = context;
    graph = new WeightedGraph(federation.graph(query, context, Direction.BOTH), context);
    twins = federation.twins(context);
    preview = new Preview<>(soFar, graph.unweighted(), this::write);
  }

  /** Searches, and tells {@code soFar}, unless it is null, of the best answers as they come. */
  public static SearchResult run(
      Line line,
      Query query,
      Federation federation,
      SearchContext context,
      @Nullable Consumer<List<Answer>> soFar) {
    Labels.anticipateTerms(List.of(), context);
    return new LineSearch(line, query, federation, context, soFar).run();
  }

  /** Searches for the line's answers, and notes which of its names are unknown. */
  private LineHints search(List<Respelling> respellings) {
    context.untilExceeded(
        () -> {
          List<Mention> found =
              MentionFinder.find(line, respellings, List.of(), query, graph, context);
          mentions.clear();
          mentions.addAll(found);
          trees =
              RelevanceSpace.search(
                  LineReader.read(line, mentions),
                  query,
                  graph,
                  twins,
                  context,
                  best -> preview.show(() -> best));
        });
    LineHints hints = new LineHints(line, mentions, respellings, query, context);
    context.wrapUp(() -> hints.findUnknownWords(trees.isEmpty() ? null : trees.get(0)));
    return hints;
  }

  private SearchResult run() {
    LineHints hints = search(List.of());
    if (!hints.respellings().isEmpty() && context.warnings().isEmpty()) {
      hints = search(hints.respellings());
    }
    if (trees.isEmpty() || hints.lacksItsName(trees.get(0))) {
      return result(hints.keywords(), List.of(), hints.whyNothing(), List.of());
    }
    CostedTree best = trees.get(0);
    if (query.rank().equals(Optional.of(Rank.SCORE))) {
      SearchResult found = byScore(best, query, federation, context);
      return result(
          found.keywords(),
          found.answers(),
          found.answers().isEmpty() ? found.hint() : hints.about(best),
          List.of(reading(best)));
    }
    List<Answer> answers = new ArrayList<>();
    context.wrapUp(() -> write(trees, answers::add));
    return result(
        best.uses().stream().map(use -> use.keyword().asUnderstood()).toList(),
        answers,
        answers.isEmpty() ? hints.whyNothing() : hints.about(best),
        readings(trees));
  }

  private void write(List<CostedTree> some, Consumer<Answer> out) {
    List<Reading> readings = readings(some);
    new RelevantAnswerWriter(query, graph, twins, context)
        .write(some, tree -> readings.indexOf(reading(tree)), tree -> true, out);
  }

  private static List<Reading> readings(List<CostedTree> some) {
    return some.stream().map(LineSearch::reading).distinct().toList();
  }

  /** Searches by score, with what a tree's reading takes its words for as the keywords. */
  public static SearchResult byScore(
      CostedTree best, Query query, Federation federation, SearchContext context) {
    KeywordMatcher matcher = new KeywordMatcher(context, query);
    List<KeywordMatches> keywords = new ArrayList<>();
    context.untilExceeded(
        () -> {
          for (CostedTree.Use use :
              best.uses().subList(0, Math.min(best.uses().size(), Query.MAX_KEYWORDS))) {
            Candidate match = use.match();

            // A word stands for the predicate or class that the reading took it for, wherever that
            // occurs.
            KeywordMatches found =
                match.term() == null
                        || match.target() == Target.VALUES
                        || !best.reading().mentions().isEmpty()
                    ? use.keyword()
                    : use.keyword()
                        .union(
                            matcher.narrowed(
                                matcher
                                    .lookUp(
                                        List.of('"' + KnownTerms.words(match.term()) + '"'),
                                        Set.of(match.target()))
                                    .get(0)));
            keywords.add(found);
          }
        });
    SearchResult found =
        TreeSearch.connect(keywords, query, SearchMethod.MUSUBI, federation, context, null);
    List<Answer> answers =
        found.answers().stream()
            .map(
                a ->
                    new Answer(
                        a.score(),
                        a.matches(),
                        a.nodes(),
                        a.edges(),
                        a.sparql(),
                        null,
                        0,
                        null,
                        null,
                        null,
                        a.caption(),
                        null))
            .toList();
    return new SearchResult(
        found.keywords(), answers, found.complete(), found.warnings(), found.hint(), found.stats());
  }

  /** How a tree understands its line. */
  public static Reading reading(CostedTree tree) {
    return new Reading(
        tree.uses().stream()
            .map(use -> new Reading.Mention(use.keyword().keyword(), use.match().target()))
            .toList(),
        tree.reading().unused());
  }

  private SearchResult result(
      List<Keyword> keywords, List<Answer> answers, @Nullable String hint, List<Reading> readings) {
    List<Warning> warnings = context.warnings();
    return new SearchResult(
        keywords,
        List.copyOf(answers),
        warnings.isEmpty(),
        warnings,
        hint,
        context.stats(),
        readings);
  }
}
