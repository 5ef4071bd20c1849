package dev.musubi.question.schema;

import dev.musubi.text.Folding;
import dev.musubi.text.lexicon.Language;
import dev.musubi.text.lexicon.Lexicon;
import dev.musubi.text.lexicon.Units;
import dev.musubi.text.lexicon.WordMeaning;
import java.util.List;
import java.util.stream.Stream;

/**
 * One name of a predicate or a class, in words that typed ones can be held against.
 *
 * @param words its content words
 * @param unspoken a bit for each of them that a question need not say
 * @param identifying a bit for each that says that the value only identifies, such as "id"
 */
public record Wording(
    String text, List<WordMeaning> words, Form form, int unspoken, int identifying) {
  private static final int MOST_WORDS = 12;

  /** The grammar of a predicate's name, which tells its subject from its object. */
  public enum Form {
    /** It says what the object is: "capital", "has part". */
    NOUN,
    /** The object does something to the subject: "director". */
    AGENT,
    /** It says what the subject is: "part of". */
    NOUN_OF,
    /** The subject does it: "feeds". It may be a plural noun as well. */
    VERB,
    /** The object does it: "influenced by". */
    PASSIVE,
    /** The object follows a preposition: "located in". */
    PREPOSITION,
    /** It may go either way: a film is "starring" an actor, who is "starring" in it. */
    GERUND
  }

  /**
   * A name as it stands and without its unit, each also with its words run together or parted as
   * the dictionary has them.
   */
  static List<Wording> variants(String text, Language language) {
    String bare = new Units(language).parse(text).name();
    return Stream.of(text, bare).distinct().flatMap(name -> spellings(name, language)).toList();
  }

  private static Stream<Wording> spellings(String text, Language language) {
    Lexicon lexicon = language.lexicon();
    List<String> words = lexicon.contentWords(text);
    return Stream.of(
            words,
            lexicon.compounded(words),
            turnedRound(text, words, lexicon),
            lexicon.uncompounded(words),
            lexicon.plainWords(text))
        .distinct()
        .filter(variant -> !variant.isEmpty())
        .map(
            variant ->
                of(
                    text,
                    variant.stream().limit(MOST_WORDS).map(lexicon::meaning).toList(),
                    language));
  }

  /** "Birthplace" for "place of birth". */
  private static List<String> turnedRound(String text, List<String> words, Lexicon lexicon) {
    List<String> compound =
        words.size() == 2 && Folding.fold(text).contains(" of ")
            ? lexicon.compounded(List.of(words.get(1), words.get(0)))
            : words;
    return compound.size() == 1 ? compound : words;
  }

  private static Wording of(String text, List<WordMeaning> words, Language language) {
    int unspoken = 0;
    int identifying = 0;
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i).text();
      boolean isCode = word.length() == 1 || word.chars().anyMatch(Character::isDigit);
      unspoken |=
          words.size() > 1 && (isCode || (i > 0 && language.has("unspoken", word))) ? 1 << i : 0;
      identifying |= language.has("identifying", word) ? 1 << i : 0;
    }
    return new Wording(text, words, form(text, words, language), unspoken, identifying);
  }

  private static Form form(String text, List<WordMeaning> words, Language language) {
    String folded = Folding.fold(text);
    String last = folded.substring(folded.lastIndexOf(' ') + 1);
    String first = words.get(0).text();
    Lexicon lexicon = language.lexicon();
    if (language.has("ofSubject", last)) {
      return Form.NOUN_OF;
    }
    if (language.has("agent", last)) {
      return Form.PASSIVE;
    }
    if (words.size() < folded.split(" ", -1).length && language.isFunctionWord(last)) {
      return Form.PREPOSITION;
    }
    if (words.size() == 1
        && lexicon.isVerb(first)
        && (!lexicon.isNoun(first) || !lexicon.singulars(first).isEmpty())) {
      return language.list("gerundEnding").stream().anyMatch(first::endsWith)
          ? Form.GERUND
          : Form.VERB;
    }
    return language.list("agentEndings").stream().anyMatch(last::endsWith) ? Form.AGENT : Form.NOUN;
  }

  /** A bit for each of its words. */
  public int all() {
    return (1 << words.size()) - 1;
  }

  /** Whether one of its words is in a list of the language's. */
  public boolean hasAny(Language language, String key) {
    return words.stream().anyMatch(word -> language.has(key, word));
  }
}
