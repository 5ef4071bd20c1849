package dev.musubi.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.rdf.Term;
import java.util.HexFormat;

/**
 * The IRIs of one table. None depends on where its file lies.
 *
 * <pre>
 * the class     urn:musubi:artists
 * a predicate   urn:musubi:artists:place-of-birth
 * a row         urn:musubi:artists/1274
 * a name        urn:musubi:artists:place-of-birth/names/leeds
 * </pre>
 */
public record TableIris(String type) {
  static final String NAMESPACE = "urn:musubi:";

  private static final String NAMES = "/names";
  private static final String UNSAFE = "<>\"{}|\\^`%/?#[]";
  private static final HexFormat PERCENT = HexFormat.of().withPrefix("%").withUpperCase();

  /** Whether an IRI was made for something in a table. */
  public static boolean isOfTable(String iri) {
    return iri.startsWith(NAMESPACE);
  }

  /** Whether an IRI is that of a name, such as a town's, which some cells of a table hold. */
  public static boolean isName(String iri) {
    return isOfTable(iri) && iri.contains(NAMES + "/");
  }

  /** What the IRIs of a column's names begin with. */
  String names(String slug) {
    return predicate(slug) + NAMES;
  }

  String predicate(String slug) {
    return type + ":" + slug;
  }

  Term.Iri row(String escapedKey) {
    return new Term.Iri(type + "/" + escapedKey);
  }

  /** Some text as one segment of an IRI. Different texts give different segments. */
  static String escaped(String text) {
    StringBuilder segment = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      boolean safe = c < 0x7F ? c > ' ' && UNSAFE.indexOf(c) < 0 : Character.isLetterOrDigit(c);
      if (safe) {
        segment.appendCodePoint(c);
      } else {
        segment.append(PERCENT.formatHex(Character.toString(c).getBytes(UTF_8)));
      }
    }
    return segment.toString();
  }

  /** Whether a cell is an absolute IRI of one of the usual schemes. */
  static boolean isIri(String cell) {
    return (cell.startsWith("http://") || cell.startsWith("https://") || cell.startsWith("urn:"))
        && cell.chars().noneMatch(c -> c <= ' ' || "<>\"{}|\\^`".indexOf(c) >= 0);
  }
}
