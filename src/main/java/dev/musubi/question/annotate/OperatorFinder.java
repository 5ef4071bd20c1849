package dev.musubi.question.annotate;

import dev.musubi.question.annotate.Operator.Kind;
import dev.musubi.question.annotate.Operator.Measure;
import dev.musubi.question.graph.Condition.Comparison;
import dev.musubi.question.graph.Condition.Sign;
import dev.musubi.search.read.Line;
import dev.musubi.text.lexicon.Language;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the operators of a line, by the phrases in its language's file. */
final class OperatorFinder {
  /** So many words may stand between "after" and its number, as in "after the year 1850". */
  private static final int LONGEST_GAP = 2;

  private static final int MOST_FIRST = 1_000;

  private static final Map<String, Sign> SIGNS =
      Map.of(
          "compare.above", Sign.ABOVE,
          "compare.below", Sign.BELOW,
          "compare.atLeast", Sign.AT_LEAST,
          "compare.atMost", Sign.AT_MOST,
          "compare.equal", Sign.EQUAL);

  private final Line line;
  private final Language language;
  private final Phrases phrases;
  private final List<Operator> found = new ArrayList<>();

  /** The tokens of comparisons, in which "no" and "or" are no operators of their own. */
  private long taken;

  private OperatorFinder(Line line, Phrases phrases) {
    this.line = line;
    this.phrases = phrases;
    language = line.language();
  }

  /** The operators that the tokens other than some idle ones may be. */
  static List<Operator> find(Line line, Phrases phrases, long idle) {
    OperatorFinder finder = new OperatorFinder(line, phrases);
    finder.taken = idle;
    Qualifications qualifications = new Qualifications(line, phrases);
    for (int at = 0; at < line.tokens().size(); at++) {
      qualifications.at(at).ifPresent(finder::take);
    }
    for (int at = 0; at < line.tokens().size(); at++) {
      if (!Tokens.has(finder.taken, at)) {
        finder.addComparison(at);
      }
    }
    for (int at = 0; at < line.tokens().size(); at++) {
      if (!Tokens.has(finder.taken, at) && !line.tokens().get(at).marked()) {
        finder.addOthers(at);
      }
    }
    return finder.withLimits();
  }

  private void addComparison(int at) {
    int rangeStart = phrases.end("compare.from", at);
    Numeral low = rangeStart > at ? numeralAfter(rangeStart) : null;
    int rangeTo = low == null ? 0 : phrases.end("compare.to", low.end());
    Numeral high = low != null && rangeTo > low.end() ? numeralAfter(rangeTo) : null;
    if (low != null && high != null) {
      long tokens = Tokens.range(at, rangeStart) | low.tokens() | high.tokens();
      add(tokens, List.of(bound(low, Sign.AT_LEAST), bound(high, Sign.AT_MOST)), List.of(), false);
      return;
    }
    String key = null;
    int end = at;
    for (String candidate : SIGNS.keySet()) {
      if (phrases.end(candidate, at) > end) {
        key = candidate;
        end = phrases.end(candidate, at);
      }
    }
    Numeral numeral = key == null ? null : numeralAfter(end);
    if (key != null && numeral != null) {
      boolean isTemporal = phrases.anyIn("temporal", Tokens.range(at, end));
      Sign sign = SIGNS.getOrDefault(key, Sign.EQUAL);
      add(
          Tokens.range(at, end) | numeral.tokens(),
          List.of(bound(numeral, sign)),
          List.of(),
          isTemporal);
    } else if (!addComparative(at)) {
      addNumber(at);
    }
  }

  /** "Heavier than 30", and "a higher rating than 9". */
  private boolean addComparative(int at) {
    List<Measure> measures = isSuperlative(at) ? List.of() : measuresOfInflected(at);
    int direction = measures.isEmpty() ? plainComparative(at) : 1;
    for (int than = at + 1; direction != 0 && than <= at + 1 + LONGEST_GAP; than++) {
      Numeral numeral = phrases.end("compare.than", than) > than ? numeralAfter(than + 1) : null;
      if (numeral != null) {
        List<Measure> named =
            measures.isEmpty() && than == at + 2 ? measures(word(at + 1)) : List.of();
        long tokens =
            1L << at | 1L << than | numeral.tokens() | (named.isEmpty() ? 0 : 1L << (at + 1));
        boolean isNegated = phrases.is("negating", at - 1);
        tokens |= isNegated ? 1L << (at - 1) : 0;
        Sign sign = isNegated ? Sign.AT_MOST : Sign.ABOVE;
        Comparison bound = bound(numeral, direction > 0 ? sign : sign.mirrored());
        add(
            tokens,
            List.of(bound),
            named.isEmpty() ? measures : named,
            phrases.anyIn("temporal", 1L << at));
        return true;
      }
    }
    return false;
  }

  private int plainComparative(int at) {
    String phrase = word(at) + " " + String.join("", language.list("compare.than"));
    return language.has("compare.above", phrase)
        ? 1
        : language.has("compare.below", phrase) ? -1 : 0;
  }

  private void addNumber(int at) {
    Numeral numeral = Numeral.at(at, line);
    if (numeral == null) {
      return;
    }
    for (int after = numeral.end(); after <= numeral.end() + 1; after++) {
      int more = phrases.end("compare.orMore", after);
      int less = phrases.end("compare.orLess", after);
      if (more > after || less > after) {
        long tokens = numeral.tokens() | Tokens.range(after, Math.max(more, less));
        List<Measure> measures = measuresOfInflected(Math.max(more, less) - 1);
        Sign sign = more > after || !measures.isEmpty() ? Sign.AT_LEAST : Sign.AT_MOST;
        add(tokens, List.of(bound(numeral, sign)), measures, false);
        return;
      }
    }
    boolean counts =
        phrases.is("beforeOne", at - 1)
            && at + 1 < line.tokens().size()
            && !line.tokens().get(at + 1).isFunctionWord();
    if (counts || !line.tokens().get(at).isFunctionWord()) {
      add(numeral.tokens(), List.of(bound(numeral, Sign.EQUAL)), List.of(), false);
    }
  }

  private @Nullable Numeral numeralAfter(int start) {
    for (int at = start; at <= start + LONGEST_GAP && at < line.tokens().size(); at++) {
      Numeral numeral = Numeral.at(at, line);
      if (numeral != null) {
        // "The one with" is no number.
        return at > start && line.tokens().get(at).isFunctionWord() ? null : numeral;
      }
      if (!line.tokens().get(at).isFunctionWord() && !line.lexicon().isNoun(word(at))) {
        break;
      }
    }
    return null;
  }

  private static Comparison bound(Numeral numeral, Sign sign) {
    return new Comparison(numeral.scale(), sign, numeral.value());
  }

  private void add(
      long tokens, List<Comparison> bounds, List<Measure> measures, boolean isTemporal) {
    take(new Operator(tokens, Kind.COMPARE, bounds, measures, isTemporal, 0));
  }

  private void take(Operator operator) {
    found.add(operator);
    taken |= operator.tokens();
  }

  private void addOthers(int at) {
    Operator longest = null;
    for (Kind kind : Kind.values()) {
      int end = phrases.end("operator." + kind.name().toLowerCase(Locale.ROOT), at);
      longest = longer(longest, end > at ? Operator.plain(Tokens.range(at, end), kind, 0) : null);
    }
    longest = longer(longest, superlative(at));
    Operator ranked = phrases.is("ordinals", at) ? superlative(at + 1) : null;
    if (ranked != null) {
      longest = Operator.plain(1L << at | ranked.tokens(), Kind.COMPARISON, 0);
    }
    List<Measure> measures = phrases.end("measuring", at) > at ? measures(word(at + 1)) : List.of();
    if (!measures.isEmpty()) {
      longest = new Operator(Tokens.range(at, at + 2), Kind.MEASURE, List.of(), measures, false, 0);
    }
    // In "the phone number of", "number" ends a noun.
    boolean endsNoun =
        at > 0
            && !Tokens.has(taken, at - 1)
            && !line.tokens().get(at - 1).isFunctionWord()
            && !phrases.is("commanding", at - 1)
            && line.lexicon().isNoun(word(at - 1))
            && line.lexicon().isNoun(word(at))
            && !line.lexicon().isAdjective(word(at - 1))
            && line.tokens().get(at - 1).part() == line.tokens().get(at).part();
    if (longest != null && !(longest.kind() == Kind.COUNT && endsNoun)) {
      take(longest);
    }
  }

  private static @Nullable Operator longer(@Nullable Operator known, @Nullable Operator other) {
    return known == null
            || (other != null && Long.bitCount(other.tokens()) > Long.bitCount(known.tokens()))
        ? other
        : known;
  }

  private @Nullable Operator superlative(int at) {
    int direction =
        language.has("operator.greatest", word(at))
            ? 1
            : language.has("operator.least", word(at)) ? -1 : 0;
    if (direction != 0) {
      List<Measure> measures = measures(word(at + 1));
      long tokens = Tokens.range(at, at + (measures.isEmpty() ? 1 : 2));
      return new Operator(tokens, Kind.FIRST, List.of(), measures, false, direction);
    }
    List<Measure> measures = isSuperlative(at) ? measuresOfInflected(at) : List.of();
    for (String rule : language.list("superlatives")) {
      measures =
          rule.startsWith(word(at) + ">")
              ? measures(rule.substring(rule.indexOf('>') + 1))
              : measures;
    }
    return measures.isEmpty()
        ? null
        : new Operator(1L << at, Kind.FIRST, List.of(), measures, false, 1);
  }

  private boolean isSuperlative(int at) {
    return language.list("superlativeEnding").stream().anyMatch(word(at)::endsWith);
  }

  private List<Measure> measuresOfInflected(int at) {
    return line.lexicon().positives(word(at)).stream()
        .map(this::measures)
        .filter(measures -> !measures.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<Measure> measures(String adjective) {
    return language.list("adjective." + adjective).stream()
        .map(
            entry ->
                new Measure(
                    line.lexicon().meaning(entry.substring(1)), entry.startsWith("-") ? -1 : 1))
        .toList();
  }

  /** Beside a superlative, a small whole number may say how many are wanted. */
  private List<Operator> withLimits() {
    List<Operator> all = new ArrayList<>(found);
    for (Operator number : found) {
      if (number.isBare()
          && number.bounds().get(0).bound().matches("[1-9]\\d{0,3}")
          && found.stream().anyMatch(other -> other.kind() == Kind.FIRST)) {
        int count = Integer.parseInt(number.bounds().get(0).bound());
        if (count <= MOST_FIRST) {
          all.add(Operator.plain(number.tokens(), Kind.LIMIT, count));
        }
      }
    }
    return all;
  }

  private String word(int at) {
    return at < line.tokens().size() ? line.tokens().get(at).folded() : "";
  }
}
