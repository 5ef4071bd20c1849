package dev.musubi.store.view;

import static java.util.Objects.requireNonNull;

import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Store;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.text.Languages;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The nodes of a store that are no entities, because they only serve to say something of others.
 */
public final class Scaffolding {
  /** What such a node is there for. It has the first of these that fits. */
  public enum Purpose {
    /** A cell of a list, an OWL restriction or a Wikibase statement. */
    EDGE,
    /** An OWL axiom, a reification or an RDF 1.2 reifier. */
    ANNOTATION,
    /** A SKOS-XL label, a CIDOC CRM appellation or a BIBFRAME title. */
    NAME,
    REDIRECT,
    /** A disambiguation page or a sitelink. */
    PAGE,
    /** The end of a list, or the class of all things. */
    PLACEHOLDER,
    /** A quantity, a span of time, an address or a note. */
    VALUE,
    /** A role or an attribution, which stands for one edge. */
    ROLE,
    /** A birth, a production or the like, which stands for several. */
    EVENT
  }

  private static final String NAMED_EVENTS = "namedEvents";

  private final Map<Purpose, BitSet> byPurpose = new EnumMap<>(Purpose.class);
  private final BitSet all = new BitSet();

  /** The events that are read as edges, and stay as nodes too since they have a name. */
  private final BitSet namedEvents = new BitSet();

  private Scaffolding() {
    Arrays.stream(Purpose.values()).forEach(purpose -> byPurpose.put(purpose, new BitSet()));
  }

  static Scaffolding find(Store store, RoleTable roles, boolean rulesOn, Consumer<String> notes) {
    Triples triples = store.triples();
    UnsoundStructures unsound = new UnsoundStructures(triples, notes);
    TermDictionary.Reader terms = triples.terms().reader();
    Scaffolding found = new Scaffolding();
    NameReader names =
        new NameReader(store, store.labelRanks(), triples.rank(Vocabulary.TYPE), roles, found);
    BitSet edges = subjects(triples, roles.anyOf(Role.OPERANDS, Role.ON_PROPERTY));
    retain(
        edges,
        id -> terms.term(id) instanceof Term.Blank && !isEvent(NodeFacts.of(id, triples, roles)));
    edges.or(subjects(triples, roles.of(Role.MEMBERS)));
    retain(edges, id -> !names.isNamed(id));
    edges.andNot(unsound.widelySharedLists(edges, roles.anyOf(Role.MEMBERS, Role.OPERANDS)));
    if (!edges.isEmpty()) {
      unsound.tellOfCircularLists();
    }
    found.add(Purpose.EDGE, edges);

    // A named class may be the complement of another, and is no less a class for it.
    BitSet annotations = subjects(triples, roles.of(Role.ANNOTATIONS));
    RelayIndex.Reader uses = triples.ops().reader();
    BitSet intoClasses = triples.ranks(Vocabulary.INTO_CLASSES);
    retain(
        annotations,
        id -> !(names.isNamed(id) && (uses.hasAny(id, intoClasses) || isClass(triples, id))));
    found.add(Purpose.ANNOTATION, annotations);

    BitSet holders = nameHolders(store, roles, names);
    holders.andNot(unsound.widelySharedNames(holders, roles.of(Role.SYNONYMS)));
    found.add(Purpose.NAME, holders);

    found.add(Purpose.REDIRECT, redirects(triples, roles, unsound));

    BitSet pages = subjects(triples, roles.of(Role.PAGES));
    pages.or(roles.of(Role.SITELINKS));
    found.add(Purpose.PAGE, pages);
    found.add(Purpose.PLACEHOLDER, roles.anyOf(Role.PLACEHOLDERS));
    if (rulesOn) {
      found.addNodesBetween(
          triples, roles, new TermNames(triples, names, new Languages(List.of())));
    }
    return found;
  }

  /** An event may have an agent as a role does, but has a time or a place as well. */
  private static boolean isEvent(NodeFacts node) {
    return node.isA(Role.EVENT_CLASSES)
        && node.with(Role.ROLES).isEmpty()
        && !(node.with(Role.TIMES).isEmpty() && node.with(Role.PLACES).isEmpty());
  }

  private void addNodesBetween(Triples triples, RoleTable roles, TermNames names) {
    BitSet candidates = mayLieBetween(triples, roles);
    candidates.andNot(all);
    BitSet values = WikibaseValues.unknownValues(triples);
    ValueNodes reader = new ValueNodes(triples, roles, names);
    for (int id = candidates.nextSetBit(0); id >= 0; id = candidates.nextSetBit(id + 1)) {
      values.set(
          id,
          id >= triples.ops().firstKey()
              && !reader.read(NodeFacts.of(id, triples, roles)).isEmpty());
    }
    add(Purpose.VALUE, values);
    candidates.andNot(all);
    EventNodes events = new EventNodes(triples, roles, all);
    candidates.stream().forEach(id -> events.consider(NodeFacts.of(id, triples, roles)));
    add(Purpose.ROLE, events.qualified);
    add(Purpose.EVENT, events.events);
    namedEvents.or(events.named);
  }

  /** The subjects that have no name, or one of the classes that a vocabulary lists. */
  private static BitSet mayLieBetween(Triples triples, RoleTable roles) {
    BitSet found = new BitSet();
    RelayIndex.Reader facts = triples.spo().reader();
    for (int id = triples.ops().firstKey(); id < triples.spo().endKey(); id++) {
      boolean isNamed = false;
      for (facts.open(id); !isNamed && facts.nextPredicate(); ) {
        isNamed = roles.givesName(facts.predicate());
      }
      found.set(id, !isNamed);
    }
    RelayIndex.Reader uses = triples.ops().reader();
    int type = triples.rank(Vocabulary.TYPE);
    roles.anyOf(Role.VALUE_CLASSES, Role.EVENT_CLASSES).stream()
        .forEach(listed -> uses.values(listed, type).forEach((int id) -> found.set(id)));
    return found;
  }

  private static boolean isClass(Triples triples, int id) {
    int owlClass = triples.terms().id(new Term.Iri(Vocabulary.OWL + "Class"));
    return triples.spo().reader().values(id, triples.rank(Vocabulary.TYPE)).contains(owlClass);
  }

  private static BitSet nameHolders(Store store, RoleTable roles, NameReader names) {
    Triples triples = store.triples();
    BitSet links = roles.anyOf(Role.NAMES, Role.SYNONYMS, Role.IDENTIFIERS);
    links.or(triples.ranks(store.naming().labels()));
    BitSet toUnnamed = roles.of(Role.NAME_LINKS);
    BitSet holders = new BitSet();
    RelayIndex.Reader uses = triples.ops().reader();
    for (int id = triples.ops().firstKey(); id < triples.spo().endKey(); id++) {
      for (uses.open(id); uses.nextPredicate(); ) {
        if ((links.get(uses.predicate()) || (toUnnamed.get(uses.predicate()) && !names.isNamed(id)))
            && uses.nextValue() != id
            && names.holdsName(id, uses.predicate())) {
          holders.set(id);
        }
      }
    }
    RelayIndex.Reader facts = triples.spo().reader();
    BitSet parts = new BitSet();
    for (int rank : roles.inOrder(Role.NAME_PARTS)) {
      holders.stream()
          .forEach(holder -> facts.values(holder, rank).forEach((int part) -> parts.set(part)));
    }
    holders.or(parts.get(0, triples.endNode()));
    return holders;
  }

  /** The nodes whose redirects end at other nodes. */
  private static BitSet redirects(Triples triples, RoleTable roles, UnsoundStructures unsound) {
    Redirects followed = new Redirects(triples, roles);
    BitSet sound = new BitSet();
    BitSet endless = new BitSet();
    BitSet starts = subjects(triples, roles.of(Role.REDIRECTS));
    for (int id = starts.nextSetBit(0); id >= 0; id = starts.nextSetBit(id + 1)) {
      IntList ends = followed.ends(id);
      if (ends.isEmpty()) {
        endless.set(id);
      } else if (!ends.contains(id)) {
        sound.set(id);
      }
    }
    unsound.tellOfEndlessRedirects(endless);
    return sound;
  }

  /** The subjects of any of some predicates. */
  static BitSet subjects(Triples triples, BitSet ranks) {
    BitSet subjects = new BitSet();
    ranks.stream().forEach(rank -> triples.predicates().forEachSubject(rank, subjects::set));
    return subjects;
  }

  static void retain(BitSet ids, IntPredicate kept) {
    for (int id = ids.nextSetBit(0); id >= 0; id = ids.nextSetBit(id + 1)) {
      ids.set(id, kept.test(id));
    }
  }

  private void add(Purpose purpose, BitSet ids) {
    ids.andNot(all);
    all.or(ids);
    byPurpose.put(purpose, ids);
  }

  static Scaffolding read(Sections sections) {
    Scaffolding read = new Scaffolding();
    for (Purpose purpose : Purpose.values()) {
      read.add(purpose, IdLists.readSet(sections.get(purpose.name())));
    }
    read.namedEvents.or(IdLists.readSet(sections.get(NAMED_EVENTS)));
    return read;
  }

  void write(Scratch scratch, Sections into) {
    byPurpose.forEach((purpose, ids) -> into.put(purpose.name(), IdLists.write(ids, scratch)));
    into.put(NAMED_EVENTS, IdLists.write(namedEvents, scratch));
  }

  public boolean has(int id) {
    return all.get(id);
  }

  public int count(Purpose purpose) {
    return of(purpose).cardinality();
  }

  BitSet of(Purpose purpose) {
    return requireNonNull(byPurpose.get(purpose));
  }

  /** Whether a node is read as an event, whether it is hidden or not. */
  boolean isEvent(int id) {
    return of(Purpose.EVENT).get(id) || namedEvents.get(id);
  }

  /** The nodes that triples are read through, or that are hidden. */
  IntStream ids() {
    return IntStream.concat(all.stream(), namedEvents.stream());
  }
}
