package dev.musubi.search.match;

import dev.musubi.model.Keyword;
import dev.musubi.text.Phrase;
import java.util.List;

/**
 * A keyword as understood, and its candidates: each node once, in no particular order.
 *
 * @param suggestions spellings that would match, if this one does not
 */
public record KeywordMatches(
    String keyword, Phrase phrase, List<Candidate> candidates, List<String> suggestions) {

  public int[] nodes() {
    return candidates.stream().mapToInt(Candidate::node).toArray();
  }

  public Keyword asUnderstood() {
    return new Keyword(keyword, candidates.size(), suggestions);
  }

  KeywordMatches with(List<Candidate> others) {
    return new KeywordMatches(keyword, phrase, others, suggestions);
  }
}
