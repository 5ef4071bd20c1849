package dev.musubi.question.build;

import dev.musubi.question.annotate.Annotations;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.annotate.Tokens;

/**
 * The single words of a line that are all of a name or a value. In a small schema that is seldom by
 * chance, so a reading should take them for that.
 *
 * @param alone those that are so by themselves
 * @param inPhrases those that are so with a preposition, as the "loan" of "on loan" is
 */
record WholeValues(long alone, long inPhrases) {
  static final WholeValues NONE = new WholeValues(0, 0);

  static WholeValues in(Annotations annotations) {
    Sentence sentence = annotations.sentence();
    long alone = 0;
    long inPhrases = 0;
    for (Span span : annotations.spans()) {
      long word = span.tokens() & sentence.required;
      if (Long.bitCount(word) == 1 && isWhole(span)) {
        alone |= span.tokens() == word ? word : 0;
        inPhrases |= sentence.phrases.anyIn("toObject", span.tokens() & ~word) ? word : 0;
      }
    }
    return new WholeValues(alone, inPhrases);
  }

  private static boolean isWhole(Span span) {
    return span instanceof Span.Entity entity
        ? entity.isWhole()
        : span instanceof Span.Value value && !value.isPartial();
  }

  boolean has(int token) {
    return Tokens.has(alone, token);
  }

  boolean isInPhrase(int token) {
    return Tokens.has(inPhrases, token);
  }
}
