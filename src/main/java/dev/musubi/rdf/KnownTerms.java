package dev.musubi.rdf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.regex.Pattern;

/** What Musubi knows of terms that data often uses without describing them. */
public final class KnownTerms {
  /** The namespace of the codes that schema.org's {@code unitCode} takes. */
  public static final String UNIT_CODES =
      "urn:un:unece:uncefact:codelist:standard:UNECE:MeasurementUnitCommonCode:";

  /** The number before the words of a term such as CIDOC CRM's "P14 carried out by". */
  private static final Pattern NUMBER = Pattern.compile("^(?:\\p{Lu}\\d+\\p{Ll}? )+(?=\\p{L})");

  private static final Properties DATA = load();
  private static final Map<String, String> NAMES = pairs("names");
  private static final Map<String, String> INVERSES = pairs("inverses");
  private static final Map<String, String> SYNONYMS = pairs("synonyms");
  private static final Map<String, String> VERBS = pairs("verbs");

  private KnownTerms() {}

  private static Properties load() {
    Properties data = new Properties();
    try (InputStream in =
        requireNonNull(KnownTerms.class.getResourceAsStream("known-terms.properties"))) {
      data.load(new InputStreamReader(in, UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return data;
  }

  private static Map<String, String> pairs(String key) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair : DATA.getProperty(key).split(" ", -1)) {
      String[] sides = pair.split(">", 2);
      pairs.put(expand(sides[0]), expand(sides[1]));
    }
    return Collections.unmodifiableMap(pairs);
  }

  private static String expand(String name) {
    int colon = name.indexOf(':');
    if (colon < 0) {
      return name.replace('_', ' ');
    }
    String namespace = DATA.getProperty("prefix." + name.substring(0, colon));
    return namespace == null ? Prefixes.expand(name) : namespace + name.substring(colon + 1);
  }

  /** The name of a term whose IRI is a code. */
  public static Optional<String> name(String iri) {
    return Optional.ofNullable(NAMES.get(iri));
  }

  /** Another name by which people ask for a predicate. */
  public static Optional<String> synonym(String iri) {
    return Optional.ofNullable(SYNONYMS.get(iri));
  }

  /** What to call a predicate or a class that has no label. */
  public static String words(String iri) {
    return Derived.isPredicate(iri)
        ? Iris.name(iri)
        : name(iri).orElseGet(() -> tidied(Iris.words(iri)));
  }

  /** The name of a predicate or a class without underscores, and without a number before it. */
  public static String tidied(String name) {
    return NUMBER.matcher(name.replace('_', ' ')).replaceFirst("");
  }

  /** Some predicates, each with its inverse. */
  public static Map<String, String> inverses() {
    return INVERSES;
  }

  /** "Born" for "birth". */
  public static Optional<String> verbFor(String event) {
    return Optional.ofNullable(VERBS.get(event));
  }
}
