package dev.musubi.question;

import dev.musubi.question.annotate.Annotations;
import dev.musubi.question.annotate.Fits;
import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.build.Parse;
import dev.musubi.question.schema.Survey;
import dev.musubi.question.score.Feature;
import dev.musubi.question.score.Tally;
import dev.musubi.search.read.Line;
import dev.musubi.search.read.Token;
import dev.musubi.text.lexicon.Kinship;
import java.util.List;

/** Tells the lines that only name things from those that ask about them. */
final class LineShape {
  private static final double MOST_OF_LABEL = 0.7;

  /** A term is far from the word that is taken for it, or is followed the unusual way. */
  private static final List<Feature> STRAINS =
      List.of(Feature.BY_NARROWER, Feature.BY_BROADER, Feature.BY_NEAR, Feature.AGAINST_OWNER);

  private LineShape() {}

  /**
   * Whether a line is bare keywords with no ordinary word among them, or with commas between them.
   * Ordinary words after the only comma may ask something of a name, as in "Ann Lee, employer".
   */
  static boolean isPlainlyNames(Line line) {
    List<Token> tokens = line.tokens();
    return line.kind() == Line.Kind.KEYWORDS
        && switch (tokens.get(tokens.size() - 1).part()) {
          case 0 ->
              tokens.stream()
                  .allMatch(
                      token -> token.capitalised() || token.marked() || token.isFunctionWord());
          case 1 -> tokens.stream().anyMatch(token -> token.part() == 1 && token.looksLikeName());
          default -> true;
        };
  }

  /**
   * Whether a reading makes a question of a list that does not say what it asks for. A list has no
   * grammar to bear out a guess, and an ordinary word in it is often a title. It has to name a
   * class or a predicate closely, or have a noun that the rows bear out, or the plural of a value,
   * as in "blue sloops".
   */
  static boolean isListMisread(Annotations annotations, Contender reading) {
    Sentence sentence = annotations.sentence();
    boolean isKeywords = sentence.line.kind() == Line.Kind.KEYWORDS;
    boolean isListOfPhrases =
        sentence.line.kind() == Line.Kind.PHRASE
            && sentence.asking < 0
            && sentence.token(sentence.size() - 1).part() > 0;
    if (!(isKeywords || isListOfPhrases)
        || !sentence.operators.stream().allMatch(Operator::isBare)) {
      return false;
    }
    Tally tally = reading.tally();
    List<Parse.Usage> uses = reading.parse().uses();
    if (uses.stream()
        .anyMatch(use -> use instanceof Parse.OfClass || use instanceof Parse.OfEdge)) {
      return isKeywords && STRAINS.stream().anyMatch(feature -> tally.amountOf(feature) > 0);
    }
    boolean isBorneOut = tally.amountOf(Feature.CLAIM_BORNE_OUT) > 0;
    return uses.stream()
        .noneMatch(
            use ->
                use instanceof Parse.Given given
                    ? sentence.isPlural(Tokens.last(use.tokens())) && !isExactName(given.span())
                    : isBorneOut && !isInTitle(use.tokens(), annotations));
  }

  /** Whether some words are in an exact name. A lone plural hardly counts: most are some label. */
  private static boolean isInTitle(long tokens, Annotations annotations) {
    return annotations.spans().stream()
        .filter(span -> isExactName(span) && (span.tokens() & tokens) == tokens)
        .anyMatch(
            span ->
                Long.bitCount(span.tokens()) > 1
                    || !annotations.sentence().isPlural(Tokens.last(tokens)));
  }

  private static boolean isExactName(Span span) {
    return span instanceof Span.Entity entity && entity.isExact();
  }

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
        boolean isWhole = entity.isWhole() || isMostOfLabel(entity, sentence);
        boolean isAsked =
            Tokens.indexes(rest).allMatch(at -> sentence.phrases.is("asksWhatItIs", at));
        boolean isName =
            Tokens.indexes(sentence.required)
                .allMatch(at -> sentence.part(at) == Sentence.Part.NAME);
        if (isAsked
            && (isWhole || isName)
            && ((rest == 0 && entity.isExact()) || !namesClass(annotations, survey))) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether several bare keywords are most of one label, as "commerce chamber" is of "Chamber of
   * Commerce". With a plural at their end, they ask for a list instead.
   */
  private static boolean isMostOfLabel(Span.Entity entity, Sentence sentence) {
    return sentence.line.kind() == Line.Kind.KEYWORDS
        && Long.bitCount(sentence.required) > 1
        && !sentence.isPlural(Tokens.last(sentence.required))
        && entity.mention().candidate(entity.rank()).quality() >= MOST_OF_LABEL;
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
