package dev.musubi.search.match;

import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Gathers the lookups that a {@link KeywordMatcher} is about to make, to send them together. */
public final class Anticipation {
  private final SearchContext context;
  private final Query query;
  private final List<Source.Matching> matchings = new ArrayList<>();

  public Anticipation(SearchContext context, Query query) {
    this.context = context;
    this.query = query;
  }

  /** See {@link KeywordMatcher#wholeLabels(List, int)}. */
  public void wholeLabels(List<String> texts, int firstExact) {
    matchings.addAll(CandidateLookup.wholeMatchings(context, query, texts, firstExact));
  }

  /** See {@link KeywordMatcher#lookUp}. */
  public void lookUp(List<String> texts, Set<Target> targets) {
    matchings.addAll(CandidateLookup.matchings(context, query.withIn(targets), texts));
  }

  /** Adds lookups that are none of a {@link KeywordMatcher}. */
  public void add(List<Source.Matching> others) {
    matchings.addAll(others);
  }

  /** Sends them to the endpoints, without waiting. */
  public void send() {
    CandidateLookup.anticipate(matchings, context);
  }
}
