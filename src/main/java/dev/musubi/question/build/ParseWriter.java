package dev.musubi.question.build;

import dev.musubi.question.annotate.Grammar;
import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Operator.Kind;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.graph.Condition;
import dev.musubi.question.graph.Head;
import dev.musubi.question.graph.Scale;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.score.Feature;
import dev.musubi.rdf.ValueKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Works out what is asked of a draft's head: a count, a total, or a list with its columns and
 * order.
 */
final class ParseWriter {
  private static final Condition TRUE = new Condition.OneOf("true", Set.of("true", "1"));

  private static final Condition ABOVE_ZERO =
      new Condition.Comparison(Scale.NUMBER, Condition.Sign.ABOVE, "0");
  private static final Condition AT_LEAST_ONE =
      new Condition.Comparison(Scale.NUMBER, Condition.Sign.AT_LEAST, "1");

  private final Growth growth;
  private final Sentence sentence;
  private final Grammar grammar;
  private final Draft draft;
  private final int head;
  private final Layout layout;
  private final List<Integer> columns = new ArrayList<>();
  private final List<Integer> sortKeys = new ArrayList<>();

  /** A writer for a draft that it may change. The head is -1 if the question asks for yes or no. */
  ParseWriter(Growth growth, Draft draft, int head) {
    this.growth = growth;
    this.draft = draft;
    this.head = head;
    sentence = growth.sentence;
    grammar = growth.annotations.grammar();
    layout = new Layout(draft, growth);
    draft.tally = layout.tally;
    layout.flaws.forEach(draft::note);
  }

  void write(Consumer<Parse> out) {
    new VerbCheck(growth, layout).apply();
    if (head >= 0) {
      new CoordinationCheck(sentence, growth.survey, layout, head).apply();
    }
    IntStream.range(0, draft.nodes.length)
        .boxed()
        .sorted(Comparator.comparingInt(at -> Tokens.first(layout.mentions[at])))
        .forEach(this::assignRole);
    draft.note(Feature.LENGTH, Math.log(Long.bitCount(sentence.required)));
    draft.note(Feature.RANKING, draft.first != null);
    draft.note(Feature.COMPARING, has(Kind.COMPARE));
    draft.note(Feature.BOTH, sentence.phrases.all("both") != 0);
    draft.note(Feature.EACH, sentence.phrases.all("distributing") != 0);
    if ((draft.passed & sentence.topic) != 0
        && (head < 0
            || !Tokens.has(
                layout.mentions[head] & ~draft.nodes[head].claims, sentence.asking + 1))) {
      draft.note(Feature.SKIPPED_NOUN);
      draft.note(Flaw.unexplained(draft.passed & sentence.topic));
    }
    Operator total = totalOperator();
    new OperatorCheck(growth, layout, head, total, !columns.isEmpty(), !sortKeys.isEmpty()).apply();
    if (head < 0) {
      if (IntStream.range(0, draft.nodes.length).anyMatch(at -> draft.nodes[at].isGiven())) {
        out.accept(finish(draft, new Head.YesOrNo()));
      }
    } else if (total == null) {
      out.accept(finish(draft, listingOrExtreme()));
    } else {
      writeTotal(total, out);
    }
  }

  /** Decides what a node other than the head is there for. */
  private void assignRole(int at) {
    DraftNode node = draft.nodes[at];
    long words = layout.mentions[at] | (layout.degree(at) == 1 ? node.edgeTokens() : 0);
    // A bare number may be a year. Of anything else, the line has to say what it is.
    boolean isBareNumber =
        node.isGiven()
            && sentence.operators.stream()
                .anyMatch(
                    one -> one.tokens() == node.givenTokens() && one.isBare() && !one.isOfDates());
    if (isBareNumber
        && (layout.mentions[at] | node.edgeTokens()) == node.givenTokens()
        && (!node.isLiteral()
            || (grammar.phraseOf(Tokens.first(node.givenTokens())) & layout.mentions[node.parent])
                == 0)) {
      draft.note(Flaw.unexplained(node.givenTokens()));
    }
    if (node.isLiteral()
        && isNumber(at)
        && Tokens.has(sentence.phrases.all("existential"), Tokens.first(words) - 1)) {
      draft.edit(at).conditions = Draft.with(node.conditions, AT_LEAST_ONE);
      return;
    }
    if (at != head && head >= 0 && node.operators != 0 && isAlsoListed(at)) {
      columns.add(at);
      draft.note(Feature.FURTHER_COLUMN);
    }
    if (at == head || node.isGiven() || node.operators != 0) {
      return;
    }
    boolean isLeaf = layout.degree(at) == 1;
    if (words != 0 && isSortKey(Tokens.last(words)) && (node.isLiteral() || isLeaf)) {
      sortKeys.add(at);
    } else if (node.isBoolean() && !isListed(at)) {
      draft.edit(at).conditions = List.of(TRUE);
    } else if (head >= 0 && isListed(at)) {
      columns.add(at);
      draft.note(Feature.FURTHER_COLUMN);
      long between =
          Tokens.range(Tokens.first(layout.mentions[head]), Tokens.last(layout.mentions[at]));
      draft.note(
          Feature.LATE_COLUMN,
          sentence.phrases.anyIn("relative", between)
              || sentence.phrases.anyIn("having", between & ~sentence.phrases.all("coordinating")));
    } else if (node.isLiteral() && layout.mentions[at] != 0 && head >= 0 && !isHad(at)) {
      columns.add(at);
      draft.note(Feature.UNLISTED_COLUMN);
    } else if (isLeaf && (node.isLiteral() || at > 0 || node.type == null)) {
      // A train that "was delayed" has a delay, and a delay of 0 is none.
      if (node.isLiteral() && isQuantity(at)) {
        draft.edit(at).conditions = List.of(ABOVE_ZERO);
      }
      boolean isChance = node.type == null && !layout.isTyped(Math.max(at, 1));
      draft.note(
          isChance
              ? Feature.LOOSE_GUESS
              : node.type != null ? Feature.LOOSE_CLASS : Feature.LOOSE_END);
    } else if (isLeaf) {
      draft.note(Feature.LOOSE_CLASS, !draft.nodes[Math.max(head, 0)].isLiteral());
    }
  }

  /** Whether a literal is surely a number. Only a small schema tells that. */
  private boolean isQuantity(int at) {
    return layout.relation(at).kind == ValueKind.NUMBER && growth.survey.schema.isSmall();
  }

  /** Whether the line says that things have a quantity, as "with a discount" and "in debt" do. */
  private boolean isHad(int at) {
    int before = grammar.introducer(Tokens.first(layout.mentions[at]));
    return isQuantity(at)
        && sentence.part(Tokens.last(layout.mentions[at])) == Sentence.Part.NOUN
        && sentence.phrases.is("beforeQuantity", before)
        && !sentence.phrases.anyIn(
            "definite", Tokens.range(before, Tokens.first(layout.mentions[at])));
  }

  /** Whether a node is the last thing in a phrase that follows "and" or a comma. */
  private boolean isListed(int at) {
    long all =
        IntStream.range(0, draft.nodes.length)
            .mapToLong(node -> layout.mentions[node])
            .reduce(0, (a, b) -> a | b);
    return Tokens.indexes(layout.mentions[at])
        .anyMatch(
            token ->
                Tokens.last(grammar.phraseOf(token) & all) == token
                    && !sentence.phrases.is("possessive", Tokens.last(grammar.phraseOf(token)) + 1)
                    && (grammar.isCoordinated(token)
                        || (draft.nodes[at].isLiteral()
                            && token > sentence.asking
                            && layout.mentions[Math.max(head, 0)] != 0
                            && token < Tokens.first(layout.mentions[Math.max(head, 0)]))));
  }

  /**
   * Whether a value that an operator is about is asked for too: "the name and age of those aged
   * over 30".
   */
  private boolean isAlsoListed(int at) {
    long operators = draft.nodes[at].operators;
    return Tokens.indexes(layout.mentions[at])
        .anyMatch(
            token ->
                token > sentence.asking
                    && grammar.isCoordinated(token)
                    && !isSortKey(token)
                    && (grammar.phraseOf(token) & operators) == 0
                    && (Tokens.between(grammar.phraseOf(token), operators) & sentence.required)
                        != 0);
  }

  /** Whether a token follows "sorted by" or the like. */
  private boolean isSortKey(int token) {
    boolean followsBy = sentence.phrases.is("agent", grammar.introducer(token));
    for (Operator operator : draft.operators) {
      if (operator.kind() == Kind.ORDER || operator.kind() == Kind.DESCENDING) {
        int start = Tokens.first(operator.tokens());
        boolean leads = head >= 0 && start < Tokens.first(layout.mentions[head]);
        if (followsBy || (token > start && !leads)) {
          return true;
        }
      }
    }
    return followsBy
        && draft.first == null
        && sentence.asksWith("commanding")
        && sentence.part(grammar.introducer(token) - 1) != Sentence.Part.VERB;
  }

  private boolean has(Kind kind) {
    return draft.operators.stream().anyMatch(operator -> operator.kind() == kind);
  }

  /**
   * The count, sum or mean that is asked of the head. Any other asks for one in each group, unless
   * it only introduces a number, as in "the greatest number of firings".
   */
  private @Nullable Operator totalOperator() {
    Operator found = null;
    for (Operator operator :
        draft.operators.stream()
            .sorted(Comparator.comparingInt(one -> Tokens.first(one.tokens())))
            .toList()) {
      Kind kind = operator.kind();
      if (kind != Kind.COUNT && kind != Kind.SUM && kind != Kind.MEAN) {
        continue;
      }
      int next = nodeAfter(operator);
      boolean introducesNumber = next >= 0 && isNumber(next);
      boolean isOfHead =
          head >= 0
              && (next == head
                  || next < 0
                  || Tokens.last(operator.tokens()) < Tokens.first(layout.mentions[head])
                  || Tokens.first(operator.tokens()) == sentence.asking);
      if (kind == Kind.COUNT
          && introducesNumber
          && (found != null || !isOfHead || draft.nodes[next].operators != 0)) {
        draft.note(Feature.COUNT_AS_VALUE);
      } else if (isOfHead && found == null) {
        found = operator;
      } else if (isOfHead
          && found != null
          && found.kind() == Kind.COUNT
          && (kind == Kind.SUM || isNumber(head))) {
        found = isNumber(head) ? operator : found; // "how many hours on average"
      } else if (found != null && kind == Kind.COUNT && next == head && found.kind() == Kind.SUM) {
        found = operator;
      } else {
        draft.note(Flaw.beyond(Kind.GROUPING, operator.tokens()));
      }
    }
    return found;
  }

  private boolean isNumber(int at) {
    return draft.nodes[at].isLiteral() && layout.relation(at).kind.mayBeNumber();
  }

  /** The node that the noun phrase after an operator stands for, or -1. */
  private int nodeAfter(Operator operator) {
    long after = sentence.required & ~Tokens.range(0, Tokens.last(operator.tokens()) + 1);
    long phrase = after == 0 ? 0 : grammar.phraseOf(Tokens.first(after)) & after;
    int found = -1;
    for (int at = 0; at < draft.nodes.length; at++) {
      long own = layout.mentions[at] & phrase;
      found =
          own != 0 && (found < 0 || Tokens.last(own) > Tokens.last(layout.mentions[found] & phrase))
              ? at
              : found;
    }
    return found;
  }

  private void writeTotal(Operator operator, Consumer<Parse> out) {
    DraftNode node = draft.nodes[head];
    boolean isNumber = isNumber(head);
    if (operator.kind() != Kind.COUNT) {
      if (!isNumber
          || (draft.first != null
              && draft.first.order().variable() == head
              && draft.first.count() == 1)) {
        draft.note(Feature.SKIPPED_NOUN);
        draft.note(
            isNumber
                ? Flaw.beyond(Kind.GROUPING, operator.tokens())
                : Flaw.unexplained(operator.tokens()));
      }
      draft.note(Feature.TOTALLING);
      Head.Statistic statistic =
          operator.kind() == Kind.SUM ? Head.Statistic.SUM : Head.Statistic.MEAN;
      out.accept(
          finish(draft, isNumber ? new Head.Total(statistic, head, Scale.NUMBER) : listing()));
      return;
    }
    boolean isDistinct = has(Kind.DISTINCT);
    if (isNumber && !isDistinct) {
      // "How many people work there" asks for a number that the data has.
      Draft next = draft.copy();
      next.note(Feature.COUNT_AS_VALUE);
      boolean isOfOne =
          next.first != null
              || IntStream.range(0, next.nodes.length)
                  .filter(at -> at == node.parent)
                  .anyMatch(at -> next.nodes[at].entity != null);
      out.accept(
          finish(
              next, isOfOne ? listing() : new Head.Total(Head.Statistic.SUM, head, Scale.NUMBER)));
    }
    if (node.isBoolean() && !isDistinct) {
      // "How many smokers" counts those whose "smoker" is true.
      draft.edit(head).conditions = List.of(TRUE);
      draft.note(Feature.COUNTING);
      out.accept(finish(draft, new Head.Count(node.parent)));
      return;
    }
    // With nothing said of the owners, "how many colours" counts the colours.
    boolean isAlone = draft.nodes.length == 2 && layout.mentions[0] == 0;
    if (node.isLiteral() && !isDistinct && !isNumber && !isAlone) {
      Draft next = draft.copy();
      next.note(Feature.COUNT_OF_OWNERS);
      out.accept(finish(next, new Head.Count(node.parent)));
    }
    if (!isNumber || isDistinct || layout.relation(head).kind != ValueKind.NUMBER) {
      draft.note(Feature.COUNTING);
      draft.note(Feature.COUNT_OF_VALUES, node.isLiteral() && !isDistinct);
      out.accept(finish(draft, new Head.Count(head)));
    }
  }

  private Head listingOrExtreme() {
    var first = draft.first;
    if (first == null
        || first.order().variable() != head
        || first.count() > 1
        || !columns.isEmpty()) {
      return listing();
    }
    draft.first = null;
    Head.Statistic statistic =
        first.order().descending() ? Head.Statistic.GREATEST : Head.Statistic.LEAST;
    return new Head.Total(statistic, head, first.order().scale());
  }

  private Head listing() {
    List<Head.Column> all = new ArrayList<>();
    DraftNode asked = draft.nodes[head];
    int owner = asked.isLiteral() ? asked.parent : head;
    var entity = draft.nodes[owner].entity;
    if (asked.isLiteral()
        && asked.edgeUse != null
        && !has(Kind.DISTINCT)
        && (entity == null || entity.nodes().size() > 1)
        && !columns.contains(owner)) {
      all.add(new Head.Column(owner, false));
    }
    all.add(new Head.Column(head, true));
    columns.forEach(at -> all.add(new Head.Column(at, true)));
    List<Head.Order> order = new ArrayList<>();
    if (draft.first != null) {
      all.add(new Head.Column(draft.first.order().variable(), false));
      order.add(draft.first.order());
    }
    for (int at = 1; at < draft.nodes.length && !has(Kind.DISTINCT); at++) {
      DraftNode node = draft.nodes[at];
      boolean varies =
          node.value == null ? node.operators != 0 : node.value.texts().texts().size() > 1;
      if (node.isLiteral() && node.parent == owner && varies && layout.relation(at).fanOut <= 1) {
        all.add(new Head.Column(at, false));
      }
    }
    boolean isOrdered = has(Kind.ORDER) || has(Kind.DESCENDING);
    for (int key : sortKeys.isEmpty() && isOrdered ? List.of(head) : sortKeys) {
      all.add(new Head.Column(key, false));
      order.add(new Head.Order(key, scaleOf(key), has(Kind.DESCENDING)));
    }
    return new Head.Listing(all, order);
  }

  private Scale scaleOf(int at) {
    Relation relation = draft.nodes[at].relation;
    ValueKind kind = relation == null ? ValueKind.NODE : relation.kind;
    return kind == ValueKind.NUMBER || kind == ValueKind.YEAR ? Scale.NUMBER : Scale.TEXT;
  }

  private Parse finish(Draft done, Head asked) {
    return new GraphAssembler(growth, done, layout).assemble(asked, head);
  }
}
