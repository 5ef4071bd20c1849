package dev.musubi.link.find;

import dev.musubi.rdf.ValueKind;
import dev.musubi.text.Folding;
import dev.musubi.text.Identifier;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A feature is something that two entities can share: a whole value, a word of one, or a year. A
 * long holds its hash in the high bits and its attribute in the low bits, so that sorted arrays of
 * features can be merged.
 */
final class Features {
  static final int ATTRIBUTE_BITS = 16;

  /** The attributes of a source beyond so many are all counted as the last. */
  static final int LAST_ATTRIBUTE = (1 << ATTRIBUTE_BITS) - 1;

  /** What a feature is of. It is kept in the lowest bits of its hash. */
  enum Kind {
    /** A whole text, or a number that is long enough to identify something. */
    WHOLE,
    /** A day, or a short number. */
    FIGURE,
    WORD,
    /** A year of a date, or a large number to two figures. */
    ROUGH,
    /** An entity that both sources are known or thought to have. */
    NEIGHBOUR
  }

  private static final Kind[] KINDS = Kind.values();

  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d(?:-\\d\\d.{0,20})?");

  private Features() {}

  /** FNV-1a. */
  static long hash(String text) {
    long hash = 0xCBF29CE484222325L;
    for (int i = 0; i < text.length(); i++) {
      hash = (hash ^ text.charAt(i)) * 0x100000001B3L;
    }
    return hash;
  }

  /** A feature without an attribute. */
  @SuppressWarnings("EnumOrdinal") // features are never stored
  static long of(Kind kind, long content) {
    return (HashCommon.murmurHash3(content + 1) >>> (ATTRIBUTE_BITS + 4) << 3 | kind.ordinal())
        << ATTRIBUTE_BITS;
  }

  static long withoutAttribute(long feature) {
    return feature & ~(long) LAST_ATTRIBUTE;
  }

  static int attribute(long feature) {
    return (int) (feature & LAST_ATTRIBUTE);
  }

  /** The id in an entry of {@link Profile#neighbours}. */
  static int neighbour(long entry) {
    return (int) (entry >>> ATTRIBUTE_BITS);
  }

  static Kind kind(long feature) {
    return KINDS[(int) (feature >>> ATTRIBUTE_BITS) & 7];
  }

  /** The feature of a whole text with some words, whatever their order. */
  static long ofWords(int[] words) {
    long sum = 0;
    for (int word : words) {
      sum += HashCommon.murmurHash3(word + 1L);
    }
    return of(Kind.WHOLE, sum);
  }

  /** The features of a literal's text. */
  static long[] ofValue(String written, WordTable table) {
    String text = WordTable.plain(StringUtils.left(written, 1_000)).strip();
    if (ValueKind.isNumber(text) && text.length() < 30) {
      BigDecimal number = new BigDecimal(text).stripTrailingZeros();
      if (ValueKind.isYear(text)) {
        return new long[] {of(Kind.ROUGH, number.longValue())};
      }
      long whole = of(number.precision() < 7 ? Kind.FIGURE : Kind.WHOLE, hash(number.toString()));
      return Math.abs(number.doubleValue()) < 10_000
          ? new long[] {whole}
          : new long[] {whole, of(Kind.ROUGH, hash(number.round(new MathContext(2)).toString()))};
    }
    if (ValueKind.isDate(text) && DATE.matcher(text).matches()) {
      long year = of(Kind.ROUGH, Long.parseLong(text.substring(0, 4)));
      return text.length() < 10
          ? new long[] {year}
          : new long[] {of(Kind.FIGURE, hash(text.substring(0, 10))), year};
    }
    String folded = Folding.fold(Identifier.of(text).map(Identifier::code).orElse(text));
    int[] words = table.words(folded);
    LongArrayList features = new LongArrayList(words.length + 1);
    if (words.length > 0) {
      // The order of words counts only in a code, and there the spaces do not.
      features.add(
          StringUtils.isAlphaSpace(folded) || folded.length() > 20
              ? ofWords(words)
              : of(Kind.WHOLE, hash(folded.replace(" ", ""))));
    }
    for (int word : words) {
      features.add(of(Kind.WORD, word));
    }
    return features.toLongArray();
  }
}
