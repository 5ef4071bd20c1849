package dev.musubi.question;

import dev.musubi.question.annotate.Annotations;
import dev.musubi.question.annotate.Fits;
import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.build.Flaw;
import dev.musubi.question.build.Parse;
import dev.musubi.question.graph.Head;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.run.Table;
import dev.musubi.question.run.Things;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.Survey;
import dev.musubi.question.score.Feature;
import dev.musubi.question.score.Tally;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.ValueKind;
import dev.musubi.text.lexicon.Kinship.Degree;
import dev.musubi.text.lexicon.Units;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Holds what one reading gave against what its words led one to expect. */
final class Appraiser {
  /** So many of a variable's values are looked at. */
  private static final int SAMPLE = 10;

  /** A long list is more often wrong than a short one, but past this length no more so. */
  private static final int MANY_ROWS = 1_000;

  private static final double MOST_OFF_SCALE = 0.5;
  private static final double MOST_UNSAID = 0.6;

  private final Sentence sentence;
  private final Fits fits;
  private final Survey survey;
  private final Things things;
  private final Parse parse;
  private final Table table;
  private final List<Flaw> flaws;
  private Tally tally;

  private Appraiser(
      Annotations annotations, Survey survey, Things things, Parse parse, Table table) {
    this.survey = survey;
    this.things = things;
    this.parse = parse;
    this.table = table;
    sentence = annotations.sentence();
    fits = annotations.fits();
    flaws = new ArrayList<>(parse.flaws());
    tally = parse.tally();
  }

  static Contender appraise(
      Annotations annotations, Survey survey, Things things, Parse parse, Table table) {
    return new Appraiser(annotations, survey, things, parse, table).run();
  }

  private Contender run() {
    QueryGraph graph = parse.graph();
    boolean isEmpty = table.rows().isEmpty();
    tally = tally.plus(graph.head() instanceof Head.YesOrNo ? Feature.NO : Feature.EMPTY, isEmpty);
    tally = tally.plus(Feature.OFF_SCALE, table.offScale());
    if (table.offScale() > MOST_OFF_SCALE
        || (graph.head() instanceof Head.Total && table.figure() == null)) {
      flaws.add(Flaw.doubtful(0));
    }
    checkUnits();
    checkLiberties();
    for (Parse.Usage use : parse.uses()) {
      if (use instanceof Parse.OfKind kind) {
        checkKind(kind);
      }
    }
    if (graph.head() instanceof Head.Listing && !isEmpty) {
      checkNumber();
      checkAsked();
    }
    refuse(
        graph.head() instanceof Head.Total
            && (sentence.asksWith("who") || sentence.asksWith("where")),
        Feature.ASKING_CONTRADICTED,
        0);
    return new Contender(parse, table, tally, flaws);
  }

  /**
   * A reading may take a word for its synonym. If it also takes part of a name for the whole, or
   * most of a predicate's name is not in the line, nearly any line would fit it.
   */
  private void checkLiberties() {
    boolean isStretched =
        tally.amountOf(Feature.BY_SYNONYM) + tally.amountOf(Feature.BY_NARROWER) > 0;
    boolean isUnsaid =
        tally.amountOf(Feature.UNSAID_WORDS) > MOST_UNSAID
            || (tally.amountOf(Feature.BESIDE_EXACT) > 0
                && tally.amountOf(Feature.UNSAID_MEANING) > 0);
    if (isStretched
        && (isUnsaid || (survey.schema.isSmall() && tally.amountOf(Feature.NAME_IN_PART) > 0))) {
      flaws.add(Flaw.doubtful(0));
    }
  }

  /** No unit is converted, so quantities compare only in one, and the line may name no other. */
  private void checkUnits() {
    Units known = new Units(sentence.line.language());
    List<String> units =
        table.unitsCompared().stream()
            .filter(unit -> !unit.isEmpty())
            .map(
                unit ->
                    known.symbols(List.of(unit)).stream()
                        .findFirst()
                        .orElse(unit.toLowerCase(Locale.ROOT)))
            .distinct()
            .toList();
    long others = units.size() == 1 ? sentence.unitsOtherThan(units, sentence.filler) : 0;
    if (others != 0) {
      flaws.add(Flaw.beyond(Operator.Kind.ARITHMETIC, others));
    } else if (units.size() > 1) {
      flaws.add(Flaw.doubtful(0));
    }
  }

  private void checkKind(Parse.OfKind kind) {
    int token = Tokens.first(kind.tokens());
    Fits.Support own = fits.support(token, sample(kind.variable()));
    tally =
        tally
            .plus(Feature.CLAIM_BORNE_OUT, Math.sqrt(own.fitting()))
            .plus(Feature.CLAIM_CONTRADICTED, own.contrary());
    Relation arrival = kind.arrival();
    boolean isUsual =
        arrival != null
            && own.contrary() <= own.fitting()
            && fits.support(token, arrival.term, arrival.forward).holds();
    // A title such as "the painter" before a name narrows nothing, unless the entity is something
    // else.
    boolean isTitle = arrival == null && own.contrary() == 0 && !sentence.isYesOrNo();
    if ((!own.holds() && !isUsual && !isTitle) || isToldApart(token, kind.variable())) {
      tally = tally.plus(Feature.CLAIM_UNFOUNDED);
      flaws.add(Flaw.unexplained(kind.tokens()));
    }
  }

  /**
   * Whether the data calls some of the nodes by a noun, and not others. In a large schema that is
   * mostly an omission. In a small one it is meant, so the noun does not hold of them all.
   */
  private boolean isToldApart(int token, int variable) {
    return survey.schema.isSmall()
        && fits.fitsOnlySome(token, sample(variable))
        && survey.candidates(sentence.meaning(token), false).stream()
            .map(predicate -> fits.of(token, predicate))
            .anyMatch(fit -> fit != null && fit.kinship().isWithin(Degree.SPELLING));
  }

  private void checkNumber() {
    double rows = Math.log(Math.min(MANY_ROWS, table.valuesOf(parse.focus()).size()));
    int noun = Tokens.last(parse.focusTokens());
    boolean isPlural = noun >= 0 && sentence.isPlural(noun);
    boolean wantsOne =
        !isPlural
            && sentence.phrases.anyIn(
                "singular", Tokens.range(sentence.asking + 1, sentence.asking + 3))
            && noun >= 0
            && sentence.phrases.all("distributing") == 0
            && sentence.phrases.all("universal") == 0
            && sentence.phrases.anyIn("definite", Tokens.range(sentence.asking + 1, noun));
    tally =
        tally
            .plus(Feature.ROWS, Math.max(0, rows))
            .plus(Feature.MANY_FOR_ONE, wantsOne ? Math.max(0, rows) : 0)
            .plus(Feature.ONE_FOR_MANY, isPlural && rows == 0);
  }

  /**
   * "When" wants a date, "who" an agent and "where" a place, and nobody wants a node without a
   * name.
   */
  private void checkAsked() {
    IntList values = sample(parse.focus());
    boolean isLiteral = parse.graph().variables().get(parse.focus()).isLiteral();
    List<ValueKind> kinds =
        values
            .intStream()
            .mapToObj(value -> isLiteral ? ValueKind.of(things.literal(value)) : ValueKind.NODE)
            .toList();
    long asking = sentence.asking < 0 ? 0 : 1L << sentence.asking;
    if (sentence.asksWith("when")) {
      boolean areDates =
          isLiteral
              && values
                  .intStream()
                  .mapToObj(things::literal)
                  .map(Term.Literal::text)
                  .allMatch(text -> text.matches("(?s).*\\d.*"));
      refuse(!areDates, Feature.ASKING_CONTRADICTED, asking);
    } else if (sentence.asksWith("amount")) {
      refuse(!isLiteral, Feature.ASKING_CONTRADICTED, asking);
    } else if (sentence.asksWith("where") || sentence.asksWith("who")) {
      refuse(
          kinds.stream().anyMatch(kind -> kind != ValueKind.NODE && kind != ValueKind.TEXT),
          Feature.ASKING_CONTRADICTED,
          asking);
      if (!isLiteral) {
        Fits.Support support = fits.support(sentence.asking, values);
        tally =
            tally
                .plus(Feature.ASKING_BORNE_OUT, Math.sqrt(support.fitting()))
                .plus(Feature.ASKING_CONTRADICTED, support.contrary());
      }
    }
    refuse(!isLiteral && survey.areNameless(values), Feature.BLANK, 0);
  }

  private void refuse(boolean applies, Feature feature, long tokens) {
    if (applies) {
      tally = tally.plus(feature, 2);
      flaws.add(Flaw.doubtful(tokens));
    }
  }

  private IntList sample(int variable) {
    return sample(table, variable);
  }

  /** The values of a variable that an appraisal looks at. */
  static IntList sample(Table table, int variable) {
    int step = 1 + (table.valuesOf(variable).size() - 1) / SAMPLE;
    IntList some = new IntArrayList();
    int seen = 0;
    for (int value : table.valuesOf(variable)) {
      if (seen++ % step == 0) {
        some.add(value);
      }
    }
    return some;
  }
}
