package dev.musubi.rdf.read;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Resolves relative IRIs by RFC 3986, section 5.2. Unlike the resolvers of the JDK and Jena, it
 * neither validates nor normalises: an absolute IRI stays as written, and illegal characters are
 * kept.
 */
final class RelativeIris {
  private RelativeIris() {}

  static boolean isAbsolute(String iri) {
    for (int i = 0; i < iri.length(); i++) {
      if (!isSchemeCharacter(iri.charAt(i), i == 0)) {
        return i > 0 && iri.charAt(i) == ':';
      }
    }
    return false;
  }

  static boolean isAbsolute(byte[] iri, int start, int end) {
    for (int i = start; i < end; i++) {
      if (!isSchemeCharacter(iri[i], i == start)) {
        return i > start && iri[i] == ':';
      }
    }
    return false;
  }

  static String resolve(String baseIri, String iri) {
    if (isAbsolute(iri)) {
      return iri;
    }
    int schemeEnd = baseIri.indexOf(':') + 1;
    Parts base = Parts.of(baseIri.substring(schemeEnd));
    return baseIri.substring(0, schemeEnd) + base.resolve(Parts.of(iri));
  }

  private static boolean isSchemeCharacter(int c, boolean first) {
    boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    return letter || (!first && ((c >= '0' && c <= '9') || c == '+' || c == '-' || c == '.'));
  }

  private static String withoutDotSegments(String path) {
    StringBuilder kept = new StringBuilder();
    boolean rooted = path.startsWith("/");
    String[] segments = (rooted ? path.substring(1) : path).split("/", -1);
    for (int i = 0; i < segments.length; i++) {
      String segment = segments[i];
      if (segment.equals("..")) {
        kept.setLength(Math.max(0, kept.lastIndexOf("/")));
      }
      if (!segment.equals(".") && !segment.equals("..")) {
        kept.append('/').append(segment);
      } else if (i == segments.length - 1) {
        kept.append('/');
      }
    }
    return kept.substring(rooted ? 0 : 1);
  }

  /** What follows the scheme. A part includes its delimiter, so only an absent one is empty. */
  private record Parts(String authority, String path, String query, String fragment) {
    private static final Pattern PARTS =
        Pattern.compile("((?://[^/?#]*)?)([^?#]*)([^#]*)(.*)", Pattern.DOTALL);

    static Parts of(String reference) {
      Matcher parts = PARTS.matcher(reference);
      if (!parts.matches()) {
        throw new AssertionError("Every string matches, but not " + reference);
      }
      return new Parts(parts.group(1), parts.group(2), parts.group(3), parts.group(4));
    }

    String resolve(Parts other) {
      if (!other.authority.isEmpty()) {
        return other.authority + withoutDotSegments(other.path) + other.query + other.fragment;
      }
      if (other.path.isEmpty()) {
        return authority + path + (other.query.isEmpty() ? query : other.query) + other.fragment;
      }
      String merged = other.path.startsWith("/") ? other.path : folder() + other.path;
      return authority + withoutDotSegments(merged) + other.query + other.fragment;
    }

    private String folder() {
      return path.isEmpty() && !authority.isEmpty()
          ? "/"
          : path.substring(0, path.lastIndexOf('/') + 1);
    }
  }
}
