package dev.musubi.link.find;

import dev.musubi.text.Folding;
import dev.musubi.text.lexicon.Language;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.text.StringEscapeUtils;

/** Numbers the words of both sources. Forms of one word get one number. For one thread. */
final class WordTable {
  private static final int NO_WORD = -1;
  private static final int SHORTEST_CODE = 4;
  private static final Pattern SPACE = Pattern.compile("[\\s,;:()]+|/ ");

  private final Language english = Language.known().get(0);
  private final Object2IntOpenHashMap<String> byText = new Object2IntOpenHashMap<>();
  private final Object2IntOpenHashMap<String> byStem = new Object2IntOpenHashMap<>();
  private final List<String> stems = new ArrayList<>();

  /** A text without the escapes of HTML, which tables from the web are full of. */
  static String plain(String text) {
    return text.indexOf('&') < 0 ? text : StringEscapeUtils.unescapeHtml4(text);
  }

  int size() {
    return stems.size();
  }

  String stem(int word) {
    return stems.get(word);
  }

  /**
   * The different words of a folded text in rising order, without "the" and the like unless it has
   * no others.
   */
  int[] words(String folded) {
    String[] all = StringUtils.split(folded, ' ');
    int[] words = new int[all.length];
    int count = 0;
    for (String text : all) {
      int word = byText.getOrDefault(text, Integer.MIN_VALUE);
      if (word == Integer.MIN_VALUE) {
        word = english.has("link.idle", text) ? NO_WORD : number(stemOf(text));
        byText.put(text, word);
      }
      if (word != NO_WORD) {
        words[count++] = word;
      }
    }
    if (count == 0 && all.length > 0) {
      return new int[] {number(folded)};
    }
    Arrays.sort(words, 0, count);
    int distinct = 0;
    for (int i = 0; i < count; i++) {
      if (i == 0 || words[i] != words[i - 1]) {
        words[distinct++] = words[i];
      }
    }
    return distinct == words.length ? words : Arrays.copyOf(words, distinct);
  }

  /** Only a plural ending is taken off. A stemmer would make one place of Barking and Bark. */
  private String stemOf(String word) {
    for (String rule : english.list("link.spellings")) {
      if (rule.startsWith(word) && rule.charAt(word.length() % rule.length()) == '>') {
        return rule.substring(word.length() + 1);
      }
    }
    if (word.length() > 4 && word.endsWith("ies")) {
      return word.substring(0, word.length() - "ies".length()) + "y";
    }
    return word.length() > 3 && word.endsWith("s") && !word.endsWith("ss")
        ? word.substring(0, word.length() - 1)
        : word;
  }

  private int number(String stem) {
    return byStem.computeIfAbsent(
        stem,
        unused -> {
          stems.add(stem);
          return stems.size() - 1;
        });
  }

  /**
   * The codes in a text, such as a model's number, without the hyphens that some writers put in.
   */
  static List<String> codes(String text) {
    if (!StringUtils.containsAny(text, "0123456789")) {
      return List.of();
    }
    return Arrays.stream(SPACE.split(text))
        .map(part -> Folding.fold(part).replace(" ", ""))
        .filter(WordTable::isCode)
        .distinct()
        .toList();
  }

  /** A short number is a year or a size, and so is one with a unit after it. */
  private static boolean isCode(String text) {
    int digits = StringUtils.getDigits(text).length();
    boolean isQuantity =
        text.length() - digits <= 4
            && StringUtils.isNumeric(text.substring(0, digits))
            && digits <= 4
            && text.length() <= 6;
    return text.length() >= SHORTEST_CODE
        && digits > 0
        && !isQuantity
        && StringUtils.isAsciiPrintable(text);
  }
}
