package dev.musubi.sparql;

import java.math.BigInteger;
import java.text.Normalizer;
import java.util.List;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.expr.NodeValue;

/**
 * Checks the size of a result before it is computed, for the functions whose result can be many
 * times larger than any argument. The results of all others are checked afterwards. REPLACE is in
 * {@link StoppableRegex}, and GROUP_CONCAT in {@link GuardedGroupConcat}.
 */
final class SizeForecast {
  /** Jena parses the text of a list or a map into objects, which take far more room. */
  private static final int LIST_OVERHEAD = 32;

  private static final int NORMALIZED_AT_ONCE = 1 << 12;

  private SizeForecast() {}

  /**
   * Stops the query if a call would give too large a result. Wrong arguments pass, so that the
   * function can report them.
   *
   * @param name that of an operator in ARQ's algebra, or the local name of a function's IRI
   */
  static void check(String name, List<NodeValue> arguments, MemoryGuard guard) {
    if (arguments.isEmpty()) {
      return;
    }
    NodeValue first = arguments.get(0);
    NodeValue last = arguments.get(arguments.size() - 1);
    switch (name) {
      case "concat", "List", "Map" ->
          guard.requireLength(arguments.stream().mapToLong(MemoryGuard::size).sum());
      case "encode_for_uri", "encode-for-uri", "encode" ->
          guard.requireLength(text(first).codePoints().mapToLong(SizeForecast::encoded).sum());
      case "normalize-unicode" -> guard.requireLength(decomposedLength(text(first)));
      case "pow" -> {
        if (first.isInteger()) {
          guard.requireDigits(log10(first.getInteger()) * exponent(last));
        }
      }
      case "exp10" -> guard.requireDigits(exponent(first));
      case "round", "round-half-to-even" -> {
        if (arguments.size() == 2) {
          guard.requireDigits(Math.abs(exponent(last))); // rounding first pads to this precision
        }
      }
      case "strdt" -> checkParsing(text(first), last.isIRI() ? last.asNode().getURI() : "", guard);
      default -> {}
    }
  }

  /** Stops the query if a text would be too large as a value of a datatype. */
  static void checkParsing(String text, String datatype, MemoryGuard guard) {
    if (datatype.startsWith(ARQConstants.CDTFunctionLibraryURI)) {
      guard.requireLength((long) text.length() * LIST_OVERHEAD);
    } else if (datatype.startsWith(XSDDatatype.XSD)
        && !datatype.equals(XSDDatatype.XSDstring.getURI())) {
      guard.requireDigits(longestRunOfDigits(text));
    }
  }

  /** The lexical form of a literal, and otherwise nothing. */
  static String text(NodeValue value) {
    return value.isLiteral() ? value.asNode().getLiteralLexicalForm() : "";
  }

  private static int encoded(int codePoint) {
    if (codePoint < 0x80) {
      return Character.isLetterOrDigit(codePoint) || "-_.~".indexOf(codePoint) >= 0 ? 1 : 3;
    }
    return 3 * (codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4);
  }

  /** NFKD is the longest of the normal forms. */
  private static long decomposedLength(String text) {
    long length = 0;
    for (int start = 0; start < text.length(); start += NORMALIZED_AT_ONCE) {
      String piece = text.substring(start, Math.min(text.length(), start + NORMALIZED_AT_ONCE));
      length += Normalizer.normalize(piece, Normalizer.Form.NFKD).length();
    }
    return length;
  }

  /** Jena keeps the low 32 bits of an integer exponent, and takes any other as a double. */
  private static double exponent(NodeValue value) {
    return value.isInteger() ? value.getInteger().intValue() : 0;
  }

  private static double log10(BigInteger number) {
    int dropped = Math.max(0, number.bitLength() - Long.SIZE);
    double leading = Math.max(1, number.abs().shiftRight(dropped).doubleValue());
    return Math.log10(leading) + dropped * Math.log10(2);
  }

  private static int longestRunOfDigits(String text) {
    int longest = 0;
    int run = 0;
    for (int i = 0; i < text.length(); i++) {
      run = text.charAt(i) >= '0' && text.charAt(i) <= '9' ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }
}
