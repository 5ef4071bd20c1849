package dev.musubi.text;

import dev.musubi.text.Variants.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.StringUtils;
import org.apache.lucene.analysis.en.EnglishMinimalStemmer;

/**
 * The differences between two names that loose matching forgives, the slightest first. Each
 * rewrites the folded words that the one before has left, so that names that differ in that way
 * become equal.
 */
enum Leniency {
  /**
   * "DeNiro" and "De Niro", "USA" and "U.S.A.", "Oahu" and "Oʻahu". Names are compared without
   * spaces anyway.
   */
  SPACING(0.97),
  /**
   * Hiragana and katakana, traditional and simplified characters, Arabic with and without vowels.
   */
  SCRIPT(0.95),
  /** "2" and "II", "St." and "Saint", "beta" and "β". */
  SHORT_FORMS(0.93),
  /** "The Ramones" and "Ramones", "Hodgkin's" and "Hodgkin", "and" and "&amp;". */
  SMALL_WORDS(0.91),
  /** "Glacier" and "Glaciers". */
  PLURALS(0.89),
  /** "Sir Tom Reed" and "Tom Reed". */
  TITLES(0.86),
  /** "Moskva" and "Москва", "鴎" and "鷗". */
  SOUND(0.8);

  /** No table of letters has one before this, the first of Greek. */
  private static final char FIRST_VARIANT = 0x370;

  /** The ʻokina and its like. Unicode calls them letters, so folding keeps them. */
  private static final String STOPS = "ʻʼʽʾʿʹʺˈ";

  private static final int SHORTEST_PLURAL = 4;
  private static final EnglishMinimalStemmer STEMMER = new EnglishMinimalStemmer();
  private static final Map<String, String> FULL_FORMS = Variants.of(Table.WORD);
  private static final Set<String> ARTICLES = Variants.of(Table.ARTICLE).keySet();
  private static final Set<String> JOINERS = Variants.of(Table.JOINER).keySet();
  private static final Set<String> TITLE_WORDS = Variants.of(Table.TITLE).keySet();

  /** The quality of a match that needs this much forgiven. */
  final double quality;

  Leniency(double quality) {
    this.quality = quality;
  }

  /** The rewritten words. They are the very list given if nothing changes, and never none. */
  List<String> apply(List<String> words) {
    return switch (this) {
      case SPACING -> each(words, Leniency::withoutStops);
      case SCRIPT -> each(words, word -> respell(word, Table.SCRIPT));
      case SHORT_FORMS -> each(words, word -> fullForm(word, words));
      case SMALL_WORDS -> withoutSmallWords(words);
      case PLURALS -> each(words, Leniency::singular);
      case TITLES -> withoutTitles(words);
      case SOUND -> each(words, word -> respell(word, Table.SOUND));
    };
  }

  private static List<String> each(List<String> words, UnaryOperator<String> change) {
    List<String> changed = null;
    for (int i = 0; i < words.size(); i++) {
      String word = change.apply(words.get(i));
      if (!word.equals(words.get(i))) {
        changed = changed == null ? new ArrayList<>(words) : changed;
        changed.set(i, word);
      }
    }
    return changed == null ? words : changed;
  }

  private static String withoutStops(String word) {
    String rest =
        StringUtils.containsAny(word, STOPS) ? StringUtils.replaceChars(word, STOPS, "") : word;
    return rest.isEmpty() ? word : rest;
  }

  private static String respell(String word, Table table) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) >= FIRST_VARIANT) {
        Map<String, String> letters = Variants.of(table);
        StringBuilder respelled = new StringBuilder();
        word.codePoints()
            .mapToObj(Character::toString)
            .forEach(letter -> respelled.append(letters.getOrDefault(letter, letter)));
        return respelled.toString();
      }
    }
    return word;
  }

  /** One Latin letter is a numeral in "Rocky V", but not in "V for Vendetta" or by itself. */
  private static String fullForm(String word, List<String> words) {
    boolean isInitial =
        word.length() == 1 && word.charAt(0) < FIRST_VARIANT && word.equals(words.get(0));
    return isInitial ? word : FULL_FORMS.getOrDefault(word, word);
  }

  /** A catalogue puts the article last, as in "Gambia, The". In "Vitamin A" that is none. */
  private static List<String> withoutSmallWords(List<String> words) {
    if (words.size() == 1) {
      return words;
    }
    List<String> kept = new ArrayList<>(words.size());
    for (int i = 0, last = words.size() - 1; i <= last; i++) {
      String word = words.get(i);
      boolean isSmall =
          i == 0
              ? ARTICLES.contains(word)
              : (i < last && JOINERS.contains(word))
                  || (word.length() > 2 && ARTICLES.contains(word));
      if (!isSmall) {
        kept.add(word);
      }
    }
    return kept.isEmpty() || kept.size() == words.size() ? words : kept;
  }

  /**
   * The stemmer leaves "boxes" as "boxe", so a last "e" after a hissing sound or an "o" goes from
   * every word.
   */
  private static String singular(String word) {
    int length = word.length();
    if (length < SHORTEST_PLURAL) {
      return word;
    }
    String stem = word;
    if (word.charAt(length - 1) == 's') {
      char[] letters = word.toCharArray();
      // The stemmer spares "does" and "sees", and with them "volcanoes" and "trees".
      boolean isSpared = word.endsWith("oes") || word.endsWith("ees");
      stem = new String(letters, 0, isSpared ? length - 1 : STEMMER.stem(letters, length));
    }
    if (stem.endsWith("ie")) {
      return stem.substring(0, stem.length() - 2) + "y"; // as the stemmer has left "movies"
    }
    return stem.endsWith("e") && "sxzho".indexOf(stem.charAt(stem.length() - 2)) >= 0
        ? stem.substring(0, stem.length() - 1)
        : stem;
  }

  private static List<String> withoutTitles(List<String> words) {
    int first = 0;
    while (first < words.size() - 1 && TITLE_WORDS.contains(words.get(first))) {
      first++;
    }
    return first == 0 ? words : words.subList(first, words.size());
  }
}
