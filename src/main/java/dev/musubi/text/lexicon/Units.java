package dev.musubi.text.lexicon;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The units of measure that a language's file lists, and how the name of a predicate gives one. */
public record Units(Language language) {
  private static final Pattern IN_BRACKETS = Pattern.compile("(.*\\S) ?[(\\[]([^()\\[\\]]+)[)\\]]");
  private static final Pattern LAST_WORD = Pattern.compile("(.*\\S) (\\S+)");

  /**
   * A name in two parts: "height" and "cm" for "height (cm)" or "height cm".
   *
   * @param unit empty if it has none
   */
  public record Quantity(String name, String unit) {}

  public Quantity parse(String name) {
    Matcher parts = IN_BRACKETS.matcher(name);
    if (parts.matches()) {
      return new Quantity(parts.group(1), parts.group(2));
    }
    parts = LAST_WORD.matcher(name);
    // A whole word such as "year" or "day" more often says what the value is.
    return parts.matches()
            && language.has("unitSymbols", parts.group(2))
            && !language.isFunctionWord(parts.group(2))
        ? new Quantity(parts.group(1), parts.group(2))
        : new Quantity(name, "");
  }

  /** The symbols of all units that have one of some names. A pound is a mass or a currency. */
  public List<String> symbols(Collection<String> names) {
    return language.list("unitSymbols").stream()
        .filter(
            symbol ->
                names.stream()
                    .map(name -> name.toLowerCase(Locale.ROOT))
                    .anyMatch(name -> name.equals(symbol) || language.has("unit." + symbol, name)))
        .toList();
  }
}
