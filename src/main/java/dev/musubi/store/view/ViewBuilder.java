package dev.musubi.store.view;

import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.KnownTerms;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Store;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.AppendedTerms;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import dev.musubi.store.index.KeyIndex;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.index.TextIndex;
import dev.musubi.text.FoldedLabel;
import dev.musubi.text.Identifier;
import dev.musubi.text.Languages;
import dev.musubi.text.LooseName;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Works out the {@link StoreView} of a store, in time linear in its size and in bounded memory. */
public final class ViewBuilder {
  /** An address is longer than most values, and is still looked for by its parts. */
  private static final int LONGEST_VALUE = 200;

  private final Store store;
  private final Triples written;
  private final Modelling modelling;
  private final Scratch scratch;
  private final long memory;
  private final RoleTable roles;
  private final NameReader names;
  private final Scaffolding scaffolding;
  private final Sections sections = new Sections();

  /** The nodes that the rules give a name. */
  private final BitSet renamed = new BitSet();

  private ViewBuilder(
      Store store, Modelling modelling, Scratch scratch, long memory, Consumer<String> notes) {
    this.store = store;
    this.modelling = modelling;
    this.scratch = scratch;
    this.memory = memory;
    written = store.triples();
    roles = RoleTable.of(modelling, store);
    scaffolding = Scaffolding.find(store, roles, !modelling.isOff(), notes);
    names =
        new NameReader(
            store, store.labelRanks(), written.rank(Vocabulary.TYPE), roles, scaffolding);
  }

  /**
   * The sections that a view is opened from.
   *
   * @param memory about how many bytes of heap to work in
   * @param notes hears of what cannot be read as it was meant
   */
  public static Sections build(
      Store store, Modelling modelling, Scratch scratch, long memory, Consumer<String> notes) {
    return new ViewBuilder(store, modelling, scratch, memory, notes).build();
  }

  private Sections build() {
    roles.write(scratch, sections.under(StoreView.ROLES));
    scaffolding.write(scratch, sections.under(StoreView.SCAFFOLDING));
    AppendedTerms.Writer terms = new AppendedTerms.Writer(scratch);
    DerivedIds ids = new DerivedIds(written.terms(), terms::add);
    TermNames termNames = new TermNames(written, names, new Languages(List.of()));
    ChangedRows.write(
        written,
        roles,
        scaffolding,
        new SimpleEdges(written, roles, scaffolding, termNames, ids),
        scratch,
        memory,
        sections.under(StoreView.ROWS));
    terms.finish(sections.under(StoreView.TERMS));
    AppendedTerms derived = new AppendedTerms(sections.under(StoreView.TERMS));
    Triples read = ChangedRows.read(written, derived, sections.under(StoreView.ROWS));
    writeSynonyms(ids);
    writeValues(read, derived.size());
    writeNames(read);
    writeVocabulary(read);
    BitSet naming = roles.anyOf(Role.NAMES, Role.SYNONYMS);
    Arrays.stream(store.labelRanks()).forEach(naming::set);
    sections.put(
        StoreView.SUMMARY, new SummaryCounter(read, roles.types(read), naming).count(scratch));
    sections.put(StoreView.DEPRECATED, IdLists.write(deprecated(), scratch));
    return sections;
  }

  private void writeSynonyms(DerivedIds ids) {
    Output out = scratch.newOutput();
    new TreeMap<>(ids.synonyms)
        .forEach(
            (id, others) -> {
              for (String other : others) {
                out.writeString(Derived.predicate(ids.nameOf(id).orElseThrow()));
                out.writeString(other);
              }
            });
    sections.put(StoreView.SYNONYMS, out.finish());
  }

  /** Indexes the literals that the rules have made. */
  private void writeValues(Triples read, int derived) {
    TextIndex.Writer index = new TextIndex.Writer(scratch, memory / 2);
    for (int id = written.terms().size();
        id < written.terms().size() + derived && !read.equals(written);
        id++) {
      if (read.terms().term(id) instanceof Term.Literal literal
          && Derived.shown(literal).length() <= LONGEST_VALUE) {
        index.add(FoldedLabel.of(Derived.shown(literal)), id);
      }
    }
    index.finish(sections.under(StoreView.VALUES));
  }

  private void writeNames(Triples read) {
    BitSet mayBeRenamed =
        Scaffolding.subjects(
            written,
            roles.anyOf(
                Role.NAMES,
                Role.NAME_LINKS,
                Role.SYNONYMS,
                Role.IDENTIFIERS,
                Role.GIVEN_NAMES,
                Role.FAMILY_NAMES));
    Redirects redirects = new Redirects(written, roles);
    scaffolding.of(Scaffolding.Purpose.REDIRECT).stream()
        .flatMap(id -> redirects.ends(id).intStream())
        .forEach(mayBeRenamed::set);
    RelayIndex.Reader uses = written.ops().reader();
    for (int rank : store.labelRanks()) {
      scaffolding.of(Scaffolding.Purpose.NAME).stream()
          .forEach(holder -> uses.values(holder, rank).forEach((int id) -> mayBeRenamed.set(id)));
    }

    TextIndex.Writer texts = new TextIndex.Writer(scratch, memory / 2);
    KeyIndex.Writer keys = new KeyIndex.Writer(scratch, memory / 2, written.endNode());
    BitSet signed = new BitSet();
    BitSet cleaned = new BitSet();
    TermDictionary.Reader terms = written.terms().reader();
    NameCensus census = new NameCensus();
    RelayIndex.Reader described = read.spo().reader();
    List<Name> all = new ArrayList<>();
    for (int node = written.firstNode(); node < written.endNode(); node++) {
      int id = node;
      if (scaffolding.has(id)) {
        continue;
      }
      all.clear();
      names.labels(id, all::add);
      int labels = all.size();
      if (mayBeRenamed.get(id)) {
        names.furtherNames(id, all::add);
        renamed.set(id, all.size() > labels);
      }
      described.open(id);
      census.add(all, described.nextPredicate());
      Optional.ofNullable(names.nameInIri(id, labels > 0, !modelling.isOff())).ifPresent(all::add);
      if (terms.term(id) instanceof Term.Iri iri) {
        Identifier.inAddress(iri.value()).ifPresent(identifier -> keys.add(identifier.key(), id));
      }
      cleaned.set(
          id, all.stream().anyMatch(name -> name.kind() == Name.Kind.LABEL && name.isCleaned()));
      for (Name name : all) {
        if (name.kind() == Name.Kind.IDENTIFIER) {
          Identifier.of(name.text()).ifPresent(identifier -> keys.add(identifier.key(), id));
        } else if (name.kind() == Name.Kind.SHOWN
            || name.kind() == Name.Kind.SYNONYM
            || cleaned.get(id)) {
          texts.add(FoldedLabel.of(name.text()), id);
        }

        for (LooseName loose : LooseName.ofLabel(name.text())) {
          loose.keys(key -> keys.add(key, id));
          if (loose.hasSigns()) {
            signed.set(id);
          }
        }
      }
    }
    texts.finish(sections.under(StoreView.NAMES));
    keys.finish(sections.under(StoreView.KEYS));
    sections.put(StoreView.RENAMED, IdLists.write(renamed, scratch));
    sections.put(StoreView.SIGNED, IdLists.write(signed, scratch));
    sections.put(StoreView.CLEANED, IdLists.write(cleaned, scratch));
    sections.put(StoreView.CENSUS, census.write(scratch));
    sections.put(
        StoreView.RULES_ON, IdLists.write(IntStream.of(modelling.isOff() ? 0 : 1), scratch));
  }

  /** Indexes the names of predicates and classes that the store's own index lacks. */
  private void writeVocabulary(Triples read) {
    TextIndex.Writer index = new TextIndex.Writer(scratch, memory / 2);
    for (int rank = 0; rank < read.predicates().size() && !modelling.isOff(); rank++) {
      int id = read.predicates().id(rank);
      Consumer<Name> add = name -> index.add(FoldedLabel.of(name.text()), id);
      String iri = read.predicateIri(rank);
      int bearer = written.terms().id(new Term.Iri(Vocabulary.labelBearer(iri)));
      if (bearer != id || rank >= written.predicates().size()) {
        index.add(FoldedLabel.of(Iris.words(iri)), id);
        names.labels(bearer, add);
      }
      KnownTerms.name(iri).ifPresent(name -> index.add(FoldedLabel.of(name), id));
      for (int wider : widerProperties(id)) {
        names.labels(wider, add);
        if (written.terms().term(wider) instanceof Term.Iri above) {
          index.add(FoldedLabel.of(Iris.words(above.value())), id);
        }
      }
    }
    BitSet intoClasses = roles.intoClasses(read);
    RelayIndex.Reader uses = read.ops().reader();
    BitSet intoOwnClasses = roles.anyOf(Role.TYPES, Role.SUBCLASSES);
    for (int node = read.ops().firstKey();
        !intoOwnClasses.isEmpty() && node < read.endNode();
        node++) {
      int id = node;
      if (uses.hasAny(id, intoOwnClasses)) {
        names.labels(id, name -> index.add(FoldedLabel.of(name.text()), id));
      }
    }
    for (int node = renamed.nextSetBit(0); node >= 0; node = renamed.nextSetBit(node + 1)) {
      int id = node;
      if (read.predicates().rank(id) != PredicateTable.ABSENT || uses.hasAny(id, intoClasses)) {
        names.furtherNames(
            id,
            name -> {
              if (name.kind() != Name.Kind.IDENTIFIER) {
                index.add(FoldedLabel.of(name.text()), id);
              }
            });
      }
    }
    index.finish(sections.under(StoreView.VOCABULARY));
  }

  /** The ids of the predicates that one is declared a sub-property of, in any number of steps. */
  private IntSet widerProperties(int predicate) {
    int subProperty = written.rank(Vocabulary.SUB_PROPERTY_OF);
    RelayIndex.Reader facts = written.spo().reader();
    IntSet found = new IntLinkedOpenHashSet();
    for (IntArrayList open = IntArrayList.of(predicate); subProperty >= 0 && !open.isEmpty(); ) {
      facts.values(open.popInt(), subProperty).intStream().filter(found::add).forEach(open::add);
    }
    return found;
  }

  private BitSet deprecated() {
    BitSet ranks = roles.of(Role.DEPRECATED);
    BitSet deprecated = Scaffolding.subjects(written, ranks);
    RelayIndex.Reader facts = written.spo().reader();
    Scaffolding.retain(
        deprecated,
        id ->
            ranks.stream()
                .flatMap(rank -> facts.values(id, rank).intStream())
                .anyMatch(
                    value ->
                        !(written.terms().term(value) instanceof Term.Literal flag
                            && flag.text().matches("(?i)false|0"))));
    return deprecated;
  }
}
