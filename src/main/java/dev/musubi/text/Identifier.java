package dev.musubi.text;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An ISBN, a DOI or an ORCID, which is the same however it is written: bare or as an address, with
 * hyphens or without.
 *
 * @param scheme "isbn", "doi" or "orcid"
 * @param code its one spelling. An ISBN has thirteen digits.
 */
public record Identifier(String scheme, String code) {
  private static final Pattern DOI =
      Pattern.compile(
          "(?i)(?:(?:https?://)?(?:dx\\.|www\\.)?doi\\.org/|(?:info:)?doi[:/ ] ?)?(10\\.\\d{4,9}(?:/|%2F)\\S+)");
  private static final Pattern ORCID =
      Pattern.compile(
          "(?i)(?:(?:https?://)?(?:www\\.)?orcid\\.org/|orcid[: ] ?)?(\\d{4}(?:[- ]?\\d{4}){2}[- ]?\\d{3}[\\dX])/?");
  private static final Pattern ISBN =
      Pattern.compile(
          "(?i)(?:(?:urn:)?isbn(?:-1[03])?[: ] ?)?((?:97[89][- ‐–]?)?(?:\\d[- ‐–]?){9}[\\dX])");

  public static Optional<Identifier> of(String text) {
    String written = text.strip();
    Matcher doi = DOI.matcher(written);
    if (doi.matches()) {
      return Optional.of(
          new Identifier("doi", doi.group(1).toLowerCase(Locale.ROOT).replace("%2f", "/")));
    }
    Matcher orcid = ORCID.matcher(written);
    if (orcid.matches()) {
      return Optional.of(new Identifier("orcid", digits(orcid).replaceAll("(.{4})(?=.)", "$1-")));
    }
    Matcher isbn = ISBN.matcher(written);
    return isbn.matches()
        ? Optional.of(new Identifier("isbn", ofThirteenDigits(digits(isbn))))
        : Optional.empty();
  }

  /** As {@link #of}, for an IRI. It is quick to pass over those that are none. */
  public static Optional<Identifier> inAddress(String iri) {
    return iri.contains("doi")
            || iri.contains("orcid")
            || iri.regionMatches(true, 0, "urn:isbn:", 0, "urn:isbn:".length())
        ? of(iri)
        : Optional.empty();
  }

  private static String digits(Matcher matched) {
    return matched.group(1).toUpperCase(Locale.ROOT).replaceAll("[^\\dX]", "");
  }

  /** Ten digits that fail their check are some other number, and are left as they are. */
  private static String ofThirteenDigits(String isbn) {
    int check = 0;
    for (int i = 0; i < isbn.length(); i++) {
      check += (i + 1) * (isbn.charAt(i) == 'X' ? 10 : isbn.charAt(i) - '0');
    }
    if (isbn.length() != 10 || check % 11 != 0) {
      return isbn;
    }
    String stem = "978" + isbn.substring(0, 9);
    int sum = 0;
    for (int i = 0; i < stem.length(); i++) {
      sum += (i % 2 == 0 ? 1 : 3) * (stem.charAt(i) - '0');
    }
    return stem + (10 - sum % 10) % 10;
  }

  /** A hash that is the same in every run, and is spread evenly. */
  public int key() {
    return HashCommon.murmurHash3((scheme + ':' + code).hashCode());
  }
}
