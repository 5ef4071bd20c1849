package dev.musubi.text.lexicon;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.musubi.text.Folding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.tartarus.snowball.SnowballStemmer;

/**
 * The stems and meanings of one language's words. Without a stemmer or a dictionary, it still
 * compares their spelling. Words are folded, and threads may share it.
 */
public final class Lexicon {
  private static final int WORDS_KEPT = 8_000;
  private static final int TYPED_KEPT = 300;
  private static final int NAMED_KEPT = 2_000;

  private static final Senses NO_SENSES = new Senses();

  /** The fewest letters of each of two words that a name has run together. */
  private static final int SHORTEST_PART = 4;

  /** The keys of the endings in a language's file, by {@link WordNet}'s parts of speech. */
  private static final List<String> PARTS = List.of("noun", "verb", "adjective");

  /** A word of the dictionary, in one part of speech. */
  private record Base(int word, int part) {}

  private record Typed(String word, boolean isNoun) {}

  private final LoadingCache<Typed, Map<String, Kinship>> kinships =
      Caffeine.newBuilder()
          .maximumSize(TYPED_KEPT)
          .executor(Runnable::run)
          .build(typed -> new ConcurrentHashMap<>());
  private final LoadingCache<String, List<Base>> knownBases =
      Caffeine.newBuilder().maximumSize(WORDS_KEPT).executor(Runnable::run).build(this::findBases);
  private final Language language;
  private final @Nullable SnowballStemmer stemmer;
  private final @Nullable WordNet wordNet;
  private final List<List<String>> endings;
  private final LoadingCache<String, WordMeaning> meanings =
      Caffeine.newBuilder().maximumSize(WORDS_KEPT).executor(Runnable::run).build(this::lookUp);

  Lexicon(Language language, @Nullable String stemmerName, @Nullable WordNet wordNet) {
    this.language = language;
    this.wordNet = wordNet;
    endings = PARTS.stream().map(language::list).toList();
    try {
      stemmer =
          stemmerName == null
              ? null
              : Class.forName("org.tartarus.snowball.ext." + stemmerName + "Stemmer")
                  .asSubclass(SnowballStemmer.class)
                  .getConstructor()
                  .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException("Snowball has no stemmer for " + stemmerName, e);
    }
  }

  /**
   * Tells how a typed word is related to the words of names. A question holds each of its words
   * against hundreds, and both come again in the next, so the answers are kept.
   */
  public Function<WordMeaning, Kinship> kinshipsOf(WordMeaning typed, boolean isNoun) {
    Map<String, Kinship> known = kinships.get(new Typed(typed.text(), isNoun));
    return named -> {
      Kinship kinship = known.get(named.text());
      if (kinship == null) {
        kinship = typed.kinshipTo(named, isNoun);
        if (known.size() < NAMED_KEPT) {
          known.put(named.text(), kinship);
        }
      }
      return kinship;
    };
  }

  public Language language() {
    return language;
  }

  /** What a folded word means. */
  public WordMeaning meaning(String word) {
    return meanings.get(word);
  }

  /** How many senses a word has. Everyday words have many, and technical ones have one. */
  public int senses(String word) {
    return bases(word).stream()
        .mapToInt(
            base ->
                (int)
                    Arrays.stream(requireNonNull(wordNet).senses.get(base.word()))
                        .filter(sense -> WordNet.kindOf(sense) == base.part())
                        .count())
        .sum();
  }

  /** Whether a word can be a noun, and is no inflected verb such as "directed" or "born". */
  public boolean isNoun(String word) {
    List<Base> bases = bases(word);
    return bases.stream().anyMatch(base -> base.part() == WordNet.NOUN)
        && (!singulars(word).isEmpty()
            || bases.stream()
                .noneMatch(base -> base.part() == WordNet.VERB && !spell(base).equals(word)));
  }

  /** Whether the dictionary has a word as a name, and not as an ordinary word. */
  public boolean isOnlyProperNoun(String word) {
    return wordNet != null && wordNet.find(word) >= 0 && bases(word).isEmpty();
  }

  /** Whether a word can be a verb, in any form. */
  public boolean isVerb(String word) {
    return bases(word).stream().anyMatch(base -> base.part() == WordNet.VERB);
  }

  /**
   * Whether a word is a form such as "directed", "born" or "running", and no plain or plural one.
   */
  public boolean isParticiple(String word) {
    return !word.endsWith("s")
        && bases(word).stream()
            .anyMatch(base -> base.part() == WordNet.VERB && !spell(base).equals(word));
  }

  /** Whether a word can be an adjective. */
  public boolean isAdjective(String word) {
    return bases(word).stream().anyMatch(base -> base.part() == WordNet.ADJECTIVE);
  }

  /** The adjectives that a word is the comparative or the superlative of: "big" for "biggest". */
  public List<String> positives(String word) {
    return bases(word).stream()
        .filter(base -> base.part() == WordNet.ADJECTIVE)
        .map(this::spell)
        .filter(positive -> !positive.equals(word))
        .toList();
  }

  /** Whether a word is the comparative or the superlative of an adjective, and nothing else. */
  public boolean isComparative(String word) {
    List<Base> bases = bases(word);
    return bases.stream().allMatch(base -> base.part() == WordNet.ADJECTIVE)
        && bases.stream().anyMatch(base -> !spell(base).equals(word));
  }

  /** The singulars of a word that is a plural. */
  public List<String> singulars(String word) {
    return bases(word).stream()
        .filter(base -> base.part() == WordNet.NOUN)
        .map(this::spell)
        .filter(singular -> !singular.equals(word))
        .toList();
  }

  /** The other words for a noun's commonest sense: "film" for "movies". */
  public List<String> synonyms(String word) {
    WordNet table = wordNet;
    return table == null
        ? List.of()
        : bases(word).stream()
            .filter(base -> base.part() == WordNet.NOUN)
            .flatMapToInt(
                base ->
                    Arrays.stream(table.senses.get(base.word()))
                        .filter(sense -> WordNet.kindOf(sense) == WordNet.NOUN)
                        .limit(1))
            .flatMap(sense -> Arrays.stream(table.members.get(WordNet.synsetOf(sense))))
            .mapToObj(table::word)
            .distinct()
            .toList();
  }

  /** The names that an adjective is made from: "germany" for "german". */
  public List<String> namesBehind(String adjective) {
    WordNet table = wordNet;
    int word = table == null ? -1 : table.find(adjective);
    if (table == null || word < 0) {
      return List.of();
    }
    return Arrays.stream(table.senses.get(word))
        .filter(sense -> WordNet.kindOf(sense) == (WordNet.PROPER | WordNet.ADJECTIVE))
        .flatMap(sense -> Arrays.stream(table.pointers.get(WordNet.synsetOf(sense))))
        .filter(pointer -> (pointer & 3) == WordNet.PERTAINYM)
        .flatMap(pointer -> Arrays.stream(table.members.get(pointer >>> 2)).limit(1))
        .mapToObj(table::word)
        .filter(name -> !name.equals(adjective))
        .distinct()
        .toList();
  }

  private WordMeaning lookUp(String word) {
    List<Base> bases = bases(word);
    Set<String> forms = new LinkedHashSet<>(List.of(word));
    bases.forEach(base -> forms.add(spell(base)));
    WordMeaning meaning = new WordMeaning(word, forms, new Senses(), new Senses());
    for (Base base : bases) {
      (base.part() == WordNet.NOUN ? meaning.asNoun : meaning.asOther)
          .add(requireNonNull(wordNet), base.word(), base.part(), this::stem);
    }
    forms.stream().map(this::stem).distinct().forEach(meaning.stems::add);
    forms.forEach(form -> meaning.listed.addAll(language.meaningsOf(form)));
    return meaning;
  }

  /** A word with no senses, which is cheap to make and is related only to its own forms. */
  public WordMeaning form(String word) {
    return new WordMeaning(word, List.of(word), NO_SENSES, NO_SENSES);
  }

  /** The folded words of a label that are no function words, or all of them if every one is. */
  public List<String> plainWords(String label) {
    List<String> all = List.of(StringUtils.split(Folding.fold(label), ' '));
    List<String> content =
        all.stream().filter(word -> !language.isPlainFunctionWord(word)).toList();
    return content.isEmpty() ? all : content;
  }

  /** The same, with two words that are run together, as in "releasedate", parted. */
  public List<String> contentWords(String label) {
    return plainWords(label).stream().flatMap(word -> parted(word).stream()).toList();
  }

  /**
   * Some words, with the first two that make a word of the dictionary run together: "classroom".
   */
  public List<String> compounded(List<String> words) {
    for (int i = 1; i < words.size(); i++) {
      String both = words.get(i - 1) + words.get(i);
      if (words.get(i).length() >= SHORTEST_PART && isNoun(both)) {
        List<String> shorter = new ArrayList<>(words);
        shorter.remove(i);
        shorter.set(i - 1, both);
        return shorter;
      }
    }
    return words;
  }

  /** Some words, with each that is made of two nouns parted: "home town". */
  public List<String> uncompounded(List<String> words) {
    List<String> parts = new ArrayList<>();
    for (String word : words) {
      List<String> own = word.length() >= 2 * SHORTEST_PART ? parts(word) : List.of(word);
      parts.addAll(own.size() == 2 && own.stream().allMatch(this::isNoun) ? own : List.of(word));
    }
    return parts;
  }

  private List<String> parted(String word) {
    return bases(word).isEmpty() ? parts(word) : List.of(word);
  }

  private List<String> parts(String word) {
    if (wordNet != null) {
      for (int at = word.length() - SHORTEST_PART; at > 0; at--) {
        String first = word.substring(0, at);
        if (!bases(word.substring(at)).isEmpty()
            && (at == 1 || (at >= SHORTEST_PART && !bases(first).isEmpty()))) {
          return at == 1 ? List.of(word.substring(at)) : List.of(first, word.substring(at));
        }
      }
    }
    return List.of(word);
  }

  /** The ordinary words of the dictionary that a word is, or is an inflection of. */
  private List<Base> bases(String word) {
    return knownBases.get(word);
  }

  private List<Base> findBases(String word) {
    WordNet table = wordNet;
    if (table == null) {
      return List.of();
    }
    Set<Base> bases = new LinkedHashSet<>();
    int itself = table.find(word);
    for (int irregular : itself < 0 ? new int[0] : table.bases.get(itself)) {
      bases.add(new Base(irregular >>> 2, irregular & 3));
    }
    for (int part = 0; part < PARTS.size(); part++) {
      bases.add(new Base(itself, part));
      for (String rule : endings.get(part)) {
        int arrow = rule.indexOf('>');
        if (word.length() > arrow + 1
            && word.regionMatches(word.length() - arrow, rule, 0, arrow)) {
          bases.add(
              new Base(
                  table.find(word.substring(0, word.length() - arrow) + rule.substring(arrow + 1)),
                  part));
        }
      }
    }
    return bases.stream()
        .filter(
            base ->
                base.word() >= 0
                    && Arrays.stream(table.senses.get(base.word()))
                        .anyMatch(sense -> WordNet.kindOf(sense) == base.part()))
        .toList();
  }

  private String spell(Base base) {
    return requireNonNull(wordNet).word(base.word());
  }

  /** The stem of a folded word. */
  public synchronized String stem(String word) {
    if (stemmer == null) {
      return word;
    }
    stemmer.setCurrent(word);
    stemmer.stem();
    return stemmer.getCurrent();
  }
}
