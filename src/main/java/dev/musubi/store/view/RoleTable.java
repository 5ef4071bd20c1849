package dev.musubi.store.view;

import static java.util.Objects.requireNonNull;

import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Store;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import dev.musubi.store.index.RelayIndex;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The terms of one store that have each {@link Role}: predicates by their ranks, and nodes by ids.
 */
final class RoleTable {
  private static final Set<Role> OF_NODES =
      EnumSet.of(
          Role.SECONDARY_NAMES,
          Role.WITHDRAWN,
          Role.PLACEHOLDERS,
          Role.VALUE_CLASSES,
          Role.EVENT_CLASSES);

  private final Map<Role, int[]> ordered = new EnumMap<>(Role.class);
  private final Map<Role, BitSet> sets = new EnumMap<>(Role.class);

  private final BitSet classing;
  private final BitSet naming;

  private RoleTable(Function<Role, int[]> terms, Store store) {
    for (Role role : Role.values()) {
      int[] found = terms.apply(role);
      BitSet set = new BitSet();
      Arrays.stream(found).forEach(set::set);
      ordered.put(role, found);
      sets.put(role, set);
    }
    classing = types(store.triples());
    naming = anyOf(Role.NAMES, Role.GIVEN_NAMES, Role.FAMILY_NAMES, Role.IDENTIFIERS);
    Arrays.stream(store.labelRanks()).forEach(naming::set);
  }

  /** Looks a modelling's terms up. A label predicate of the store has no further role as a name. */
  static RoleTable of(Modelling modelling, Store store) {
    Triples triples = store.triples();
    BitSet labels = triples.ranks(store.naming().labels());
    Map<String, Integer> predicates = new TreeMap<>();
    for (int rank = 0; rank < triples.predicates().size(); rank++) {
      if (!labels.get(rank)) {
        predicates.put(triples.predicateIri(rank), rank);
      }
    }
    Map<String, Integer> classes = modelling.isOff() ? Map.of() : classes(triples);
    Map<Role, int[]> found = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      found.put(
          role,
          role == Role.SITELINKS
              ? sitelinks(modelling, triples)
              : modelling.of(role).stream()
                  .flatMapToInt(
                      term ->
                          find(term, OF_NODES.contains(role) ? classes : predicates, role, triples))
                  .distinct()
                  .toArray());
    }
    if (!modelling.isOff()) {
      NamingProperties.add(store, modelling, found);
    }
    return new RoleTable(role -> requireNonNull(found.get(role)), store);
  }

  private static int[] sitelinks(Modelling modelling, Triples triples) {
    TermDictionary.Reader terms = triples.terms().reader();
    return Scaffolding.subjects(triples, triples.ranks(List.of(Vocabulary.ABOUT))).stream()
        .filter(
            id ->
                terms.term(id) instanceof Term.Iri iri
                    && modelling.has(Role.SITELINKS, iri.value()))
        .toArray();
  }

  private static IntStream find(
      String term, Map<String, Integer> known, Role role, Triples triples) {
    if (term.indexOf('*') >= 0) {
      return known.entrySet().stream()
          .filter(entry -> Modelling.matches(term, entry.getKey()))
          .mapToInt(Map.Entry::getValue);
    }
    return OF_NODES.contains(role)
        ? IntStream.of(triples.terms().id(new Term.Iri(term)))
            .filter(id -> id >= triples.firstNode())
        : Spellings.BUILT_IN.variants(term).stream()
            .filter(known::containsKey)
            .mapToInt(known::get);
  }

  private static Map<String, Integer> classes(Triples triples) {
    Map<String, Integer> classes = new TreeMap<>();
    int type = triples.rank(Vocabulary.TYPE);
    RelayIndex.Reader uses = triples.ops().reader();
    for (int id = triples.ops().firstKey(); type >= 0 && id < triples.endNode(); id++) {
      if (uses.open(id, type) && triples.terms().term(id) instanceof Term.Iri iri) {
        classes.put(iri.value(), id);
      }
    }
    return classes;
  }

  static RoleTable read(Sections sections, Store store) {
    return new RoleTable(role -> IdLists.read(sections.get(role.name())), store);
  }

  void write(Scratch scratch, Sections into) {
    ordered.forEach(
        (role, terms) -> into.put(role.name(), IdLists.write(Arrays.stream(terms), scratch)));
  }

  /** The terms with a role, in the order of the modelling. The caller must not change them. */
  int[] inOrder(Role role) {
    return requireNonNull(ordered.get(role));
  }

  /** The same as a set. */
  BitSet of(Role role) {
    return requireNonNull(sets.get(role));
  }

  boolean givesClass(int rank) {
    return classing.get(rank);
  }

  /** Whether a predicate leads to a name or an identifier, or to a part of a name. */
  boolean givesName(int rank) {
    return naming.get(rank);
  }

  /** The predicates whose objects are classes. */
  BitSet intoClasses(Triples triples) {
    BitSet ranks = anyOf(Role.TYPES, Role.SUBCLASSES);
    ranks.or(triples.ranks(Vocabulary.INTO_CLASSES));
    return ranks;
  }

  /** The terms with any of some roles, in a set of the caller's own. */
  BitSet anyOf(Role... roles) {
    BitSet all = new BitSet();
    Arrays.stream(roles).map(this::of).forEach(all::or);
    return all;
  }

  /** The ranks of the predicates that give an entity's class. */
  BitSet types(Triples triples) {
    BitSet ranks = triples.ranks(List.of(Vocabulary.TYPE));
    ranks.or(of(Role.TYPES));
    return ranks;
  }
}
