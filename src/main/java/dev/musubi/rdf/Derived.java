package dev.musubi.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.text.Markup;
import java.net.URLDecoder;
import java.net.URLEncoder;

/**
 * The predicates and literals that the modelling rules make, where the data has no term for what
 * several triples say together.
 */
public final class Derived {
  private static final String PREDICATE = "urn:musubi:relation:";

  /** The datatype of such a literal goes on with its unit and with how it is shown. */
  private static final String VALUE_TAG = "^urn:musubi:value:";

  private Derived() {}

  /** The predicate with a name. {@link Iris#name} gives that back. */
  public static String predicate(String name) {
    return PREDICATE + URLEncoder.encode(name, UTF_8).replace('+', '_');
  }

  public static boolean isPredicate(String iri) {
    return iri.startsWith(PREDICATE);
  }

  /**
   * A value that is compared by one text and shown by another, as 840 is by "840 kg".
   *
   * @param unit the empty string if it has none
   */
  public static Term.Literal value(String text, String unit, String shown) {
    return new Term.Literal(
        text, VALUE_TAG + URLEncoder.encode(unit, UTF_8) + ':' + URLEncoder.encode(shown, UTF_8));
  }

  public static boolean isValue(Term.Literal literal) {
    return literal.tag().startsWith(VALUE_TAG);
  }

  /** The unit of any literal, or the empty string. */
  public static String unit(Term.Literal literal) {
    String tag = literal.tag();
    return isValue(literal)
        ? URLDecoder.decode(tag.substring(VALUE_TAG.length(), tag.lastIndexOf(':')), UTF_8)
        : "";
  }

  /** Any literal as a person is to read it. */
  public static String shown(Term.Literal literal) {
    String tag = literal.tag();
    String text = literal.text();
    if (isValue(literal)) {
      return URLDecoder.decode(tag.substring(tag.lastIndexOf(':') + 1), UTF_8);
    }
    if (tag.equals("^" + Vocabulary.RDF + "HTML")
        || tag.equals("^" + Vocabulary.RDF + "XMLLiteral")) {
      return Markup.withoutAnyTags(text);
    }
    return text.startsWith("+") && tag.equals("^" + Vocabulary.XSD + "decimal")
        ? text.substring(1)
        : text;
  }

  /** The datatype of what is {@link #shown}. */
  public static String shownDatatype(Term.Literal literal) {
    return isValue(literal) ? Term.Literal.STRING : literal.datatype();
  }
}
