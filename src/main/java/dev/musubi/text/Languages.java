package dev.musubi.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Ranks languages for display: those asked for, then {@code mul}, untagged, English and any other.
 * For one thread.
 */
public final class Languages {
  /** In a list of languages, this says that any other will do. */
  public static final String ANY = "*";

  private final List<String> order = new ArrayList<>();
  private final Map<String, Integer> ranks = new HashMap<>();

  public Languages(List<String> preferred) {
    preferred.forEach(tag -> order.add(tag.toLowerCase(Locale.ROOT)));
    order.addAll(List.of("mul", "", "en"));
  }

  /** Lower is better. A tag that differs only in region or script comes just after the very one. */
  public int rank(String language) {
    return ranks.computeIfAbsent(language, this::findRank);
  }

  private int findRank(String language) {
    String tag = language.toLowerCase(Locale.ROOT);
    for (int i = 0; i < order.size(); i++) {
      if (primary(order.get(i)).equals(primary(tag))) {
        return 2 * i + (order.get(i).equals(tag) ? 0 : 1);
      }
    }
    return 2 * order.size();
  }

  /**
   * A tag without its region or script, in lower case, and in two letters if it has such a code.
   */
  private static String primary(String tag) {
    int dash = tag.indexOf('-');
    String language = (dash < 0 ? tag : tag.substring(0, dash)).toLowerCase(Locale.ROOT);
    return language.length() == 3 ? ShortCodes.BY_LONG.getOrDefault(language, language) : language;
  }

  /** The codes of ISO 639-1 by those of ISO 639-2, which libraries and archives write. */
  private static final class ShortCodes {
    /** The languages that have a code of their own in catalogues. */
    private static final String BIBLIOGRAPHIC =
        "alb>sq arm>hy baq>eu bur>my chi>zh cze>cs dut>nl fre>fr geo>ka ger>de gre>el ice>is"
            + " mac>mk mao>mi may>ms per>fa rum>ro slo>sk tib>bo wel>cy";

    static final Map<String, String> BY_LONG = new HashMap<>();

    static {
      for (String code : Locale.getISOLanguages()) {
        Locale locale = Locale.forLanguageTag(code);
        BY_LONG.put(locale.getISO3Language(), locale.getLanguage());
      }
      for (String pair : BIBLIOGRAPHIC.split(" ", -1)) {
        BY_LONG.put(pair.substring(0, 3), pair.substring(4));
      }
    }
  }

  /** A message for each wanted language that is none of those in use, unless any will do. */
  public static List<String> complaints(List<String> wanted, List<String> inUse) {
    List<String> known = inUse.stream().map(Languages::primary).toList();
    return wanted.stream()
        .filter(tag -> !wanted.contains(ANY) && !known.contains(primary(tag)))
        .map(tag -> Closest.missing("language", tag, nearest(tag, known)))
        .toList();
  }

  /** The known tag that one may be a slip for, or that is of the language so named in English. */
  private static Optional<String> nearest(String tag, List<String> known) {
    return known.stream()
        .filter(
            other ->
                Locale.forLanguageTag(other)
                    .getDisplayLanguage(Locale.ENGLISH)
                    .equalsIgnoreCase(tag))
        .findFirst()
        .or(
            () ->
                Closest.among(
                    primary(tag),
                    known.stream()
                        .filter(other -> other.regionMatches(true, 0, tag, 0, 1))
                        .toList()));
  }
}
