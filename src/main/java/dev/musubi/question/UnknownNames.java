package dev.musubi.question;

import dev.musubi.model.Keyword;
import dev.musubi.model.Query;
import dev.musubi.question.annotate.Annotations;
import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.build.Parse;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.search.read.Respelling;
import dev.musubi.source.SearchContext;
import java.util.ArrayList;
import java.util.List;

/** The names in a question that match nothing, and the spellings of them that would. */
final class UnknownNames {
  /** Looking for spellings reads every word of the labels, so it is done for only a few. */
  private static final int MOST = 2;

  /** A run of tokens that matches nothing as a whole. */
  record Unknown(long tokens, Keyword keyword) {}

  private final Sentence sentence;
  private final Query query;
  private final SearchContext context;
  private final List<Unknown> found = new ArrayList<>();

  UnknownNames(Sentence sentence, Query query, SearchContext context) {
    this.sentence = sentence;
    this.query = query;
    this.context = context;
  }

  /**
   * Looks at each run of words that seem to be a name, other than those that the best reading takes
   * for terms.
   */
  void find(Annotations annotations, Ballot ballot) {
    long terms = sentence.operators.stream().mapToLong(Operator::tokens).reduce(0, (a, b) -> a | b);
    for (Parse.Usage use :
        ballot.contenders.isEmpty()
            ? List.<Parse.Usage>of()
            : ballot.contenders.get(0).parse().uses()) {
      terms |= use instanceof Parse.Given || use instanceof Parse.OfKind ? 0 : use.tokens();
    }
    long names = 0;
    for (int at : Tokens.indexes(sentence.required & ~terms).toArray()) {
      boolean isSoleWords = sentence.token(at).isUnspaced() && ballot.contenders.isEmpty();
      names |= sentence.part(at) == Sentence.Part.NAME || isSoleWords ? 1L << at : 0;
    }
    long covered = annotations.spans().stream().mapToLong(Span::tokens).reduce(0, (a, b) -> a | b);
    names |= between(names & ~covered) & ~terms;
    while (names != 0 && found.size() < MOST) {
      int first = Tokens.first(names);
      int end = first + 1;
      while (Tokens.has(names, end) && !sentence.gapBefore(end).contains(",")) {
        end++;
      }
      long run = Tokens.range(first, end);
      names &= ~run;
      if (annotations.spans().stream().noneMatch(span -> (run & ~span.tokens()) == 0)) {
        String text = sentence.line.text(first, end);
        List<String> spellings = new KeywordMatcher(context, query).suggestions(text);
        if (!spellings.isEmpty() || (run & ~covered) != 0) {
          found.add(new Unknown(run, new Keyword(text, 0, spellings)));
        }
      }
    }
  }

  /** Without spaces nothing shows where a name ends, so it runs on to the last unknown token. */
  private long between(long unknown) {
    int[] unspaced =
        Tokens.indexes(unknown).filter(at -> sentence.token(at).isUnspaced()).toArray();
    return unspaced.length == 0 ? 0 : Tokens.range(unspaced[0], unspaced[unspaced.length - 1] + 1);
  }

  List<Unknown> all() {
    return found;
  }

  List<Respelling> respellings() {
    return found.stream()
        .filter(
            one ->
                !one.keyword().suggestions().isEmpty()
                    && !sentence.token(Tokens.first(one.tokens())).marked())
        .map(
            one ->
                new Respelling(
                    Tokens.first(one.tokens()),
                    Tokens.last(one.tokens()) + 1,
                    one.keyword().suggestions().get(0)))
        .toList();
  }
}
