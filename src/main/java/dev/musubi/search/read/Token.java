package dev.musubi.search.read;

import dev.musubi.text.Folding;
import dev.musubi.text.lexicon.Language.WordClass;
import java.util.Locale;
import java.util.Set;

/**
 * One word of a line. In a script without spaces it may be only a part of one.
 *
 * @param start where it begins in the line
 * @param part how many commas come before it
 * @param classes the lists of its language that it is in
 * @param marked whether it is in quotes or an IRI, and so a name by itself
 * @param capitalised whether it has a capital that the start of a sentence does not explain
 * @param senses how many its language's dictionary has for it as an ordinary word
 */
public record Token(
    String text,
    String folded,
    int start,
    int part,
    Set<WordClass> classes,
    boolean marked,
    boolean capitalised,
    int senses) {
  boolean common() {
    return senses > 0;
  }

  int end() {
    return start + text.length();
  }

  boolean is(WordClass kind) {
    return classes.contains(kind);
  }

  public boolean isFunctionWord() {
    return !classes.isEmpty() && !is(WordClass.COMPARING);
  }

  /** Whether it is a content word that looks more like a name than like an ordinary word. */
  public boolean looksLikeName() {
    return !isFunctionWord() && !isUnspaced() && (marked || capitalised || !common());
  }

  public boolean isUnspaced() {
    return !marked && Folding.isUnspaced(text.codePointAt(0));
  }

  /**
   * The word as its language's lists have it. That is what was typed, unless it is read as another.
   */
  public String word() {
    return Folding.fold(text).equals(folded) ? asListed(text) : folded;
  }

  /** Some text as a language's lists spell it. */
  static String asListed(String text) {
    return text.toLowerCase(Locale.ROOT).replace('’', '\'');
  }
}
