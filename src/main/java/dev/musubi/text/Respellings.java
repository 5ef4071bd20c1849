package dev.musubi.text;

import dev.musubi.text.Variants.Table;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Other spellings of what was typed, for the searches that go by words: those for part of a name,
 * and those at an endpoint. A store finds whole names by their {@linkplain LooseName#keys keys}
 * instead.
 */
public final class Respellings {
  /** The quality of a match by another spelling, against that of one by the spelling typed. */
  public static final double FIT = 0.9;

  /** Where a name such as "DeNiro" or "OBrien" was run together. */
  private static final Pattern HUMP =
      Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})|(?<=(?<!\\p{L})\\p{Lu})(?=\\p{Lu}\\p{Ll})");

  /** After a vowel or a "q", as in "Bauer" and "Quebec", two letters stand for no umlaut. */
  private static final Pattern DIGRAPH = Pattern.compile("(?<![aeiouq])([aou])e(?=\\p{L})");

  private static final Pattern OF_PHRASE =
      Pattern.compile("(\\S+(?: \\S+)?) of (?:the )?(?!the$)(\\S+(?: \\S+)?)");

  private Respellings() {}

  /** Those of part of a name, as "Mueller" is of "Thomas Müller". None is the same once folded. */
  public static List<String> ofPart(String typed) {
    String folded = Folding.fold(typed);
    Set<String> all = new LinkedHashSet<>();
    all.add(LooseName.withDigraphs(typed, folded));
    all.add(DIGRAPH.matcher(folded).replaceAll("$1"));
    all.add(Folding.fold(HUMP.matcher(typed).replaceAll(" ")));
    all.addAll(ofName(folded));
    all.remove(folded);
    return List.copyOf(all);
  }

  /**
   * Those that an endpoint needs besides: with its short forms in full, and without small words.
   */
  public static List<String> ofWhole(String typed) {
    String folded = Folding.fold(typed);
    List<String> words = List.of(folded.split(" ", -1));
    Set<String> all = new LinkedHashSet<>();
    all.add(String.join(" ", Leniency.SHORT_FORMS.apply(words)));
    all.add(String.join(" ", Leniency.TITLES.apply(Leniency.SMALL_WORDS.apply(words))));
    all.remove(folded);
    return List.copyOf(all);
  }

  /**
   * The other forms that a folded name may have in a sentence: "kidney tumour" for "tumour of the
   * kidney", or the name without a particle.
   */
  public static List<String> ofName(String folded) {
    Matcher parts = OF_PHRASE.matcher(folded);
    return parts.matches()
        ? List.of(parts.group(2) + " " + parts.group(1))
        : withoutParticle(folded);
  }

  /** Folded text without each particle that it ends in, such as the Korean 의. */
  private static List<String> withoutParticle(String folded) {
    return Folding.isAscii(folded)
        ? List.of()
        : Variants.of(Table.PARTICLE).keySet().stream()
            .filter(
                particle -> folded.length() > particle.length() + 1 && folded.endsWith(particle))
            .map(particle -> folded.substring(0, folded.length() - particle.length()))
            .toList();
  }
}
