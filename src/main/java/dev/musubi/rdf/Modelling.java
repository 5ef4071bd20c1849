package dev.musubi.rdf;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.text.CaseUtils;

/**
 * The vocabularies by which several triples are read as the one simple thing that they say. The
 * rules are few and general, and this is their data: for each {@link Role}, the terms that have it.
 *
 * @param terms IRIs, in which {@code *} stands for any text
 */
public record Modelling(Map<Role, List<String>> terms) {
  /** What a term can mean to the rules. All are predicates unless they say otherwise. */
  public enum Role {
    /** To a name that may be shown, or to a node that holds one. */
    NAMES,
    /** The same for a name that is matched and not shown. */
    SYNONYMS,
    /** The same for a code, which matches only as a whole. */
    IDENTIFIERS,
    GIVEN_NAMES,
    FAMILY_NAMES,
    /** To a node that holds a name, if that has no label. Their own literals are no names. */
    NAME_LINKS,
    /** From a node that holds a name, to its text. */
    NAME_TEXTS,
    /** From such a node to one that holds only a part of the name. */
    NAME_PARTS,
    /** The classes of such nodes whose name is not to be shown. */
    SECONDARY_NAMES,
    /** From a node without a name that stands for edges, to where they lead. */
    MEMBERS,
    /** The same, but only from a blank node. */
    OPERANDS,
    /** From a restriction to the predicate of the edge that it stands for. */
    ON_PROPERTY,
    /**
     * To a restriction that holds of the subject. Under any other predicate it says something else.
     */
    RESTRICTED_BY,
    /** The objects which say that a node no longer stands for its edge. */
    WITHDRAWN,
    /** From a node that only holds a quantity, a date or a text, to that. */
    VALUES,
    UNITS,
    /** To how far a quantity may be off. */
    MARGINS,
    /** To the ends of a span of time or of a range. */
    BEGINS,
    ENDS,
    /** To the parts of an address, in the order in which they are written. */
    ADDRESS_PARTS,
    /** The classes of nodes that hold one value, even if they have a label. */
    VALUE_CLASSES,
    /** To who recorded something and when, which does not make a value more than a value. */
    PROVENANCE,
    /** The classes of events, roles and attributions. */
    EVENT_CLASSES,
    /** From an event to the thing whose event it is. */
    PRINCIPALS,
    /** From an event or a role to who acts in it. */
    AGENTS,
    PLACES,
    TIMES,
    /** To the part that an agent plays. */
    ROLES,
    /** To the sort of event, measure or note that a node is. */
    KINDS,
    /** From an event to one that is part of it. */
    EVENT_PARTS,
    /** From an attribution to what it attributes. */
    ASSIGNED,
    /** From a node that is about a triple, and so neither a match nor the end of an edge. */
    ANNOTATIONS,
    /** The nodes that stand for nothing or for everything. */
    PLACEHOLDERS,
    /** From a node that is only another name of the object. */
    REDIRECTS,
    /** From a page that only lists others, and so is neither a match nor the end of an edge. */
    PAGES,
    /** The IRIs of the pages that are hidden too, where they are {@code schema:about} something. */
    SITELINKS,
    /** To and from a node that repeats an edge. An endpoint is not walked along them. */
    STATEMENTS,
    /** From an entity to its class, beside {@code rdf:type}. They make no edges. */
    TYPES,
    /** From a class to one above it, beside {@code rdfs:subClassOf}. */
    SUBCLASSES,
    /** To the same thing under another IRI, beside {@code owl:sameAs}. */
    IDENTITIES,
    /**
     * The classes whose members often bear a town's name without being it. Linking prefers the
     * town.
     */
    NAMED_AFTER_PLACES,
    /** From a term that is no longer in use. */
    DEPRECATED,
    /** To a text that mentions things rather than naming its subject. */
    NOTES,
    /** Those that would join everything to everything, and so make no edges. */
    CLASSIFIERS,
    /** To a heading that things are filed under. Their edges stay, but to share one says little. */
    TOPICS;

    /** Whether its terms are named to endpoints, and so must be whole IRIs. */
    public boolean takesWholeIris() {
      return this == IDENTITIES || this == TYPES || this == SUBCLASSES || this == CLASSIFIERS;
    }

    /** Its name in a configuration. */
    public String key() {
      return CaseUtils.toCamelCase(name(), false, '_');
    }
  }

  /** No rules: every triple is read as it is written. */
  public static final Modelling NONE = new Modelling(Map.of());

  public static final Modelling BUILT_IN = builtIn();

  private static final String SECURE_SCHEMA = "https://schema.org/";

  public Modelling {
    terms = Collections.unmodifiableMap(new TreeMap<>(terms));
  }

  private static Modelling builtIn() {
    Properties data = new Properties();
    try (InputStream in =
        requireNonNull(Modelling.class.getResourceAsStream("modelling.properties"))) {
      data.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Map<Role, List<String>> terms = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      List<String> iris = new ArrayList<>();
      for (String name : data.getProperty(role.key()).split(" ", -1)) {
        int colon = name.indexOf(':');
        String namespace = colon < 0 ? "" : data.getProperty("prefix." + name.substring(0, colon));
        iris.add(namespace == null ? Prefixes.expand(name) : namespace + name.substring(colon + 1));
      }
      terms.put(role, spellings(iris));
    }
    return new Modelling(terms);
  }

  /** These vocabularies, and more terms for one role. */
  public Modelling with(Role role, List<String> more) {
    Map<Role, List<String>> all = new HashMap<>(terms);
    all.put(role, Stream.concat(of(role).stream(), spellings(more).stream()).distinct().toList());
    return new Modelling(all);
  }

  /** Schema.org's terms are written with http and with https alike. */
  private static List<String> spellings(List<String> iris) {
    List<String> all = new ArrayList<>();
    for (String iri : iris) {
      all.add(iri);
      if (iri.startsWith(Vocabulary.SCHEMA)) {
        all.add(SECURE_SCHEMA + iri.substring(Vocabulary.SCHEMA.length()));
      }
    }
    return List.copyOf(all);
  }

  public List<String> of(Role role) {
    return terms.getOrDefault(role, List.of());
  }

  /** The predicates that give an entity's class. */
  public List<String> types() {
    return Stream.concat(Stream.of(Vocabulary.TYPE), of(Role.TYPES).stream()).distinct().toList();
  }

  /** The predicates that make two nodes twins, that of found links among them. */
  public List<String> identities() {
    return Stream.concat(
            Stream.of(Vocabulary.SAME_AS, Vocabulary.FOUND_LINK), of(Role.IDENTITIES).stream())
        .distinct()
        .toList();
  }

  public boolean isIdentity(String predicate) {
    return predicate.equals(Vocabulary.SAME_AS)
        || predicate.equals(Vocabulary.FOUND_LINK)
        || of(Role.IDENTITIES).contains(predicate);
  }

  /** The predicates that lead to a superclass. */
  public List<String> subclasses() {
    return Stream.concat(Stream.of(Vocabulary.SUBCLASS_OF), of(Role.SUBCLASSES).stream())
        .distinct()
        .toList();
  }

  /** The predicates whose objects are classes. */
  public List<String> intoClasses() {
    return Stream.concat(types().stream(), subclasses().stream()).toList();
  }

  /** Whether an IRI has a role. */
  public boolean has(Role role, String iri) {
    return of(role).stream().anyMatch(term -> matches(term, iri));
  }

  public boolean isOff() {
    return terms.isEmpty();
  }

  /** Whether an IRI is one of those that a term stands for. */
  public static boolean matches(String term, String iri) {
    return term.indexOf('*') < 0 ? term.equals(iri) : FilenameUtils.wildcardMatch(iri, term);
  }
}
