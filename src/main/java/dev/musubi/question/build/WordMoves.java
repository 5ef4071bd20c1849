package dev.musubi.question.build;

import dev.musubi.question.annotate.Fits;
import dev.musubi.question.annotate.Fits.Fit;
import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Sentence.Part;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.build.DraftNode.Use;
import dev.musubi.question.build.Growth.Fitted;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.SchemaTerm;
import dev.musubi.question.schema.Sort;
import dev.musubi.question.schema.Survey;
import dev.musubi.question.score.Feature;
import dev.musubi.question.score.Tally;
import dev.musubi.table.TableIris;
import dev.musubi.text.lexicon.Kinship;
import dev.musubi.text.lexicon.Language;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a draft can take in one word: as a class, as a relation, as a kind, or not at
 * all.
 */
final class WordMoves {
  private final Growth growth;
  private final Sentence sentence;
  private final Survey survey;
  private final Language language;

  WordMoves(Growth growth) {
    this.growth = growth;
    sentence = growth.sentence;
    survey = growth.survey;
    language = sentence.line.language();
  }

  /** Offers the drafts that begin with a word. */
  void start(int token, Tally tally, Consumer<Draft> out) {
    for (Fitted<SchemaTerm> type : growth.termsFor(token, true)) {
      out.accept(
          classified(
              new Draft(survey.of(survey.schema.groupsOf(type.item().iri)), tally),
              0,
              token,
              type));
    }
    for (Fitted<SchemaTerm> predicate : growth.termsFor(token, false)) {
      Draft owner =
          new Draft(survey.of(survey.schema.relations.subjectsOf(predicate.item())), tally);
      followTerm(owner, 0, token, predicate.item(), out);
    }
  }

  void extend(Draft draft, int token, Consumer<Draft> out) {
    out.accept(skipped(draft, token));
    if (sentence.part(token) == Part.IDLE) {
      return;
    }
    for (int at = 0; at < draft.nodes.length; at++) {
      join(draft, at, token, out);
      if (!draft.nodes[at].isLiteral()) {
        classify(draft, at, token, out);
        relate(draft, at, token, out);
        claim(draft, at, token, out);
        nameItself(draft, at, token, out);
      }
    }
  }

  private Draft skipped(Draft draft, int token) {
    Draft next = draft.copy();
    next.used |= 1L << token;
    Part part = sentence.part(token);
    boolean isOperator =
        sentence.operators.stream()
            .anyMatch(one -> Tokens.has(one.tokens(), token) && isIndivisible(one, part));
    if (part == Part.IDLE && !isOperator) {
      return next;
    }
    boolean isFiller =
        (Tokens.has(sentence.filler, token) || isSaidByTheTable(draft, token)) && !isOperator;
    next.note(Feature.SKIPPED_KNOWN, part != Part.IDLE && growth.isTerm(token));
    if (isFiller) {
      next.passed |= 1L << token;
      next.note(Feature.SKIPPED_FILLER);
      return next;
    }
    next.skipped |= 1L << token;
    next.note(Feature.BESIDE_VALUE, growth.values.has(token));
    if (part == Part.VERB && !isOperator) {
      next.note(Feature.SKIPPED_VERB);
    } else if (isTitle(token) && !isOperator) {
      next.note(Feature.SKIPPED_TITLE);
    } else {
      next.note(
          isOperator || part == Part.NAME
              ? Feature.SKIPPED_NAME
              : part == Part.NOUN ? Feature.SKIPPED_NOUN : Feature.SKIPPED_ADJECTIVE);
      next.note(Flaw.unexplained(1L << token));
    }
    return next;
  }

  /**
   * Whether a word only says what all rows have in common. Everybody in a table called "Pulitzer"
   * has won, though no column says so, while those in one called "players" need not have.
   */
  private boolean isSaidByTheTable(Draft draft, int token) {
    if (!survey.schema.hasTables()
        || !language.has("honouring", sentence.meaning(token))
        || growth.isTerm(token)) {
      return false;
    }
    // "What did she win" asks for the very thing that no column says.
    if (sentence.phrases.anyIn("doing", Tokens.range(0, token))
        && !sentence.asksWith("when")
        && !sentence.isYesOrNo()) {
      return false;
    }
    return survey.largestClasses().stream()
        .filter(type -> TableIris.isOfTable(type.iri) && isAbout(draft, type))
        .anyMatch(
            table ->
                table.wordings.get(0).words().stream()
                    .allMatch(word -> sentence.line.lexicon().isOnlyProperNoun(word.text())));
  }

  /** Whether a draft starts from the rows of a table, or from a name in one of its cells. */
  private boolean isAbout(Draft draft, SchemaTerm table) {
    DraftNode root = draft.nodes[0];
    return survey.classes(root.sort).containsKey(table)
        || (root.entity != null
            && survey.iris(root.entity.nodes()).get(0).startsWith(table.iri + ":"));
  }

  /**
   * The "of" of "number of" goes if "number" is a word of a predicate's name. "Over" never goes.
   */
  private static boolean isIndivisible(Operator operator, Part part) {
    return part != Part.IDLE
        || operator.kind() == Operator.Kind.MEASURE
        || Long.bitCount(operator.tokens()) == 1
        || operator.kind() == Operator.Kind.COMPARE
        || operator.kind().isBeyond();
  }

  /** Whether a noun only says what the name after it is: "the painter Turner". */
  private boolean isTitle(int token) {
    int next = sentence.phrases.is("calling", token + 1) ? token + 2 : token + 1;
    return sentence.part(token) == Part.NOUN
        && !sentence.isPlural(token)
        && sentence.phrases.is("definite", token - 1)
        && token - 2 != sentence.asking
        && growth.annotations.spans().stream()
            .anyMatch(span -> !(span instanceof Operator) && Tokens.first(span.tokens()) == next);
  }

  /** Takes a word as a further word of the name of a node's class or edge, or as the first. */
  private void join(Draft draft, int at, int token, Consumer<Draft> out) {
    DraftNode node = draft.nodes[at];
    if (node.relation != null) {
      Draft next = draft.copy();
      Use use = joined(next, node.edgeUse, node.relation.term, token);
      if (use != null) {
        next.note(Feature.AS_RELATION, node.edgeUse == null);
        next.note(Feature.JOINED_APART, isApart(node.edgeUse, use, token));
        next.edit(at).edgeUse = use;
        out.accept(next);
      }
    }
    if (node.type != null) {
      Draft next = draft.copy();
      Use use = joined(next, node.typeUse, node.type, token);
      if (use != null) {
        next.note(Feature.VERB_AS_CLASS, sentence.part(token) == Part.VERB);
        next.note(Feature.CLASS_JOINED_APART, isApart(node.typeUse, use, token));
        next.edit(at).typeUse = use;
        out.accept(next);
      }
    }
  }

  private boolean isApart(@Nullable Use before, Use after, int token) {
    return before != null
        && before.words() != after.words()
        && (growth.annotations.grammar().phraseOf(token) & before.tokens()) == 0;
  }

  private @Nullable Use joined(Draft draft, @Nullable Use use, SchemaTerm term, int token) {
    Fit fit =
        use == null
            ? growth.fits.of(token, term)
            : growth.fits.of(token, use.wording(), use.words());
    Fit again = use == null ? null : growth.fits.of(token, use.wording(), ~use.words());
    boolean repeats =
        again != null && (fit == null || again.kinship().distance() < fit.kinship().distance());
    fit = repeats ? again : fit;
    if (fit == null) {
      return null;
    }
    if (use != null) {
      int other = Tokens.nearest(use.tokens(), token);
      // In "the manager of the manager", each word needs an edge of its own.
      if (repeats && isSecondStep(Math.min(token, other), Math.max(token, other))) {
        return null;
      }
      draft.note(repeats ? Feature.REPEATED : Feature.JOINED);
      draft.note(
          Feature.JOIN_GAP,
          repeats
              ? 0
              : Math.log1p(
                  Long.bitCount(Tokens.between(use.tokens(), 1L << token) & sentence.required)));
    }
    growth.noteFit(draft, token, fit);
    return (use == null ? new Use(fit.wording(), 0, 0) : use).with(fit.word(), token);
  }

  private boolean isSecondStep(int earlier, int later) {
    return (Tokens.has(growth.annotations.grammar().owner(earlier), later)
            && sentence.meaning(earlier).isFormOf(sentence.meaning(later)))
        || Tokens.has(growth.annotations.grammar().owner(later), earlier)
        || (sentence.part(earlier) == Part.VERB && sentence.part(later) == Part.VERB);
  }

  private void classify(Draft draft, int at, int token, Consumer<Draft> out) {
    DraftNode node = draft.nodes[at];
    if (node.type == null) {
      boolean isAsked = node.entity != null && sentence.isYesOrNo() && survey.typed(node.sort) > 0;
      for (Fitted<SchemaTerm> type :
          isAsked ? growth.termsFor(token, true) : growth.classesFor(token, node.sort)) {
        if (node.sort.isConcrete()
            ? survey.typed(node.sort) >= Sort.MOSTLY
            : node.relation == null || node.relation.leadsToTyped) {
          Draft next = classified(draft.copy(), at, token, type);
          next.note(Feature.CLASS_AMONG_UNTYPED, 1 - survey.typed(node.sort));
          out.accept(next);
        }
      }
    }
    for (Fitted<SchemaTerm> type : growth.termsFor(token, true)) {
      growth.routes(
          draft,
          at,
          survey.schema.groupsOf(type.item().iri),
          0,
          (next, end) -> {
            if (end >= draft.nodes.length) {
              out.accept(classified(next, end, token, type));
            }
          });
    }
  }

  private Draft classified(Draft draft, int at, int token, Fitted<SchemaTerm> type) {
    DraftNode node = draft.edit(at);
    node.type = type.item();
    node.typeUse = new Use(type.fit().wording(), 0, 0).with(type.fit().word(), token);
    node.sort = survey.narrowed(node.sort, type.item());
    draft.note(Feature.AS_CLASS);
    draft.note(Feature.STRAY_CLASS, !survey.schema.isTelling(type.item()));
    draft.note(Feature.VERB_AS_CLASS, sentence.part(token) == Part.VERB);
    growth.noteFit(draft, token, type.fit());
    return draft;
  }

  private void relate(Draft draft, int at, int token, Consumer<Draft> out) {
    for (Fitted<Relation> relation : growth.relationsFor(token, draft.nodes[at].sort)) {
      follow(draft, at, token, relation, out);
    }
    for (Fitted<SchemaTerm> predicate : growth.termsFor(token, false)) {
      growth.routes(
          draft,
          at,
          survey.schema.relations.subjectsOf(predicate.item()),
          1,
          (next, end) -> {
            if (end >= draft.nodes.length) {
              followTerm(next, end, token, predicate.item(), out);
            }
          });
    }
  }

  private void followTerm(Draft draft, int at, int token, SchemaTerm term, Consumer<Draft> out) {
    for (Fitted<Relation> relation : growth.relationsFor(token, draft.nodes[at].sort)) {
      if (relation.item().term.equals(term) && relation.item().forward) {
        follow(draft, at, token, relation, out);
      }
    }
  }

  private void follow(
      Draft draft, int at, int token, Fitted<Relation> relation, Consumer<Draft> out) {
    if (growth.hasRoom(draft, 1, relation.item().leadsToNodes() ? 1 : 0)) {
      Draft next = draft.copy();
      Fit fit = relation.fit();
      growth.follow(next, at, relation.item()).edgeUse =
          new Use(fit.wording(), 0, 0).with(fit.word(), token);
      next.note(Feature.AS_RELATION);
      growth.noteFit(next, token, fit);
      out.accept(next);
    }
  }

  /** Takes a noun to say what some nodes are. The run shows whether it does. */
  private void claim(Draft draft, int at, int token, Consumer<Draft> out) {
    DraftNode node = draft.nodes[at];
    if (sentence.part(token) == Part.VERB
        || sentence.isOperator(token)
        || sentence.token(token).folded().length() < 2
        || (sentence.part(token) == Part.NAME
            && !sentence
                .token(token)
                .text()
                .equals(sentence.token(token).text().toUpperCase(Locale.ROOT))
            && !sentence.isPlural(token))
        || !sentence.meaning(token).canBeNoun()
        || !growth.limits.classes()) {
      return;
    }
    boolean isBeside = (growth.annotations.grammar().phraseOf(token) & node.givenTokens()) != 0;
    if (node.entity != null
        ? isBeside || sentence.isYesOrNo()
        : node.relation != null && (node.sort.isConcrete() || !node.relation.leadsToTyped)) {
      out.accept(claimed(draft.copy(), at, token));
    }
    if (node.entity != null && draft.nodes.length == 1 && growth.hasRoom(draft, 1, 1)) {
      for (Relation relation : growth.guesses(node.sort)) {
        Draft next = draft.copy();
        growth.guess(next, at, relation);
        out.accept(claimed(next, next.last(), token));
      }
    }
  }

  private Draft claimed(Draft draft, int at, int token) {
    DraftNode node = draft.edit(at);
    draft.note(Feature.CLAIMED);
    if ((node.entity == null || sentence.isYesOrNo()) && growth.values.has(token)) {
      // The data marks which nodes are such, so the word must choose among them.
      draft.note(Feature.BESIDE_VALUE);
      draft.note(Flaw.unexplained(1L << token));
    }
    draft.note(
        Feature.CLAIMED_BY_MODIFIER,
        Tokens.last(growth.annotations.grammar().phraseOf(token)) != token);
    draft.note(Feature.NAME_AS_TERM, sentence.part(token) == Part.NAME);
    draft.used |= 1L << token;
    node.claims |= 1L << token;
    Relation relation = node.relation;
    if (node.entity == null && relation != null) {
      Fits.Support support = growth.fits.support(token, relation.term, relation.forward);
      draft.note(Feature.CLAIM_USUAL, Math.sqrt(support.fitting()));
      draft.note(Feature.CLAIM_UNUSUAL, support.contrary());
      draft.note(Feature.CLAIMED_OF_TYPED, relation.leadsToTyped);
    }
    return draft;
  }

  /** "The names of the rivers" are the rivers, unless they have a predicate for it. */
  private void nameItself(Draft draft, int at, int token, Consumer<Draft> out) {
    if (!language.has("naming", sentence.meaning(token))) {
      return;
    }
    Draft next = draft.copy();
    next.used |= 1L << token;
    next.edit(at).aliases |= 1L << token;
    next.note(Feature.AS_OWN_NAME);
    next.note(
        Feature.BESIDE_EXACT,
        growth.relationsFor(token, draft.nodes[at].sort).stream()
            .anyMatch(
                one ->
                    !one.item().leadsToNodes()
                        && one.fit().kinship().isWithin(Kinship.Degree.SAME)));
    next.note(Feature.NAMELESS, survey.named(draft.nodes[at].sort) < Sort.MOSTLY);
    out.accept(next);
  }
}
