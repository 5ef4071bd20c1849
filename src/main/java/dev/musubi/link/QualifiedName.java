package dev.musubi.link;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A name with what tells it from its namesakes: "Leeds, United Kingdom" or "Alien (film)".
 *
 * @param qualifiers what follows the name, from the narrowest to the widest
 * @param isBracketed whether it stands in brackets. After a comma it may instead be the rest of the
 *     name, as in "Hepworth, Barbara".
 */
public record QualifiedName(String name, List<String> qualifiers, boolean isBracketed) {
  private static final Pattern BRACKETED = Pattern.compile("(.*\\S) ?\\(([^()]++)\\)");
  private static final int MOST_PARTS = 4;

  /** The parts of a text, if it has any. */
  public static Optional<QualifiedName> of(String text) {
    Matcher bracketed = BRACKETED.matcher(text);
    if (text.endsWith(")") && bracketed.matches()) {
      return Optional.of(new QualifiedName(bracketed.group(1), List.of(bracketed.group(2)), true));
    }
    if (!text.contains(", ")) {
      return Optional.empty();
    }
    List<String> parts = Arrays.stream(text.split(", ", -1)).map(String::strip).toList();
    return parts.size() > MOST_PARTS || parts.contains("")
        ? Optional.empty()
        : Optional.of(new QualifiedName(parts.get(0), parts.subList(1, parts.size()), false));
  }

  /** The name alone, and for what may be "Hepworth, Barbara", the two turned round. */
  public List<String> otherSpellings() {
    return isBracketed ? List.of(name) : List.of(name, qualifiers.get(0) + " " + name);
  }
}
