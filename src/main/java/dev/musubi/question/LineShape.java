package dev.musubi.question;

import dev.musubi.question.annotate.Annotations;
import dev.musubi.question.annotate.Fits;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.schema.Survey;
import dev.musubi.search.read.Line;
import dev.musubi.text.lexicon.Kinship;

/** Tells the lines that only name things from those that ask about them. */
final class LineShape {
  private LineShape() {}

  /**
   * Whether a line has no small word but those that stand between names: "libraries and archives".
   */
  static boolean mayBeList(Sentence sentence) {
    long small = Tokens.range(0, sentence.size()) & ~sentence.required;
    return sentence.line.kind() == Line.Kind.KEYWORDS
        || (sentence.line.kind() == Line.Kind.PHRASE
            && sentence.asking < 0
            && sentence.operators.isEmpty()
            && Tokens.indexes(small).allMatch(at -> isJoiner(sentence, at)));
  }

  private static boolean isJoiner(Sentence sentence, int at) {
    return sentence.phrases.is("articles", at)
        || sentence.phrases.is("joiners", at)
        || sentence.token(at).capitalised();
  }

  /** Whether a line is one name, such as "Who Framed Roger Rabbit", or no more than "who is X". */
  static boolean namesOneThing(Annotations annotations, Survey survey) {
    Sentence sentence = annotations.sentence();
    if (sentence.required == 0) {
      return true;
    }
    for (Span span : annotations.spans()) {
      if (span instanceof Span.Entity entity && (sentence.required & ~span.tokens()) == 0) {
        long rest = Tokens.range(0, sentence.size()) & ~span.tokens();
        boolean isWhole = entity.isWhole();
        boolean isAsked =
            Tokens.indexes(rest).allMatch(at -> sentence.phrases.is("asksWhatItIs", at));
        boolean isName =
            Tokens.indexes(sentence.required)
                .allMatch(at -> sentence.part(at) == Sentence.Part.NAME);
        if (isAsked
            && (isWhole || isName)
            && (rest == 0
                ? entity.mention().candidate(entity.rank()).quality() == 1
                    || !namesClass(annotations, survey)
                : !namesClass(annotations, survey))) {
          return true;
        }
      }
    }
    return false;
  }

  /** "What are the rooms" asks for them all, even if something is called "room". */
  private static boolean namesClass(Annotations annotations, Survey survey) {
    Sentence sentence = annotations.sentence();
    int last = Tokens.last(sentence.required);
    return sentence.isPlural(last)
        && survey.candidates(sentence.meaning(last), true).stream()
            .anyMatch(
                type -> {
                  Fits.Fit fit = annotations.fits().of(last, type);
                  return fit != null
                      && fit.kinship().isWithin(Kinship.Degree.SAME)
                      && fit.wording().words().size() == Long.bitCount(sentence.required);
                });
  }
}
