package dev.musubi.question.build;

import dev.musubi.question.annotate.Fits;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.SchemaTerm;
import dev.musubi.question.schema.Wording;
import dev.musubi.question.score.Feature;
import dev.musubi.text.lexicon.Kinship;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides whether a reading can do without the verbs that it leaves out. It can if an edge says
 * what the verb does, as "genre" does in "what genre does she play". It cannot in "which singers
 * died", nor if the edge would have to be guessed.
 */
record VerbCheck(Growth growth, Layout layout) {
  void apply() {
    Sentence sentence = growth.sentence;
    Draft draft = layout.draft;
    Tokens.indexes(draft.passed)
        .filter(at -> sentence.part(at) == Sentence.Part.VERB)
        .forEach(this::checkLight);
    IntStream.range(0, draft.nodes.length).forEach(this::checkStretched);
    Arrays.stream(draft.nodes).forEach(this::checkCompanion);
    for (int verb :
        Tokens.indexes(draft.skipped)
            .filter(at -> sentence.part(at) == Sentence.Part.VERB && !sentence.isOperator(at))
            .toArray()) {
      List<Integer> edges =
          IntStream.range(1, draft.nodes.length)
              .filter(edge -> isAround(edge, verb))
              .boxed()
              .toList();
      boolean isGuessed = edges.stream().anyMatch(edge -> isGuessed(edge, verb));
      draft.note(Feature.GUESS_UNDER_VERB, isGuessed);
      draft.note(
          Feature.JOIN_UNDER_VERB,
          !edges.isEmpty() && !isGuessed && edges.stream().allMatch(layout::isTyped));
      boolean isMisread = namesSomethingElse(verb);
      draft.note(Feature.SKIPPED_VERB, isMisread);
      if (edges.isEmpty() || isGuessed || isMisread) {
        draft.note(Flaw.unexplained(1L << verb));
      }
    }
  }

  /**
   * Whether a verb stands between the ends of an edge, or follows both as in "what does X play".
   */
  private boolean isAround(int edge, int verb) {
    long both = side(edge, true) | side(edge, false);
    if (layout.draft.nodes[edge].isLiteral()) {
      DraftNode node = layout.draft.nodes[edge];
      both = layout.mentions[edge] | node.operators | node.edgeTokens() | side(edge, false);
    }
    int first =
        Math.min(
            Tokens.first(both),
            growth.sentence.asking < 0 || !isBare(edge) ? Long.SIZE : growth.sentence.asking);
    if (both == 0 || first > verb) {
      return false;
    }
    long within = Tokens.range(first, Tokens.last(both));
    return Tokens.last(both) > verb
        || growth.sentence.phrases.anyIn("auxiliary", within)
        || ((Tokens.range(Tokens.last(both) + 1, verb) & growth.sentence.required) == 0
            && !growth.sentence.phrases.anyIn("relative", Tokens.range(Tokens.last(both), verb))
            && growth.sentence.phrases.anyIn("relative", within));
  }

  /**
   * A verb names a class, or the edge to one, only by that very word. To plant is to place, but
   * "placed" does not speak of plants.
   */
  private void checkStretched(int at) {
    DraftNode node = layout.draft.nodes[at];
    if (node.type != null) {
      checkStretched(node.typeTokens(), node.type, Kinship.Degree.SPELLING);
    }
    if (node.edgeUse != null
        && !node.isLiteral()
        && layout.isTyped(at)
        && growth.isNamedAfterItsObject(layout.relation(at))) {
      checkStretched(node.edgeTokens(), layout.relation(at).term, Kinship.Degree.SYNONYM);
    }
  }

  /** To work with somebody is not to work on them. */
  private void checkCompanion(DraftNode node) {
    int verb = Tokens.last(node.edgeTokens());
    if (node.edgeUse != null
        && node.edgeUse.wording().form() == Wording.Form.PREPOSITION
        && growth.sentence.phrases.is("accompanying", verb + 1)
        && !node.edgeUse
            .wording()
            .text()
            .endsWith(" " + growth.sentence.token(verb + 1).folded())) {
      layout.draft.note(Flaw.doubtful(Tokens.range(verb, verb + 2)));
    }
  }

  private void checkStretched(long tokens, SchemaTerm term, Kinship.Degree farthest) {
    for (int verb : Tokens.indexes(tokens).toArray()) {
      Fits.Fit fit =
          growth.sentence.part(verb) == Sentence.Part.VERB ? growth.fits.of(verb, term) : null;
      if (fit != null && !fit.kinship().isWithin(farthest)) {
        layout.draft.note(Feature.SKIPPED_VERB);
        layout.draft.note(Flaw.unexplained(1L << verb));
      }
    }
  }

  /**
   * Whether a small schema has terms that begin with a verb's word, and the reading has none of
   * them.
   */
  private boolean namesSomethingElse(int verb) {
    return growth.survey.schema.isSmall()
        && Stream.concat(
                growth.termsFor(verb, true).stream(), growth.termsFor(verb, false).stream())
            .map(Growth.Fitted::fit)
            .anyMatch(fit -> fit.word() == 0 && fit.kinship().isWithin(Kinship.Degree.ROOT))
        && Arrays.stream(layout.draft.nodes)
            .flatMap(
                node -> Stream.of(node.type, node.relation == null ? null : node.relation.term))
            .map(term -> term == null ? null : growth.fits.of(verb, term))
            .noneMatch(fit -> fit != null && fit.kinship().isWithin(Kinship.Degree.ROOT));
  }

  /** Whether the only word for an edge's far end is the question word. */
  private boolean isBare(int edge) {
    return layout.mentions[edge] == 0 && layout.degree(edge) == 1;
  }

  /** The tokens of the nearest nodes that have any, on one side of an edge. */
  private long side(int edge, boolean ofChild) {
    DraftNode[] nodes = layout.draft.nodes;
    return reach(ofChild ? edge : nodes[edge].parent, ofChild ? nodes[edge].parent : edge);
  }

  private long reach(int at, int from) {
    DraftNode[] nodes = layout.draft.nodes;
    long tokens = layout.mentions[at] | nodes[at].operators;
    for (int other = 0; other < nodes.length && layout.mentions[at] == 0; other++) {
      if (other != from && (nodes[other].parent == at || nodes[at].parent == other)) {
        tokens |= reach(other, at);
      }
    }
    return tokens;
  }

  /**
   * Whether no word names an edge that has a meaning of its own. One that is named after the class
   * at an end, like a table's foreign key, has none.
   */
  private boolean isGuessed(int edge, int verb) {
    DraftNode node = layout.draft.nodes[edge];
    Relation relation = layout.relation(edge);
    if (node.edgeUse != null) {
      return false;
    }
    if (node.isLiteral()) {
      // "When was it founded" may ask for its date, but not for its date of closure.
      return growth.sentence.asksWith("when")
          && isBare(edge)
          && (growth.isTerm(verb)
              || relation.term.wordings.stream().noneMatch(wording -> isPlainDate(wording, edge)));
    }
    String label = relation.term.label;
    boolean sharesPreposition =
        verb + 1 < growth.sentence.size()
            && label.endsWith(" " + growth.sentence.token(verb + 1).folded());
    return !layout.isTyped(edge) || !(sharesPreposition || growth.isNamedAfterItsObject(relation));
  }

  /** Whether a predicate's name has no word but those for a date and for its subjects' class. */
  private boolean isPlainDate(Wording wording, int edge) {
    int ofClass = growth.classWords(wording, layout.draft.nodes[layout.subject(edge)].sort);
    return IntStream.range(0, wording.words().size())
        .allMatch(
            i ->
                (ofClass & 1 << i) != 0
                    || growth.sentence.line.language().has("means.when", wording.words().get(i)));
  }

  /**
   * A verb such as "make" or "work" says so little that it may be passed over. An edge may be
   * guessed under it only where a noun or a preposition says what the edge leads to.
   */
  private void checkLight(int verb) {
    DraftNode[] nodes = layout.draft.nodes;
    Sentence sentence = growth.sentence;
    for (int edge = 1; edge < nodes.length; edge++) {
      if (!layout.isTyped(edge) && nodes[edge].edgeUse == null && isAround(edge, verb)) {
        boolean hasNoun = layout.mentions[edge] != 0 && layout.mentions[nodes[edge].parent] != 0;
        int next = Math.min(verb + 1, sentence.size() - 1);
        SchemaTerm term = layout.relation(edge).term;
        if (!hasNoun
            && growth.fits.implies(next, term) == 0
            && growth.fits.implies(sentence.asking, term) == 0) {
          layout.draft.note(Flaw.unexplained(1L << verb));
        }
      }
    }
  }
}
