package dev.musubi.search;

import dev.musubi.model.Answer;
import dev.musubi.model.EntitySummary;
import dev.musubi.model.Match;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Query;
import dev.musubi.model.Rank;
import dev.musubi.model.Reconciliation;
import dev.musubi.model.Reconciliation.Proposal;
import dev.musubi.model.SameAs;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import dev.musubi.model.Warning;
import dev.musubi.search.browse.Browser;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the entity that a name in a table means, with the rest of its row as further keywords.
 *
 * <p>A proposal's score, out of 100, is the quality of its match. Where the row has other cells,
 * half of that must be earned by a small tree to good matches of it.
 */
final class Reconciler {
  private static final String ANY_CLASS = "";
  private static final int TREES = 40;

  /** How far ahead of the next an exact match must be to be taken without asking. */
  private static final double CLEAR_LEAD = 5;

  private record Scored(double score, double quality) {}

  private final Query base;
  private final Federation federation;
  private final SearchContext context;

  Reconciler(Query base, Federation federation, SearchContext context) {
    this.base =
        base.withIn(List.of(Target.LABELS, Target.VALUES))
            .withSameAs(SameAs.FOLD)
            .withWeight(0)
            .withRank(Rank.SCORE);
    this.federation = federation;
    this.context = context;
  }

  /** The proposals for each name. If the time runs out, there are none at all. */
  Reconciliation reconcile(List<NameQuery> names) {
    List<List<Proposal>> proposals = new ArrayList<>();
    for (NameQuery name : names) {
      proposals.add(find(name));
      requireInTime();
    }
    List<Warning> warnings = context.warnings();
    return new Reconciliation(List.copyOf(proposals), warnings.isEmpty(), warnings);
  }

  /**
   * The reconciliation protocol cannot mark a result as incomplete, so the candidates of a name
   * that was cut short would pass for all that there are.
   */
  private void requireInTime() {
    if (context.wasCutShort()) {
      throw new CancellationException(
          "the batch was not answered in time; send fewer queries at once");
    }
  }

  private List<Proposal> find(NameQuery name) {
    if (!isKeyword(name.text())) {
      return List.of();
    }
    List<String> row = usable(name.row());
    Map<String, Scored> scores = new LinkedHashMap<>();
    for (String type : name.classes().isEmpty() ? List.of(ANY_CLASS) : name.classes()) {
      // Exact matches get a search of their own, or nearer partial ones could crowd them out.
      for (String keyword :
          row.isEmpty() ? List.<String>of() : List.of('"' + name.text() + '"', name.text())) {
        score(keyword, row, type, TREES, 0.5, scores);
      }
      score(name.text(), List.of(), type, name.limit() + 1, row.isEmpty() ? 1 : 0.5, scores);
    }
    List<Map.Entry<String, Scored>> ranked =
        scores.entrySet().stream()
            .sorted((a, b) -> Double.compare(b.getValue().score(), a.getValue().score()))
            .toList();
    List<EntitySummary> entities =
        new Browser(base, federation.graph(base, context, Direction.BOTH), context)
            .summaries(ranked.stream().limit(name.limit()).map(Map.Entry::getKey).toList());
    return IntStream.range(0, entities.size())
        .mapToObj(
            i ->
                new Proposal(
                    entities.get(i),
                    Math.round(10 * ranked.get(i).getValue().score()) / 10.0,
                    i == 0 && isClear(ranked)))
        .toList();
  }

  private boolean isClear(List<Map.Entry<String, Scored>> ranked) {
    Scored best = ranked.get(0).getValue();
    return best.quality() == 1
        && context.warnings().isEmpty()
        && (ranked.size() == 1 || best.score() - ranked.get(1).getValue().score() >= CLEAR_LEAD);
  }

  /** The cells that match something; any other would leave no tree at all. */
  private List<String> usable(List<String> row) {
    List<String> texts =
        row.stream()
            .filter(Reconciler::isKeyword)
            .distinct()
            .limit(Query.MAX_KEYWORDS - 1)
            .toList();
    return texts.isEmpty()
        ? texts
        : new KeywordMatcher(context, base.withKeywords(texts))
            .withoutSplitting().stream()
                .filter(group -> !group.candidates().isEmpty())
                .map(KeywordMatches::keyword)
                .toList();
  }

  private void score(
      String keyword,
      List<String> row,
      String type,
      int limit,
      double given,
      Map<String, Scored> scores) {
    List<String> keywords = new ArrayList<>(List.of(keyword));
    keywords.addAll(row);
    Query query = base.withKeywords(keywords).withLimit(Math.min(limit, Query.MAX_LIMIT));
    SearchResult result =
        TreeSearch.runUnsplit(
            type.equals(ANY_CLASS) ? query : query.withClass(keyword, type), federation, context);
    requireInTime();
    for (Answer answer : result.answers()) {
      Match match = answer.matches().get(0);
      double support =
          answer.score()
              * answer.matches().stream().skip(1).mapToDouble(Match::quality).average().orElse(0);
      Scored scored =
          new Scored(100 * match.quality() * (given + (1 - given) * support), match.quality());
      // Twins are one proposal, under whichever of them was found first.
      List<String> twins = answer.nodes().get(0).sameAs();
      String iri =
          Stream.concat(Stream.of(match.iri()), twins.stream())
              .filter(scores::containsKey)
              .findFirst()
              .orElse(match.iri());
      if (match.in() != Target.VALUES) {
        scores.merge(iri, scored, (a, b) -> a.score() >= b.score() ? a : b);
      }
    }
  }

  private static boolean isKeyword(String text) {
    return !text.isBlank() && text.length() <= Query.MAX_KEYWORD_LENGTH - 2;
  }
}
