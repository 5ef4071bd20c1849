package dev.musubi.question.build;

import dev.musubi.question.annotate.Grammar;
import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Operator.Kind;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Sentence.Part;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.SchemaTerm;
import dev.musubi.question.schema.Sort;
import dev.musubi.question.score.Feature;
import dev.musubi.rdf.ValueKind;
import dev.musubi.text.lexicon.Language;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Finds the node that a question asks for. Mostly that is the first noun after the word that asks.
 * Where the line has no word for it, as in "where is Holm", an edge is added that the word that
 * asks implies.
 */
final class HeadChooser {
  /** Nodes are taken to have no names if fewer than this share do. */
  private static final double NAMED = 0.3;

  private final Growth growth;
  private final Sentence sentence;
  private final Grammar grammar;
  private final Draft draft;
  private final Layout layout;
  private final Language language;

  HeadChooser(Growth growth, Draft draft) {
    this.growth = growth;
    this.draft = draft;
    sentence = growth.sentence;
    grammar = growth.annotations.grammar();
    language = sentence.line.language();
    layout = new Layout(draft, growth);
  }

  void choose(Consumer<Parse> out) {
    if (sentence.isYesOrNo()) {
      new ParseWriter(growth, draft.copy(), -1).write(out);
      return;
    }
    int asked = draft.measured >= 0 ? draft.measured : asked();
    boolean asksAround = sentence.asksWith("where") || sentence.asksWith("when");
    // "Who placed the order" does not ask for the order.
    if (asked >= 0
        && sentence.asksWith("who")
        && sentence.part(sentence.asking + 1) == Part.VERB
        && layout.mentions[asked] != 0
        && !draft.nodes[asked].isLiteral()
        && draft.nodes[asked].type != null) {
      implied(event().orElse(asked), out);
      return;
    }
    if (asked >= 0
        && (sentence.asksWith("who") || sentence.asksWith("where"))
        && isNamelessRow(asked)) {
      implied(asked, out);
      return;
    }
    if (asked >= 0) {
      offer(draft.copy(), asked, out);
    }
    if (asksAround) {
      implied(event().orElse(asked >= 0 ? asked : subject()), out);
    } else if (asked < 0) {
      for (Relation relation : growth.guesses(draft.nodes[subject()].sort)) {
        if (growth.hasRoom(draft, 1, 1)) {
          Draft next = draft.copy();
          growth.guess(next, subject(), relation);
          next.note(Feature.IMPLIED_HEAD);
          offer(next, next.last(), out);
        }
      }
    } else if (!draft.nodes[asked].isLiteral() && !isCounted()) {
      goThroughNameless(asked, out);
    }
  }

  /** A row of a table of results is nobody, and "who scored least" asks whose it is. */
  private boolean isNamelessRow(int at) {
    DraftNode node = draft.nodes[at];
    return growth.survey.schema.hasTables()
        && !node.isLiteral()
        && layout.mentions[at] == 0
        && growth.survey.named(node.sort) < NAMED;
  }

  private int asked() {
    int gap = gap();
    int opening = Tokens.first(content() & ~Tokens.range(0, sentence.asking + 1));
    boolean opensWithVerb =
        sentence.part(opening) == Part.VERB
            || sentence.phrases.anyIn(
                "doing", Tokens.range(sentence.asking + 1, Math.min(opening, sentence.size())));
    boolean isPronoun =
        sentence.asksWith("where") || sentence.asksWith("when") || sentence.asksWith("who");
    if (gap >= 0 && sentence.asking >= 0 && (opensWithVerb || (isPronoun && isInMainClause(gap)))) {
      return gap;
    }
    List<Long> phrases = grammar.nounPhrases();
    for (boolean after : new boolean[] {true, false}) {
      for (long phrase : phrases) {
        boolean isOwner =
            sentence.phrases.is("possessive", Tokens.last(phrase) + 1)
                && (Tokens.first(phrase) != sentence.asking + 1 || !sentence.asksWith("question"));
        int node = after == Tokens.last(phrase) > sentence.asking && !isOwner ? nodeOf(phrase) : -1;
        if (node >= 0 && (sentence.asking >= 0 || !isOfPath(node) || gap < 0)) {
          return node;
        }
      }
    }
    for (int at = 0; at < draft.nodes.length && gap < 0; at++) {
      gap = draft.nodes[at].isGiven() || draft.nodes[at].isLiteral() ? gap : at;
    }
    return gap;
  }

  private boolean isOfPath(int node) {
    return layout.degree(node) > 1
        && draft.nodes[node].type == null
        && draft.nodes[node].claims == 0;
  }

  /** The tokens that are no operators and say something. */
  private long content() {
    long tokens = sentence.required & ~sentence.filler;
    for (Operator operator : draft.operators) {
      tokens &= ~operator.tokens();
    }
    return tokens;
  }

  /** The last node that a phrase stands for, other than one that the line gives or compares. */
  private int nodeOf(long phrase) {
    for (int token = Tokens.last(phrase); token >= Tokens.first(phrase); token--) {
      for (int at = 0; at < draft.nodes.length; at++) {
        DraftNode node = draft.nodes[at];
        boolean isCompared =
            !node.conditions.isEmpty() && Tokens.first(phrase) != sentence.asking + 1;
        boolean isModifier =
            (node.operators != 0 || node.isBoolean())
                && (phrase & ~Tokens.range(0, token + 1) & content()) != 0;
        boolean isUnit =
            Tokens.has(sentence.filler, token)
                && sentence.isOperator(token - 1)
                && sentence.line.language().has("units", sentence.meaning(token));
        if (Tokens.has(layout.mentions[at], token)
            && !isUnit
            && !node.isGiven()
            && !isModifier
            && !(isCompared || (!node.conditions.isEmpty() && sentence.asking < 0))) {
          return at;
        }
      }
    }
    return -1;
  }

  /** A leaf that no noun stands for: the director in "who directed Alien". */
  private int gap() {
    for (int at = draft.last(); at >= 0; at--) {
      DraftNode node = draft.nodes[at];
      if (layout.mentions[at] == 0
          && node.operators == 0
          && !node.isBoolean()
          && layout.degree(at) == 1) {
        return at;
      }
    }
    return -1;
  }

  private boolean isInMainClause(int gap) {
    int verb = Tokens.first(draft.nodes[gap].edgeTokens());
    return verb == Long.SIZE
        || !sentence.phrases.anyIn("relative", Tokens.range(sentence.asking + 1, verb));
  }

  /** The node whose class a verb names: the repair in "when was the van repaired". */
  private OptionalInt event() {
    return IntStream.range(0, draft.nodes.length)
        .filter(at -> !draft.nodes[at].isGiven())
        .filter(at -> sentence.part(Tokens.last(draft.nodes[at].typeTokens())) == Part.VERB)
        .findFirst();
  }

  /** The named node that the sentence is about. */
  private int subject() {
    int first = 0;
    for (int at = 1; at < draft.nodes.length; at++) {
      boolean isEarlier = Tokens.first(layout.mentions[at]) < Tokens.first(layout.mentions[first]);
      first = isEarlier && !draft.nodes[at].isLiteral() ? at : first;
    }
    return first;
  }

  private void implied(int from, Consumer<Parse> out) {
    if (draft.nodes[from].isLiteral() || !growth.hasRoom(draft, 1, 1)) {
      return;
    }
    for (Relation relation : growth.survey.relations(draft.nodes[from].sort)) {
      boolean fits =
          sentence.asksWith("when")
              ? relation.kind == ValueKind.DATE
                  || relation.kind == ValueKind.YEAR
                  || growth.isNamedAsDate(relation)
              : !relation.kind.mayBeNumber() || relation.kind == ValueKind.UNKNOWN;
      if (fits
          && !isOwnName(relation)
          && relation.forward
          && relation.share > 0
          && (sentence.asksWith("when") || fit(relation) > 0)) {
        Draft next = draft.copy();
        growth.follow(next, from, relation);
        next.note(Feature.IMPLIED_HEAD);
        next.note(Feature.PREPOSITION_FITS, growth.fits.implies(stranded(), relation.term));
        offer(next, next.last(), out);
      }
    }
  }

  private boolean isOwnName(Relation relation) {
    return relation.term.wordings.stream()
        .anyMatch(wording -> wording.words().size() == 1 && wording.hasAny(language, "naming"));
  }

  /** The preposition that ends a line such as "where is she from", or -1. */
  private int stranded() {
    return sentence.part(sentence.size() - 1) == Part.IDLE ? sentence.size() - 1 : -1;
  }

  private double fit(Relation relation) {
    double fit = growth.fits.implies(sentence.asking, relation.term);
    if (relation.leadsToTyped) {
      fit = Math.max(fit, fit(growth.survey.of(relation.target)) / 2);
    }
    return Math.max(fit, growth.fits.implies(stranded(), relation.term) / 2);
  }

  private double fit(Sort sort) {
    double best = 0;
    for (var type : growth.survey.classes(sort).entrySet()) {
      best = Math.max(best, type.getValue() * growth.fits.implies(sentence.asking, type.getKey()));
    }
    return best;
  }

  private boolean isCounted() {
    return draft.operators.stream().anyMatch(operator -> operator.kind() == Kind.COUNT);
  }

  /** What has no label is shown by a predicate that names it, or else by what it leads to. */
  private void goThroughNameless(int asked, Consumer<Parse> out) {
    DraftNode node = draft.nodes[asked];
    boolean isTyped = node.type != null || (node.relation != null && node.relation.leadsToTyped);
    if (!isTyped || growth.survey.named(node.sort) >= NAMED || !growth.hasRoom(draft, 1, 0)) {
      return;
    }
    for (Relation relation : growth.survey.relations(node.sort)) {
      if (relation.kind == ValueKind.TEXT && names(relation.term, asked)) {
        Draft next = draft.copy();
        growth.follow(next, asked, relation);
        next.note(Feature.NAME_COLUMN);
        int unsaid =
            Integer.bitCount(
                relation.term.wordings.get(0).all()
                    & ~growth.fits.said(relation.term.wordings.get(0)));
        next.note(Feature.UNSAID_WORDS, Math.max(0, unsaid - 1) / 2.0);
        offer(next, next.last(), out);
      }
    }
  }

  private boolean names(SchemaTerm predicate, int node) {
    return predicate.wordings.stream()
        .anyMatch(
            wording ->
                wording.hasAny(language, "naming")
                    || (wording.words().size() == 1
                        && Tokens.indexes(layout.mentions[node])
                            .anyMatch(
                                token ->
                                    sentence.meaning(token).isFormOf(wording.words().get(0)))));
  }

  /**
   * Whether "who" would stand for a place, as the end of "born country" in "who was born in York".
   */
  private boolean isPlaceForWho(DraftNode node) {
    Relation relation = node.relation;
    return sentence.asksWith("who")
        && relation != null
        && relation.forward
        && Tokens.indexes(node.edgeTokens()).allMatch(token -> sentence.part(token) == Part.VERB)
        && relation.term.wordings.get(0).hasAny(language, "places");
  }

  /** Whether the line gives a node's whole name, so that to ask for the node would tell nothing. */
  private boolean isNamedByTheLine(int at) {
    return Arrays.stream(draft.nodes)
        .anyMatch(
            node ->
                node.parent == at
                    && node.value != null
                    && !node.value.isPartial()
                    && node.edgeUse == null
                    && node.relation != null
                    && isOwnName(node.relation));
  }

  private void offer(Draft next, int head, Consumer<Parse> out) {
    DraftNode node = next.nodes[head];
    if (isPlaceForWho(node)) {
      return;
    }
    // "What did she sell" does not ask for the day that it was "sold on".
    if (node.relation != null
        && node.relation.kind == ValueKind.DATE
        && node.edgeUse != null
        && layout.mentions[head] == 0
        && !sentence.asksWith("when")) {
      next.note(Feature.ASKING_CONTRADICTED);
      next.note(Flaw.doubtful(node.edgeTokens()));
    }
    if (head < draft.nodes.length && layout.mentions[head] == 0 && isNamedByTheLine(head)) {
      next.note(Feature.NAME_OF_HEAD);
      next.note(Flaw.doubtful(0));
    }
    long opening =
        grammar.nounPhrases().stream()
            .filter(phrase -> Tokens.first(phrase) > sentence.asking)
            .findFirst()
            .orElse(0L);
    boolean opensWithNoun =
        sentence.asking >= 0
            && !growth.fits.isTelling(sentence.asking)
            && draft.measured < 0
            && sentence.part(Tokens.last(opening)) == Part.NOUN
            && (Tokens.range(sentence.asking + 1, Tokens.first(opening)) & sentence.required) == 0
            && !sentence.phrases.anyIn(
                "doing", Tokens.range(sentence.asking + 1, Tokens.first(opening)));
    long own =
        head < draft.nodes.length
            ? layout.mentions[head]
            : layout.mentions[node.parent] & ~draft.nodes[node.parent].givenTokens();
    next.note(
        Feature.HEAD_ELSEWHERE,
        opensWithNoun
            && (opening & content()) != 0
            && ((own | draft.traits()) & opening) == 0
            && !sentence.phrases.is("possessive", Tokens.last(opening) + 1));
    if (growth.fits.isTelling(sentence.asking)) {
      Relation relation = node.relation;
      double fit = relation != null && relation.forward ? fit(relation) : 0;
      if (sentence.asksWith("when")
          && relation != null
          && relation.kind == ValueKind.DATE
          && node.edgeUse != null) {
        fit = 1;
      }
      if (node.type != null || (relation != null && relation.leadsToTyped)) {
        fit = Math.max(fit, fit(node.sort) / 2);
      }
      next.note(Feature.ASKING_FITS, fit);
      next.note(Feature.ASKING_UNMET, fit == 0 && !sentence.asksWith("who"));
    }
    new ParseWriter(growth, next, head).write(out);
  }
}
