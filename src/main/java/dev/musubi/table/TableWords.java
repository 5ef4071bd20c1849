package dev.musubi.table;

import dev.musubi.text.lexicon.Language;
import java.util.Comparator;
import java.util.List;

/**
 * The words by which headers are understood, in all known languages. en.properties explains each.
 */
enum TableWords {
  ID("table.id"),
  CODE("table.code"),
  NAME("table.name"),
  FULL("table.full"),
  GIVEN_NAME("table.givenName"),
  FAMILY_NAME("table.familyName"),
  ONLY_IN_PAIRS("table.onlyInPairs"),
  LATITUDE("table.latitude"),
  LONGITUDE("table.longitude"),
  COORDINATES("table.coordinates"),
  PLACE("places"),
  NOT_A_NUMBER("table.notANumber"),
  PROSE("table.prose"),
  WEB_PAGE("table.webPage"),
  OWN_KIND("table.ownKind"),
  ROLE("table.role"),
  TRAIT("table.trait"),
  COUNT("table.count"),
  UNIT("units"),
  TOTAL("table.total"),
  FILLER("table.filler"),
  WRAPPER("table.wrapper"),
  YES("table.yes"),
  NO("table.no");

  private final String key;

  TableWords(String key) {
    this.key = key;
  }

  /** Whether a folded word, or a phrase with single spaces, is one of these. */
  boolean has(String phrase) {
    for (Language language : Language.known()) {
      if (language.has(key, phrase)) {
        return true;
      }
    }
    return false;
  }

  boolean hasAny(List<String> words) {
    return words.stream().anyMatch(this::has);
  }

  /** The singular of an English plural, and any other word as it is. */
  static String singular(String word) {
    if (!word.endsWith("s") || word.length() < 4 || word.endsWith("ss") || word.endsWith("ics")) {
      return word;
    }
    Language english = Language.known().get(0);
    return english.has("table.notPlural", word)
        ? word
        : english.lexicon().singulars(word).stream()
            .max(Comparator.comparingInt(String::length))
            .orElse(word);
  }

  /** Whether a word is an English noun that tells of no event or role. */
  static boolean isPlainNoun(String word) {
    Language english = Language.known().get(0);
    return english.lexicon().isNoun(word) && !english.isFunctionWord(word) && !ROLE.has(word);
  }

  /** Whether a word is such as "date" or "joined". */
  static boolean tellsOfTime(String word) {
    Language english = Language.known().get(0);
    return english.has("means.when", word) || english.lexicon().isParticiple(word);
  }
}
