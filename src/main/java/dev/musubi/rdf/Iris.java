package dev.musubi.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads names out of IRIs, and converts their percent-encoding. */
public final class Iris {
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");
  private static final Pattern NON_ASCII_ESCAPES = Pattern.compile("(?:%[89a-fA-F]\\p{XDigit})++");

  private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

  private static final Pattern SCHEME = Pattern.compile("\\p{Alpha}[\\p{Alnum}+.-]*:");

  private static final Pattern CODE =
      Pattern.compile("\\p{Alpha}{0,12}[ :-]?\\d+|.*(?:\\d{5}|=).*|[\\p{XDigit}-]{16,}");

  private Iris() {}

  /** Whether a text starts with a scheme, as an IRI that is not relative does. */
  public static boolean hasScheme(String text) {
    return SCHEME.matcher(text).lookingAt();
  }

  /** Whether an IRI was made up to stand for a blank node. */
  public static boolean isSkolem(String iri) {
    return iri.contains("/.well-known/genid/");
  }

  /** Whether a {@link #name} is a number, a key or the like, from which a reader learns nothing. */
  public static boolean isCode(String name) {
    return CODE.matcher(name).matches();
  }

  /** The last segment, decoded, with spaces for underscores: "Ridley Scott". */
  public static String name(String iri) {
    int end = iri.length();
    while (end > 0 && (iri.charAt(end - 1) == '/' || iri.charAt(end - 1) == '#')) {
      end--;
    }
    int cut = Math.max(iri.lastIndexOf('/', end - 1), iri.lastIndexOf('#', end - 1));
    if (cut < 0) {
      cut = iri.lastIndexOf(':', end - 1);
    }
    return decode(iri.substring(cut + 1, end), ESCAPES).replace('_', ' ');
  }

  /** The name of a predicate or class, in words: "birth place" for {@code dbo:birthPlace}. */
  public static String words(String iri) {
    String name = name(iri);
    StringBuilder words = new StringBuilder();
    for (int start = 0, end = 1; start < name.length(); end++) {
      if (end == name.length() || isHump(name, end)) {
        String word = name.substring(start, end);
        boolean acronym =
            word.length() > 1
                && (Character.isUpperCase(word.charAt(1)) || Character.isDigit(word.charAt(1)));
        words
            .append(words.isEmpty() ? "" : " ")
            .append(acronym ? word : word.toLowerCase(Locale.ROOT));
        start = end;
      }
    }
    return words.toString();
  }

  /** Whether a word begins here, as "Place" does in "birthPlace" and "Code" in "ISOCode". */
  private static boolean isHump(String name, int at) {
    return Character.isUpperCase(name.charAt(at))
        && (Character.isLowerCase(name.charAt(at - 1))
            || (Character.isUpperCase(name.charAt(at - 1))
                && at + 1 < name.length()
                && Character.isLowerCase(name.charAt(at + 1))));
  }

  /** Turns {@code Z%C3%BCrich} into {@code Zürich}. Escapes of ASCII have a meaning, and stay. */
  static String decodeNonAscii(String iri) {
    return decode(iri, NON_ASCII_ESCAPES);
  }

  /** The inverse of {@link #decodeNonAscii}. */
  static String encodeNonAscii(String iri) {
    StringBuilder encoded = new StringBuilder();
    iri.codePoints()
        .forEach(
            c -> {
              String one = Character.toString(c);
              encoded.append(c < 0x80 ? one : PERCENT.formatHex(one.getBytes(UTF_8)));
            });
    return encoded.toString();
  }

  private static String decode(String text, Pattern escapes) {
    return text.indexOf('%') < 0
        ? text
        : escapes.matcher(text).replaceAll(run -> Matcher.quoteReplacement(utf8(run.group())));
  }

  /** The text that a run of escapes stands for, or the run itself if it is not UTF-8. */
  private static String utf8(String run) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(PERCENT.parseHex(run))).toString();
    } catch (CharacterCodingException e) {
      return run;
    }
  }
}
