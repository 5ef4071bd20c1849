package dev.musubi.text.lexicon;

import dev.musubi.text.Folding;
import dev.musubi.text.NearWords;
import dev.musubi.text.lexicon.Kinship.Degree;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;

/** One folded word, with its base forms and its senses. Threads may share it once it is made. */
public final class WordMeaning {
  /** Words that begin with so many of the same letters are taken to share a root. */
  private static final int SHARED_ROOT = 6;

  private static final int SHORTEST_ABBREVIATION = 3;
  private static final double BY_ROOT = 0.2;
  private static final double BY_LIST = 0.25;
  private static final double BY_SPELLING = 0.6;

  private final String text;

  /** The word itself and the words that it is an inflection of, and the stems of all those. */
  private final List<String> forms;

  final List<String> stems = new ArrayList<>(2);

  /** What the language's file says that it may stand for. */
  final List<String> listed = new ArrayList<>(0);

  final Senses asNoun;

  /** Its senses as a verb or an adjective. */
  final Senses asOther;

  /**
   * A bit for each form's hash. Most pairs of words have none in common, and this shows it at once.
   */
  private final long signature;

  WordMeaning(String text, Collection<String> forms, Senses asNoun, Senses asOther) {
    this.asNoun = asNoun;
    this.asOther = asOther;
    this.text = text;
    this.forms = List.copyOf(forms);
    signature = forms.stream().mapToLong(form -> 1L << form.hashCode()).reduce(0, (a, b) -> a | b);
  }

  public String text() {
    return text;
  }

  /** The word itself, and the words that it is an inflection of. */
  public List<String> forms() {
    return forms;
  }

  public boolean canBeNoun() {
    return !asNoun.isEmpty();
  }

  /** The stems of the word and of its base forms. */
  public List<String> stems() {
    return stems;
  }

  /** What the language's file says that it may stand for. */
  public List<String> listed() {
    return listed;
  }

  /** Whether the dictionary has it. */
  public boolean isKnown() {
    return !asNoun.isEmpty() || !asOther.isEmpty();
  }

  /** Whether it and another are forms of one word. */
  public boolean isFormOf(WordMeaning other) {
    return (signature & other.signature) != 0 && !Collections.disjoint(forms, other.forms);
  }

  /**
   * How this word, as typed, is related to a word of a name.
   *
   * @param isNoun whether it was typed as a noun. Its other senses then do not count, since "to
   *     mother" and "to father" are synonyms.
   */
  public Kinship kinshipTo(WordMeaning named, boolean isNoun) {
    if (isFormOf(named)) {
      return Kinship.SAME;
    }
    if (!Collections.disjoint(stems, named.stems)) {
      return new Kinship(Degree.ROOT, BY_ROOT);
    }
    if (!Collections.disjoint(listed, named.forms)) {
      return new Kinship(Degree.LISTED, BY_LIST);
    }
    boolean areNouns = isNoun && !asNoun.isEmpty() && !named.asNoun.isEmpty();
    Senses typed = (isNoun && !asNoun.isEmpty()) || asOther.isEmpty() ? asNoun : asOther;
    Kinship found = typed.closer(Kinship.NONE, named.asNoun);
    if (!areNouns) {
      found = typed.closer(found, named.asOther);
    }
    if (text.regionMatches(0, named.text, 0, SHARED_ROOT)) {
      // Endings such as -er and -ee name opposite roles, though the words share a root.
      found = found.or(areNouns ? Degree.NEAR : Degree.ROOT, BY_SPELLING);
    } else if (isSpellingOf(named)) {
      found = found.or(Degree.SPELLING, BY_SPELLING);
    }
    return found
        .or(Degree.NEAR, named.asNoun.definedBy(stems))
        .or(Degree.NEAR, BY_ROOT + asNoun.definedBy(named.stems));
  }

  private boolean isSpellingOf(WordMeaning named) {
    String other = named.text;
    if (Folding.isUnspaced(text.codePointAt(0))) {
      // In a script without spaces, a compound holds its parts.
      return text.contains(other)
          || other.contains(text)
          || (text.length() > 2 && text.regionMatches(0, other, 0, 2));
    }
    return named.isShortFor(text)
        || isShortFor(other)
        || isSlipFrom(other)
        || isSlipFrom(other + "s")
        || named.isSlipFrom(text);
  }

  private boolean isShortFor(String other) {
    return !isKnown() && text.length() >= SHORTEST_ABBREVIATION && other.startsWith(text);
  }

  /** Whether a word that no dictionary has is one slip from another: "writtten", "sucessor". */
  private boolean isSlipFrom(String other) {
    return !isKnown()
        && text.length() >= SHARED_ROOT - 1
        && text.charAt(0) == other.charAt(0)
        && Math.abs(text.length() - other.length()) <= 1
        && text.charAt(text.length() - 1) == other.charAt(other.length() - 1)
        && new NearWords(text).edits(other) == 1;
  }
}
