package dev.musubi.eval;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.eval.EvaluationReport.Verdict;
import dev.musubi.model.Result;
import dev.musubi.rdf.ValueKind;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.net.URLDecoder;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * A question with the cells of its right result.
 *
 * @param kind any word that groups it with others in a report
 * @param cells null if the data cannot answer it
 */
record JudgedResult(String id, String kind, String line, @Nullable List<String> cells)
    implements Probe {
  private static final MathContext FOUR_FIGURES = new MathContext(4, RoundingMode.HALF_EVEN);
  private static final BigDecimal THOUSAND = BigDecimal.valueOf(1_000);

  @Override
  public boolean isJudged() {
    return true;
  }

  @Override
  public EvaluationReport.Command command() {
    return EvaluationReport.Command.ASK;
  }

  /** A result is right if the cells of its asked columns are the right cells, as sets. */
  Verdict judge(@Nullable Result result) {
    if (result == null) {
      return Verdict.DECLINED;
    }
    Set<String> given = new HashSet<>();
    Set<String> right =
        cells == null
            ? Set.of()
            : cells.stream().map(JudgedResult::key).collect(Collectors.toSet());
    for (List<Result.@Nullable Cell> row : result.rows()) {
      for (int column = 0; column < row.size(); column++) {
        Result.Cell cell = row.get(column);
        if (cell != null && result.columns().get(column).asked()) {
          List<String> own = spellings(cell);
          if (Collections.disjoint(own, right)) {
            return Verdict.WRONG;
          }
          given.addAll(own);
        }
      }
    }
    return cells != null && given.containsAll(right) ? Verdict.RIGHT : Verdict.WRONG;
  }

  /** An entity stands for its IRI, its label, or the last segment of its IRI. */
  private static List<String> spellings(Result.Cell cell) {
    String iri = cell.iri();
    if (iri == null) {
      return List.of(key(cell.text()));
    }
    String last = iri.substring(StringUtils.lastIndexOfAny(iri, "/", "#", "=") + 1);
    String decoded =
        URLDecoder.decode(last.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    return List.of(key(iri), key(cell.text()), key(decoded));
  }

  /**
   * Case and spacing do not count. A fraction counts to four figures, or from 1,000 on, to the
   * unit.
   */
  private static String key(String value) {
    String text = StringUtils.normalizeSpace(value).toLowerCase(Locale.ROOT);
    if (!ValueKind.isNumber(text)) {
      return text;
    }
    BigDecimal number = new BigDecimal(text);
    BigDecimal rounded =
        number.abs().compareTo(THOUSAND) < 0
            ? number.round(FOUR_FIGURES)
            : number.setScale(0, RoundingMode.HALF_EVEN);
    return rounded.stripTrailingZeros().toPlainString();
  }
}
