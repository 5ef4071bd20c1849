package dev.musubi.text;

import dev.musubi.text.Variants.Table;
import it.unimi.dsi.fastutil.HashCommon;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;

/**
 * A whole name as loose matching sees it. Its {@link #keys} find the names that may be the same but
 * for how they were typed, and {@link #likeness} says how much has to be forgiven.
 */
public final class LooseName {
  /** No name that is forgiven has a lower quality, and no part of a name reaches it. */
  public static final double LEAST_FORGIVEN = 0.8;

  private static final List<Leniency> LENIENCIES = List.of(Leniency.values());

  /** At the end of a word these make another name, as in "C#" and "C++". */
  private static final String SIGNS = "#+♯♭";

  /** These only tell a name from one that is spelled without them, as in "Airplane!". */
  private static final String FLOURISHES = "!*";

  private static final double SLIGHT = Leniency.SPACING.quality;
  private static final double DIGRAPHS = Leniency.SCRIPT.quality;

  private final String text;
  private final String folded;

  /** Its words, and the same with "ue" for "ü" and the like if that differs. */
  private final List<List<String>> spellings;

  public LooseName(String text) {
    this(text, Folding.fold(text));
  }

  /** A name whose folded form is at hand. */
  public LooseName(String text, String folded) {
    this.text = text;
    this.folded = folded;
    if (folded.isEmpty()) {
      spellings = List.of(List.of(Normalizer.normalize(text, Normalizer.Form.NFKC).strip()));
    } else {
      String digraphs = withDigraphs(text, folded);
      spellings =
          digraphs.equals(folded)
              ? List.of(words(folded))
              : List.of(words(folded), words(digraphs));
    }
  }

  /** A label as a name, and also without its closing qualifier if it has one, such as "(film)". */
  public static List<LooseName> ofLabel(String label) {
    int open = FoldedLabel.startOfQualifier(label);
    return open < 0
        ? List.of(new LooseName(label))
        : List.of(new LooseName(label), new LooseName(label.substring(0, open)));
  }

  /** Some text, folded with two letters for each that has an umlaut or a ring. */
  static String withDigraphs(String text, String folded) {
    if (Folding.isAscii(text)) {
      return folded;
    }
    String lower = Normalizer.normalize(text, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    String spelled = lower;
    for (Map.Entry<String, String> digraph : Variants.of(Table.DIGRAPH).entrySet()) {
      spelled = spelled.replace(digraph.getKey(), digraph.getValue());
    }
    return spelled.equals(lower) ? folded : Folding.fold(spelled);
  }

  /**
   * Reports hashes, one of which it shares with any name that is like it. One is of its letters
   * alone, since a stray space changes what its words are.
   */
  public void keys(IntConsumer keys) {
    for (List<String> words : spellings) {
      List<String> forgiven = words;
      for (Leniency leniency : LENIENCIES) {
        forgiven = leniency.apply(forgiven);
      }
      int ofWords = hash(forgiven);
      int ofLetters = hash(sounded(words));
      keys.accept(ofWords);
      if (ofLetters != ofWords) {
        keys.accept(ofLetters);
      }
    }
  }

  /** The one of its keys that is enough to find the names that are the same once folded. */
  public int exactKey() {
    return hash(sounded(spellings.get(0)));
  }

  /** Whether it has a sign that folding drops and that loose matching heeds. */
  public boolean hasSigns() {
    return !signs(SIGNS).isEmpty() || !signs(FLOURISHES).isEmpty();
  }

  /** Whether folding loses nothing of it that could tell one name from another. */
  public boolean isPlain() {
    return !folded.isEmpty() && !hasSigns() && !hasAccents();
  }

  /** How well a name fits this one as typed: 1 if it is the same, and 0 if it is another. */
  public double likeness(LooseName name) {
    double likeness = 0;
    if (folded.equals(name.folded) && !folded.isEmpty()) {
      // Accents that were left out cost nothing, but one that was typed must be in the name.
      likeness = hasAccents() && !name.hasAccents() ? SLIGHT : 1;
    } else if (folded.isEmpty()) {
      return spellings.equals(name.spellings) ? 1 : 0;
    } else {
      for (int i = 0; i < spellings.size(); i++) {
        for (int j = 0; j < name.spellings.size(); j++) {
          double ofWords = likeness(spellings.get(i), name.spellings.get(j));
          likeness = Math.max(likeness, i + j == 0 ? ofWords : Math.min(ofWords, DIGRAPHS));
        }
      }
    }
    if (!signs(SIGNS).equals(name.signs(SIGNS))) {
      return Math.min(likeness, LEAST_FORGIVEN);
    }
    return signs(FLOURISHES).equals(name.signs(FLOURISHES)) ? likeness : Math.min(likeness, SLIGHT);
  }

  private static double likeness(List<String> typed, List<String> named) {
    List<String> some = typed;
    List<String> others = named;
    for (Leniency leniency : LENIENCIES) {
      boolean mayBeAlike =
          leniency != Leniency.SOUND || shareCharacters(joined(some), joined(others));
      some = leniency.apply(some);
      others = leniency.apply(others);
      if (joined(some).equals(joined(others))) {
        return mayBeAlike ? leniency.quality : 0;
      }
    }
    // A word in one script may have been taken for a short form, and not in the other.
    return shareCharacters(joined(typed), joined(named))
            && joined(sounded(typed)).equals(joined(sounded(named)))
        ? Leniency.SOUND.quality
        : 0;
  }

  private static List<String> sounded(List<String> words) {
    return Leniency.SOUND.apply(Leniency.SCRIPT.apply(words));
  }

  /** Many Han characters are read alike, so at least half of them must be the very same. */
  private static boolean shareCharacters(String some, String other) {
    int han = 0;
    int same = 0;
    for (int i = 0; i < Math.min(some.length(), other.length()); i++) {
      if (Character.isIdeographic(some.charAt(i))) {
        han++;
        same += some.charAt(i) == other.charAt(i) ? 1 : 0;
      }
    }
    return 2 * same >= han;
  }

  private static int hash(List<String> words) {
    return HashCommon.murmurHash3(joined(words).hashCode());
  }

  /** Words without the spaces between them, except where that would make one number of two. */
  private static String joined(List<String> words) {
    if (words.size() == 1) {
      return words.get(0);
    }
    StringBuilder joined = new StringBuilder();
    for (String word : words) {
      boolean betweenDigits =
          !joined.isEmpty()
              && !word.isEmpty()
              && Character.isDigit(joined.charAt(joined.length() - 1))
              && Character.isDigit(word.charAt(0));
      joined.append(betweenDigits ? " " : "").append(word);
    }
    return joined.toString();
  }

  private static List<String> words(String folded) {
    return Arrays.asList(folded.split(" ", -1));
  }

  /** Those of some signs that follow a letter, a digit or one another. */
  private String signs(String kind) {
    String signs = "";
    for (int i = 1; i < text.length(); i++) {
      char c = text.charAt(i);
      // The full-width forms of ASCII are at a fixed distance from it.
      char narrow = c > 0xFF00 && c < 0xFF5F ? (char) (c - 0xFEE0) : c;
      if (narrow != ' '
          && !Character.isLetter(narrow)
          && kind.indexOf(narrow) >= 0
          && text.charAt(i - 1) != ' ') {
        signs += narrow == '♯' ? '#' : narrow;
      }
    }
    return signs;
  }

  private boolean hasAccents() {
    return !Folding.isAscii(text)
        && Normalizer.normalize(text, Normalizer.Form.NFD).chars().anyMatch(Folding::isAccent);
  }
}
