package dev.musubi.store.view;

import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Ontologies;
import dev.musubi.rdf.SchemaSummary;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.rdf.WrittenPattern;
import dev.musubi.store.Store;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.AppendedTerms;
import dev.musubi.store.file.Cursor;
import dev.musubi.store.file.SectionFile;
import dev.musubi.store.file.Sections;
import dev.musubi.store.index.KeyIndex;
import dev.musubi.store.index.TextIndex;
import dev.musubi.text.Languages;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A store as a search reads it. It is immutable, and safe to share between threads. */
public final class StoreView {
  /**
   * The file that {@link ViewBuilder}'s sections are cached in. A change to a rule needs a new
   * version.
   */
  public static final SectionFile FORMAT = new SectionFile("KFVIEW\r\n", 6);

  private static final int FEW_NODES = 20_000;

  static final String ROLES = "roles";
  static final String SCAFFOLDING = "scaffolding";
  static final String ROWS = "rows";
  static final String TERMS = "terms";
  static final String SYNONYMS = "synonyms";
  static final String VALUES = "values";
  static final String CLEANED = "cleaned";
  static final String NAMES = "names";
  static final String KEYS = "keys";
  static final String VOCABULARY = "vocabulary";
  static final String RENAMED = "renamed";
  static final String SIGNED = "signed";
  static final String DEPRECATED = "deprecated";
  static final String CENSUS = "census";
  static final String SUMMARY = "summary";
  static final String RULES_ON = "rulesOn";

  private final Store store;
  private final Sections sections;
  private final Triples triples;
  private final RoleTable roles;
  private final Scaffolding scaffolding;
  private final List<TextIndex> names;
  private final List<TextIndex> vocabulary;
  private final List<TextIndex> values;
  private final Map<Integer, List<WrittenPattern>> patterns;
  private final Map<String, List<String>> synonyms = new HashMap<>();
  private final BitSet changed;
  private final BitSet cleaned;
  private final KeyIndex keys;
  private final BitSet renamed;
  private final BitSet signed;
  private final BitSet deprecated;
  private final boolean rulesOn;
  private final boolean mayHaveQualifiers;
  private final int[] labelRanks;
  private final int type;
  private final BitSet nameRanks;

  public StoreView(Store store, Sections sections) {
    this.store = store;
    this.sections = sections;
    triples =
        ChangedRows.read(
            store.triples(), new AppendedTerms(sections.under(TERMS)), sections.under(ROWS));
    changed = ChangedRows.subjects(sections.under(ROWS));
    patterns = ChangedRows.patterns(sections.under(ROWS));
    for (Cursor in = sections.get(SYNONYMS).cursor(0); in.hasMore(); ) {
      synonyms
          .computeIfAbsent(in.readString(), predicate -> new ArrayList<>())
          .add(in.readString());
    }
    values = withAny(store.values(), new TextIndex(sections.under(VALUES)));
    cleaned = IdLists.readSet(sections.get(CLEANED));
    roles = RoleTable.read(sections.under(ROLES), store);
    scaffolding = Scaffolding.read(sections.under(SCAFFOLDING));
    names = withAny(store.labels(), new TextIndex(sections.under(NAMES)));
    vocabulary = withAny(store.vocabulary(), new TextIndex(sections.under(VOCABULARY)));
    keys = new KeyIndex(sections.under(KEYS));
    renamed = IdLists.readSet(sections.get(RENAMED));
    signed = IdLists.readSet(sections.get(SIGNED));
    deprecated = IdLists.readSet(sections.get(DEPRECATED));
    rulesOn = IdLists.read(sections.get(RULES_ON))[0] == 1;
    mayHaveQualifiers =
        Stream.of(
                Scaffolding.Purpose.EDGE,
                Scaffolding.Purpose.ROLE,
                Scaffolding.Purpose.VALUE,
                Scaffolding.Purpose.EVENT)
            .anyMatch(purpose -> !scaffolding.of(purpose).isEmpty());
    labelRanks = store.labelRanks();
    type = store.triples().rank(Vocabulary.TYPE);
    nameRanks = roles.anyOf(Role.NAMES, Role.SYNONYMS);
    Arrays.stream(labelRanks).forEach(nameRanks::set);
  }

  private static List<TextIndex> withAny(TextIndex own, TextIndex further) {
    return further.size() == 0 ? List.of(own) : List.of(own, further);
  }

  /** The store as it is written. */
  public Store store() {
    return store;
  }

  /** The triples as they are read. None has a node of the scaffolding at either end. */
  public Triples triples() {
    return triples;
  }

  /** Whether the rules change no triple. */
  public boolean isAsWritten() {
    return changed.isEmpty();
  }

  /** Whether any triple is read through a node that could say more of it. */
  public boolean mayHaveQualifiers() {
    return mayHaveQualifiers;
  }

  public Scaffolding scaffolding() {
    return scaffolding;
  }

  /** From names to nodes. The store's own index has those of the scaffolding too. */
  public List<TextIndex> names() {
    return names;
  }

  /** From the text of short literals, other than labels, to their ids. */
  public List<TextIndex> values() {
    return values;
  }

  /** Whether a label of a node has markup, whose tags the store's index took for words. */
  public boolean hasMarkup(int id) {
    return cleaned.get(id);
  }

  /** The other names of the predicates that the rules make, by their IRIs. */
  public Map<String, List<String>> derivedSynonyms() {
    return Collections.unmodifiableMap(synonyms);
  }

  /** The ways in which a predicate is written, other than as itself. */
  public List<WrittenPattern> patterns(String predicate) {
    return patterns.isEmpty()
        ? List.of()
        : patterns.getOrDefault(triples.terms().id(new Term.Iri(predicate)), List.of());
  }

  /** From the names of predicates and classes to their ids. */
  public List<TextIndex> vocabulary() {
    return vocabulary;
  }

  /**
   * From the {@linkplain LooseName#keys keys} of all names, identifiers included, to their nodes.
   */
  public KeyIndex keys() {
    return keys;
  }

  /** Whether a name of a node {@linkplain LooseName#hasSigns has signs}. */
  public boolean hasSigns(int id) {
    return signed.get(id);
  }

  public boolean isDeprecated(int id) {
    return deprecated.get(id);
  }

  public int countDeprecated() {
    return deprecated.cardinality();
  }

  /** The ranks of the predicates whose objects are classes. */
  public BitSet intoClasses() {
    return roles.intoClasses(triples);
  }

  /** Whether the literals of a predicate are names, and so no values. */
  public boolean givesNames(int rank) {
    return nameRanks.get(rank);
  }

  /** Whether they mention things rather than saying what their subject is. */
  public boolean givesNotes(int rank) {
    return roles.of(Role.NOTES).get(rank);
  }

  /** The ranks of the predicates that give an entity's class. */
  public BitSet types() {
    return roles.types(triples);
  }

  /** Whether it is small, or a fair part of its nodes have a class. */
  public boolean hasTellingClasses() {
    int nodes = triples.endNode() - triples.firstNode();
    return nodes < FEW_NODES
        || types().stream().mapToLong(triples.predicates()::distinctSubjects).sum() >= nodes / 5;
  }

  /** Whether the modelling rules give a predicate the role of {@code owl:sameAs}. */
  public boolean isIdentity(int rank) {
    return roles.of(Role.IDENTITIES).get(rank);
  }

  public boolean leadsToTopics(int rank) {
    return roles.of(Role.TOPICS).get(rank);
  }

  public NameCensus census() {
    return NameCensus.read(sections.get(CENSUS));
  }

  public Ontologies ontologies() {
    return new OntologyReader(triples).read();
  }

  /** Which predicates join which groups of nodes. Each call reads it anew. */
  public SchemaSummary summary() {
    return SummaryCounter.read(sections.get(SUMMARY), triples);
  }

  /** Text that differs between views that differ. */
  public String fingerprint() {
    return store.fingerprint() + " " + SectionFile.fingerprint(sections);
  }

  /** The bytes that it adds to the store's. */
  public long size() {
    return sections.size();
  }

  /**
   * Reads the names of one node after another, the one best for display first. For one thread.
   *
   * @param withIris whether to include the names that are read from an IRI
   */
  public IntFunction<List<Name>> nameReader(boolean withIris) {
    return nameReader(withIris, null);
  }

  private IntFunction<List<Name>> nameReader(boolean withIris, @Nullable Languages shownTo) {
    NameReader reader = new NameReader(store, labelRanks, type, roles, scaffolding);
    return id -> {
      List<Name> all = new ArrayList<>(2);
      if (shownTo == null) {
        reader.labels(id, all::add);
      } else {
        reader.shownLabels(id, shownTo, all::add);
      }
      Name inIri = withIris ? reader.nameInIri(id, !all.isEmpty(), rulesOn) : null;
      if (renamed.get(id)) {
        reader.furtherNames(id, all::add);
      }
      if (inIri != null) {
        all.add(inIri);
      }
      return all;
    };
  }

  /**
   * As {@link #nameReader}, without the labels that a reader of some languages would not be shown.
   */
  public IntFunction<List<Name>> shownNameReader(Languages languages) {
    return nameReader(false, languages);
  }

  /** What lies behind the triples of a subject, unless they are all written as they are read. */
  public Optional<EdgeOrigins> origins(int subject, Languages languages) {
    return changed.get(subject)
        ? Optional.of(
            new EdgeOrigins(subject, store.triples(), roles, scaffolding, termNames(languages)))
        : Optional.empty();
  }

  /** What to call a node that has no name, if anything tells what it is. */
  public Optional<String> description(int id, Languages languages) {
    return NodeDescription.of(NodeFacts.of(id, triples, roles), termNames(languages));
  }

  private TermNames termNames(Languages languages) {
    return new TermNames(
        triples, new NameReader(store, labelRanks, type, roles, scaffolding), languages);
  }
}
