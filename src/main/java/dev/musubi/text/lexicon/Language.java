package dev.musubi.text.lexicon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one language: its function words and its endings. All of it is read from a file
 * beside this class, and en.properties explains the keys. Words are in lower case.
 */
public final class Language {
  /** The lists of words that a language's file may have. Each is named as its key is. */
  public enum WordClass {
    FUNCTION("function"),
    QUESTION("question"),
    OPENING("opening"),
    AUXILIARY("auxiliary"),
    IDENTITY("identity"),
    COPULA("copula"),
    INDEFINITE("indefinite"),
    DEFINITE("definite"),
    CONNECTING("connecting"),
    MANNER("measuring"),
    PAIRING("pairing"),
    OF_SUBJECT("ofSubject"),
    POSSESSIVE("possessive"),
    POSSESSOR("possessor"),
    BEFORE_VERB("beforeVerb"),
    TO_OBJECT("toObject"),
    /** Unlike the others, these are content words, since a predicate may be named by one. */
    COMPARING("comparing");

    private final String key;

    WordClass(String key) {
      this.key = key;
    }
  }

  private static final List<Language> KNOWN =
      new String(resource("languages.txt"), UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(Language::new)
          .toList();

  private final String tag;
  private final Properties data = new Properties();
  private final Map<String, Set<WordClass>> classes = new HashMap<>();
  private final Map<String, List<String>> lists = new HashMap<>();
  private final Map<String, Set<String>> phrases = new HashMap<>();
  private volatile @Nullable Lexicon lexicon;

  private Language(String tag) {
    this.tag = tag;
    try {
      data.load(new StringReader(new String(resource(tag + ".properties"), UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    for (String key : data.stringPropertyNames()) {
      List<String> entries = List.of(StringUtils.split(data.getProperty(key)));
      lists.put(key, entries);
      phrases.put(
          key, new HashSet<>(entries.stream().map(entry -> entry.replace('_', ' ')).toList()));
    }
    for (WordClass kind : WordClass.values()) {
      for (String word : list(kind.key)) {
        classes
            .computeIfAbsent(word.replace('_', ' '), unused -> EnumSet.noneOf(WordClass.class))
            .add(kind);
      }
    }
  }

  /** The languages that have a file, the one to fall back on first. */
  public static List<Language> known() {
    return KNOWN;
  }

  public static Language named(String tag) {
    return KNOWN.stream().filter(language -> language.tag.equals(tag)).findFirst().orElseThrow();
  }

  /** The lists that a word, or a phrase with single spaces, is in. */
  public Set<WordClass> classesOf(String word) {
    return classes.getOrDefault(word, Set.of());
  }

  /** Whether a line can be read as a sentence in it. Otherwise only its names are known. */
  public boolean hasFunctionWords() {
    return !classes.isEmpty();
  }

  /** Whether a word, or a phrase with single spaces, is among the entries of a key. */
  public boolean has(String key, String phrase) {
    return phrases.getOrDefault(key, Set.of()).contains(phrase);
  }

  /** Whether a word or one of its base forms is. */
  public boolean has(String key, WordMeaning word) {
    return !Collections.disjoint(phrases.getOrDefault(key, Set.of()), word.forms());
  }

  /** Whether a word is a function word wherever it stands, which "name" and "link" are not. */
  boolean isPlainFunctionWord(String word) {
    return isFunctionWord(word) && !has("commanding", word) && !has("connecting", word);
  }

  public boolean isFunctionWord(String word) {
    return classesOf(word).stream().anyMatch(kind -> kind != WordClass.COMPARING);
  }

  /** The words that another stands for in the names of predicates, as "where" does for "place". */
  public List<String> meaningsOf(String word) {
    return list("means." + word);
  }

  /** Its stems and meanings, which are read when they are first needed. */
  public Lexicon lexicon() {
    Lexicon known = lexicon;
    return known != null ? known : readLexicon();
  }

  private synchronized Lexicon readLexicon() {
    Lexicon known = lexicon;
    if (known == null) {
      known =
          new Lexicon(
              this,
              data.getProperty("stemmer"),
              "wordnet".equals(data.getProperty("dictionary")) ? WordNet.read() : null);
      lexicon = known;
    }
    return known;
  }

  /** The entries of one key of its file; none if it lacks the key. */
  public List<String> list(String key) {
    return lists.getOrDefault(key, List.of());
  }

  static byte[] resource(String name) {
    try (InputStream in = requireNonNull(Language.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
