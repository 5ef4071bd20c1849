package dev.musubi.question.build;

import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Operator.Kind;
import dev.musubi.question.annotate.Phrases;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Sentence.Part;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.score.Feature;
import dev.musubi.rdf.ValueKind;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the words that ask for something which a finished reading does not do. Each is a flaw.
 *
 * @param head the node that is asked for, or -1 if the question asks for yes or no
 * @param total the count, sum or mean that is asked of the head, if one is
 * @param hasColumns whether something beside the head is asked for
 * @param hasSortKeys whether the line says what to sort by
 */
record OperatorCheck(
    Growth growth,
    Layout layout,
    int head,
    @Nullable Operator total,
    boolean hasColumns,
    boolean hasSortKeys) {
  void apply() {
    Draft draft = layout.draft;
    draft.operators.stream()
        .filter(operator -> operator.kind() == Kind.LIMIT && draft.first == null)
        .forEach(operator -> draft.note(Flaw.unexplained(operator.tokens())));
    for (long tokens : new long[] {pairedStatistics(), inEachGroup(), brokenDown(), universal()}) {
      if (tokens != 0) {
        draft.note(Flaw.beyond(Kind.GROUPING, tokens));
      }
    }
    if (total != null && hasColumns) {
      draft.note(Flaw.beyond(Kind.GROUPING, total.tokens()));
    }
    checkSorting();
    checkSecondQuestion();
    checkCountedName();
  }

  /** The operators of "the average and the maximum", or none. */
  private long pairedStatistics() {
    List<Operator> all =
        layout.draft.operators.stream()
            .filter(
                one ->
                    one.kind() == Kind.SUM || one.kind() == Kind.MEAN || one.kind() == Kind.FIRST)
            .toList();
    for (Operator one : all) {
      for (Operator other : all) {
        int start = Tokens.first(other.tokens());
        if (Tokens.first(one.tokens()) < start
            && (Tokens.between(one.tokens(), other.tokens()) & growth.sentence.required) == 0
            && growth.annotations.grammar().isCoordinated(start)) {
          return one.tokens() | other.tokens();
        }
      }
    }
    return 0;
  }

  /** The "each" beside a total or a superlative, or none. */
  private long inEachGroup() {
    long each = growth.sentence.phrases.all("distributing") & ~layout.draft.givenTokens();
    for (Operator operator : layout.draft.operators) {
      // "The greatest speed for the different models" asks for one in each group too.
      boolean isLate =
          head >= 0 && Tokens.first(operator.tokens()) > Tokens.last(layout.mentions[head]);
      each |= operator.kind() == Kind.DISTINCT && isLate ? operator.tokens() : 0;
    }
    return total != null || layout.draft.first != null ? each : 0;
  }

  /** The "by" of "income by region", where what follows it narrows nothing, or none. */
  private long brokenDown() {
    Sentence sentence = growth.sentence;
    DraftNode[] nodes = layout.draft.nodes;
    boolean isQuantity =
        head > 0
            && layout.relation(head).kind == ValueKind.NUMBER
            && !hasSortKeys
            && !hasColumns
            && layout.draft.first == null;
    return IntStream.range(0, total != null || isQuantity ? nodes.length : 0)
        .filter(at -> at != head && layout.degree(at) == 1 && layout.mentions[at] != 0)
        .filter(at -> !nodes[at].isGiven() && nodes[at].operators == 0)
        .map(at -> growth.annotations.grammar().introducer(Tokens.first(layout.mentions[at])))
        .filter(by -> sentence.phrases.is("breakingDown", by) && sentence.part(by - 1) != Part.VERB)
        .mapToLong(by -> 1L << by)
        .reduce(0, (a, b) -> a | b);
  }

  /** The "all" of a question for yes or no, or none. One solution makes the answer yes. */
  private long universal() {
    return head < 0 ? growth.sentence.phrases.all("universal") & ~layout.draft.givenTokens() : 0;
  }

  /** In "what did Ann order" and "who placed an order", that word asks for no sorting. */
  private void checkSorting() {
    Sentence sentence = growth.sentence;
    List<Operator> sorting =
        layout.draft.operators.stream()
            .filter(one -> one.kind() == Kind.ORDER || one.kind() == Kind.DESCENDING)
            .toList();
    int word = sorting.size() == 1 ? Tokens.first(sorting.get(0).tokens()) : -1;
    if (!hasSortKeys
        && sentence.phrases.is("sortingNeedsKey", word)
        && sentence.part(word) != Part.IDLE
        && !sentence.phrases.is("toObject", word - 1)) {
      layout.draft.note(Feature.SKIPPED_NAME);
      layout.draft.note(Flaw.unexplained(1L << word));
    }
  }

  /** After "and when" or "and where", something more is asked for, which needs a column. */
  private void checkSecondQuestion() {
    Phrases phrases = growth.sentence.phrases;
    long asking =
        Tokens.where(
            growth.sentence.size(),
            at ->
                phrases.is("coordinating", at - 1)
                    && (phrases.is("when", at) || phrases.is("where", at))
                    && phrases.is("auxiliary", at + 1));
    if (asking != 0 && !hasColumns) {
      layout.draft.note(Flaw.unexplained(asking));
    }
  }

  /**
   * "How many Fords" counts the rows with that value. But if the name is that of another table's
   * row, as in "how many Oak Chairs were sold", each row that points to it may stand for several.
   */
  private void checkCountedName() {
    if (total == null
        || total.kind() != Kind.COUNT
        || layout.mentions[head] != 0
        || !growth.survey.schema.hasTables()) {
      return;
    }
    for (DraftNode node : layout.draft.nodes) {
      if (Tokens.has(node.givenTokens(), Tokens.last(total.tokens()) + 1)
          && (node.entity == null ? node.parent != head : !growth.isCell(node.entity))) {
        layout.draft.note(Flaw.doubtful(node.givenTokens()));
      }
    }
  }
}
