package dev.musubi.question.annotate;

import dev.musubi.question.annotate.Operator.Kind;
import dev.musubi.question.graph.Scale;
import dev.musubi.rdf.ValueKind;
import dev.musubi.search.read.Line;
import dev.musubi.search.read.Token;
import java.util.Optional;

/**
 * Finds the small words that change what a number or a name asks for in a way that no query graph
 * holds. Were they passed over, the rest of the line would get a result that looks right.
 */
record Qualifications(Line line, Phrases phrases) {
  /** The operator that begins at a token, if one does. It is always beyond Musubi. */
  Optional<Operator> at(int first) {
    if (first + 1 == line.tokens().size() || line.tokens().get(first).marked()) {
      return Optional.empty();
    }
    Numeral number = Numeral.at(first + 1, line);
    int after = number == null ? first + 1 : number.end();
    if (number != null && isApproximate(first, number)) {
      return operator(first, after, Kind.COMPARISON);
    }
    if (phrases.is("fromToday", first) && isPeriod(after) && (number != null || !isRanked(first))) {
      return operator(first, after + 1, Kind.ARITHMETIC);
    }
    Token next = line.tokens().get(first + 1);
    return phrases.is("excluding", first)
            && number == null
            && (next.looksLikeName() || phrases.is("toObject", first + 1))
        ? operator(first, first + 1, Kind.NEGATION)
        : Optional.empty();
  }

  /** "About 300 pages", but not "a film about 1984". */
  private boolean isApproximate(int first, Numeral number) {
    return phrases.is("approximating", first)
        && number.scale() == Scale.NUMBER
        && !ValueKind.isYear(number.value());
  }

  private boolean isPeriod(int at) {
    return at < line.tokens().size()
        && line.language().has("periods", line.lexicon().meaning(line.tokens().get(at).folded()));
  }

  /** "What was the last year" asks for the latest in the data, and "in the last year" does not. */
  private boolean isRanked(int first) {
    return phrases.is("definite", first - 1) && !phrases.is("toObject", first - 2);
  }

  private static Optional<Operator> operator(int first, int end, Kind kind) {
    return Optional.of(Operator.plain(Tokens.range(first, end), kind, 0));
  }
}
