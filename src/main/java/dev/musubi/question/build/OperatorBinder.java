package dev.musubi.question.build;

import dev.musubi.question.annotate.Grammar;
import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Operator.Kind;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.graph.Condition;
import dev.musubi.question.graph.Head;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.graph.Scale;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.Wording;
import dev.musubi.question.score.Feature;
import dev.musubi.rdf.ValueKind;
import dev.musubi.text.lexicon.Kinship;
import dev.musubi.text.lexicon.Language;
import dev.musubi.text.lexicon.Units;
import dev.musubi.text.lexicon.WordMeaning;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Finds the value that each comparison, superlative and "how long" is about. That is a predicate
 * which the line names, or one which its adjective implies.
 */
final class OperatorBinder {
  private static final int BEAM = 5;

  private final Growth growth;
  private final Sentence sentence;
  private final Grammar grammar;
  private final Language language;

  OperatorBinder(Growth growth) {
    this.growth = growth;
    sentence = growth.sentence;
    grammar = growth.annotations.grammar();
    language = sentence.line.language();
  }

  List<Draft> bind(Draft draft) {
    List<Draft> drafts = List.of(draft);
    for (Operator operator : needingOperands(draft)) {
      List<Draft> bound = new ArrayList<>();
      for (Draft before : drafts) {
        int known = bound.size();
        bind(before, operator, bound::add);
        if (bound.size() == known) {
          bound.add(unbound(before, operator));
        }
      }
      bound.sort(Comparator.comparingDouble(one -> -one.tally.score()));
      drafts = bound.subList(0, Math.min(BEAM, bound.size()));
    }
    return drafts;
  }

  /** In "the top three longest", "top" adds nothing to "longest". */
  private List<Operator> needingOperands(Draft draft) {
    long superlatives = draft.operators.stream().filter(one -> one.kind() == Kind.FIRST).count();
    return draft.operators.stream()
        .filter(
            one ->
                one.kind() == Kind.COMPARE
                    || one.kind() == Kind.MEASURE
                    || one.kind() == Kind.FIRST)
        .filter(
            one -> superlatives < 2 || !sentence.phrases.is("leading", Tokens.first(one.tokens())))
        .sorted(Comparator.comparing(one -> one.kind() == Kind.MEASURE))
        .toList();
  }

  /** "The most kilns" and "more than two kilns" count within groups. */
  private Draft unbound(Draft draft, Operator operator) {
    Draft next = draft.copy();
    next.note(Feature.SKIPPED_NAME);
    next.skipped |= operator.tokens();
    int after = Tokens.last(operator.tokens()) + 1;
    boolean counts =
        operator.measures().isEmpty()
            && !operator.isTemporal()
            && !operator.isBare()
            && sentence.part(after) == Sentence.Part.NOUN;
    next.note(
        counts
            ? Flaw.beyond(Kind.GROUPING, operator.tokens())
            : Flaw.unexplained(operator.tokens()));
    return next;
  }

  private void bind(Draft draft, Operator operator, Consumer<Draft> out) {
    if (operator.kind() == Kind.FIRST && draft.first != null) {
      Draft next = draft.copy();
      next.note(Feature.SKIPPED_ADJECTIVE);
      next.note(Flaw.beyond(Kind.COMPARISON, operator.tokens()));
      out.accept(next);
      return;
    }
    Layout layout = new Layout(draft, growth);
    if (countsThings(layout, operator)) {
      return;
    }
    long words = operator.tokens();
    for (int at = 0; at < draft.nodes.length; at++) {
      DraftNode node = draft.nodes[at];
      if (node.isLiteral()) {
        bindNamed(layout, at, operator, out);
      } else if (layout.mentions[at] != 0 || node.edgeUse != null || draft.nodes.length <= 2) {
        long own = layout.mentions[at] == 0 ? node.edgeTokens() : layout.mentions[at];
        own = own == 0 ? draft.traits() : own;
        if (node.entity == null || operator.kind() == Kind.MEASURE || sentence.isYesOrNo()) {
          Draft near = draft.copy();
          noteGap(near, words, own, operator);
          bindImplied(near, at, operator, true, out);
        }
      }
    }
  }

  /** Whether things follow an operator where a measure should: "more than two kilns". */
  private boolean countsThings(Layout layout, Operator operator) {
    int next = Tokens.last(operator.tokens()) + 1;
    if (!operator.measures().isEmpty()
        || operator.isOfDates()
        || sentence.part(next) != Sentence.Part.NOUN) {
      return false;
    }
    int noun = Tokens.last(grammar.phraseOf(next));
    boolean isLimit =
        operator.kind() == Kind.FIRST
            && layout.draft.operators.stream().anyMatch(one -> one.kind() == Kind.LIMIT);
    return !isLimit
        && IntStream.range(0, layout.mentions.length)
            .anyMatch(
                at -> !layout.draft.nodes[at].isLiteral() && Tokens.has(layout.mentions[at], noun));
  }

  private void bindNamed(Layout layout, int at, Operator operator, Consumer<Draft> out) {
    DraftNode node = layout.draft.nodes[at];
    Relation relation = layout.relation(at);
    if (node.value != null || node.edgeUse == null || !admits(operator, relation)) {
      return;
    }
    if (ranksByVerb(operator) && !Tokens.has(node.edgeTokens(), wordBefore(operator))) {
      return;
    }
    // To be "sold on" the latest date is not to be sold the most.
    if (operator.kind() == Kind.FIRST
        && relation.kind == ValueKind.DATE
        && measure(operator, relation) < 0
        && Tokens.indexes(node.edgeTokens())
            .noneMatch(token -> language.has("means.when", sentence.meaning(token)))) {
      return;
    }
    // "The oldest" is about age, whatever other number the line names.
    if (!operator.measures().isEmpty()
        && measure(operator, relation) < 0
        && !has(operator, "general")) {
      return;
    }
    Draft next = layout.draft.copy();
    if ((node.edgeUse.wording().identifying() & ~node.edgeUse.words()) != 0 && !operator.isBare()) {
      next.note(Flaw.doubtful(operator.tokens()));
    }
    long own = node.edgeTokens();
    noteGap(next, operator.tokens(), own, operator);
    int opening = Tokens.first(sentence.required & ~Tokens.range(0, sentence.asking + 1));
    boolean isAsked =
        sentence.asking >= 0
            && opening < sentence.size()
            && sentence.part(opening) != Sentence.Part.VERB
            && (grammar.phraseOf(opening) & own) != 0
            && Tokens.first(operator.tokens()) > Tokens.last(grammar.phraseOf(opening));
    boolean isOfAnother = (grammar.owner(Tokens.last(own)) & operator.tokens()) != 0;
    next.note(Feature.OPERAND_ASKED, isAsked || isOfAnother);
    next.note(Feature.OPERAND_FITS, measure(operator, relation) >= 0);
    out.accept(applied(next, at, operator, relation));
  }

  /** In "which boat is hired the most", it is the verb that says what there is most of. */
  private boolean ranksByVerb(Operator operator) {
    return operator.kind() == Kind.FIRST
        && operator.measures().isEmpty()
        && Tokens.last(operator.tokens()) == Tokens.last(sentence.required)
        && sentence.part(wordBefore(operator)) == Sentence.Part.VERB;
  }

  private int wordBefore(Operator operator) {
    return Tokens.last(sentence.required & Tokens.range(0, Tokens.first(operator.tokens())));
  }

  private void noteGap(Draft draft, long words, long own, Operator operator) {
    long passed = sentence.required & ~sentence.filler & ~words;
    for (Operator other : draft.operators) {
      passed &= other.kind() == Kind.COMPARE ? -1 : ~other.tokens();
    }
    boolean isInside = (Tokens.range(Tokens.first(words), Tokens.last(words)) & own) != 0;
    draft.note(
        Feature.OPERAND_GAP,
        isInside ? 0 : Math.log1p(Long.bitCount(Tokens.between(words, own) & passed)));
    draft.note(
        Feature.OPERAND_BEFORE,
        operator.kind() != Kind.COMPARE
            && Tokens.last(own) < Tokens.first(words)
            && sentence.part(Tokens.last(own)) != Sentence.Part.VERB);
  }

  private void bindImplied(
      Draft draft, int at, Operator operator, boolean mayGoOn, Consumer<Draft> out) {
    if (!growth.hasRoom(draft, 1, 0)) {
      return;
    }
    List<Relation> all = growth.survey.relations(draft.nodes[at].sort);
    List<Relation> measures =
        all.stream()
            .filter(one -> !one.leadsToNodes() && admits(operator, one) && !identifies(one))
            .toList();
    boolean isOfDates = operator.measures().isEmpty() && operator.isOfDates();
    boolean fitsAny = false;
    for (Relation relation : measures) {
      int rank = measure(operator, relation);
      boolean isDate = relation.kind == ValueKind.DATE || relation.kind == ValueKind.YEAR;
      boolean isOnly =
          measures.size() == 1
              && !operator.measures().isEmpty()
              && !isDate
              && has(operator, "vague");
      if ((rank >= 0 || (isOfDates && isDate) || isOnly) && !isNamedByVerb(draft, at, relation)) {
        Draft next = draft.copy();
        growth.follow(next, at, relation);
        next.note(Feature.IMPLIED_OPERAND);
        next.note(Feature.MEASURE_RANK, Math.max(0, rank));
        next.note(Feature.ONLY_NUMBER, rank < 0 && isOnly);
        out.accept(applied(next, next.last(), operator, relation));
        fitsAny = true;
      }
    }
    for (Relation relation :
        fitsAny || !mayGoOn || !growth.hasRoom(draft, 2, 1) ? List.<Relation>of() : all) {
      if (relation.leadsToTyped && (isOfDates || relation.fanOut <= 1) && relation.share > 0) {
        Draft next = draft.copy();
        growth.follow(next, at, relation);
        next.note(Feature.IMPLIED_FURTHER);
        bindImplied(next, next.last(), operator, false, out);
      }
    }
  }

  private boolean has(Operator operator, String key) {
    return operator.measures().stream().anyMatch(measure -> language.has(key, measure.word()));
  }

  private boolean identifies(Relation relation) {
    return relation.term.wordings.stream().anyMatch(wording -> wording.identifying() != 0);
  }

  private boolean admits(Operator operator, Relation relation) {
    if (operator.kind() == Kind.MEASURE) {
      return relation.kind != ValueKind.BOOLEAN;
    }
    if (operator.kind() == Kind.FIRST) {
      return relation.kind.mayBeNumber() || relation.kind.mayBeDate();
    }
    boolean hasDate = operator.bounds().stream().anyMatch(bound -> bound.scale() == Scale.DATE);
    return (operator.isOfDates() && relation.kind.mayBeDate())
        || (!hasDate
            && relation.kind.mayBeNumber()
            && (!operator.isTemporal() || !operator.isOfDates() || growth.isNamedAsDate(relation)));
  }

  /** The index of the first of an adjective's measures that a predicate is, or -1. */
  private int measure(Operator operator, Relation relation) {
    for (int i = 0; i < operator.measures().size(); i++) {
      var word = operator.measures().get(i).word();
      boolean isDate =
          language.has("means.when", word)
              && (relation.kind == ValueKind.DATE || relation.kind == ValueKind.YEAR);
      boolean isNamed =
          relation.term.wordings.stream()
              .filter(
                  wording ->
                      language.has("means.when", word)
                          ? relation.kind.mayBeDate() && relation.kind != ValueKind.NUMBER
                          : true)
              .anyMatch(
                  wording ->
                      wording.words().stream()
                              .anyMatch(
                                  own -> word.kinshipTo(own, true).isWithin(Kinship.Degree.ROOT))
                          && (isLast(word, wording) || relation.kind.mayBeDate()));
      if (isDate || isNamed) {
        return i;
      }
    }
    return -1;
  }

  /**
   * Whether a measure is the last word of a predicate's name. A "population density" is no
   * population.
   */
  private static boolean isLast(WordMeaning word, Wording wording) {
    for (int i = wording.words().size() - 1; i >= 0; i--) {
      if (word.kinshipTo(wording.words().get(i), true).isWithin(Kinship.Degree.ROOT)) {
        return true;
      }
      if ((wording.unspoken() >>> i & 1) == 0
          && wording.words().get(i).isKnown()
          && !wording.text().contains(" of ")
          && !wording.text().contains(" in ")) {
        return false;
      }
    }
    return false;
  }

  private Draft applied(Draft draft, int at, Operator operator, Relation relation) {
    DraftNode node = draft.edit(at);
    node.operators |= operator.tokens();
    int measure = measure(operator, relation);
    int sign =
        operator.measures().isEmpty() ? 1 : operator.measures().get(Math.max(0, measure)).sign();
    boolean isDate =
        relation.kind == ValueKind.DATE
            || (relation.kind == ValueKind.UNKNOWN
                && (operator.isTemporal() || growth.isNamedAsDate(relation)));
    if (operator.kind() == Kind.MEASURE) {
      draft.measured = at;
    } else if (operator.kind() == Kind.FIRST) {
      Head.Order order =
          new Head.Order(at, isDate ? Scale.DATE : Scale.NUMBER, sign * operator.amount() > 0);
      draft.first = new QueryGraph.First(order, limit(draft, operator));
    } else {
      List<Condition> conditions = new ArrayList<>(node.conditions);
      for (Condition.Comparison bound : operator.bounds()) {
        Scale scale = isDate ? Scale.DATE : bound.scale();
        conditions.add(
            new Condition.Comparison(
                scale, sign < 0 ? bound.sign().mirrored() : bound.sign(), bound.bound()));
      }
      // "Older than 45" must not compare a year of birth with 45.
      if ((isDate || (relation.kind == ValueKind.YEAR && measure >= 0)) && !operator.isOfDates()) {
        draft.note(Flaw.beyond(Kind.ARITHMETIC, operator.tokens()));
      }
      node.conditions = conditions;
      checkUnit(draft, operator, relation);
    }
    return draft;
  }

  /** "Over 2 metres" must not be held against a "height (cm)". */
  private void checkUnit(Draft draft, Operator operator, Relation relation) {
    Units units = new Units(language);
    List<String> own = units.symbols(List.of(units.parse(relation.term.label).unit()));
    long beside = operator.tokens() << 1 & sentence.required;
    long others = own.isEmpty() ? 0 : sentence.unitsOtherThan(own, beside);
    if (others != 0) {
      draft.note(Flaw.beyond(Kind.ARITHMETIC, others));
    }
  }

  private int limit(Draft draft, Operator superlative) {
    for (Operator operator : draft.operators) {
      if (operator.kind() == Kind.LIMIT) {
        int at = Tokens.last(operator.tokens());
        boolean isBeside =
            (Tokens.between(operator.tokens(), superlative.tokens()) & sentence.required) == 0;
        boolean precedesPlural =
            at + 1 < sentence.size() && sentence.isPlural(Tokens.last(grammar.phraseOf(at)));
        draft.note(Feature.LIMITED, isBeside || precedesPlural ? 1 : -1);
        return operator.amount();
      }
    }
    return 1;
  }

  /** In "born after 1980", the date that "after" is about is the one that "born" has named. */
  private boolean isNamedByVerb(Draft draft, int owner, Relation relation) {
    return Arrays.stream(draft.nodes)
        .anyMatch(
            node ->
                node.parent == owner
                    && node.relation != null
                    && node.relation.isLike(relation)
                    && node.operators == 0
                    && !sentence.asksWith("when")
                    && sentence.part(Tokens.last(node.edgeTokens())) == Sentence.Part.VERB);
  }
}
