package dev.musubi.store.view;

import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Store;
import dev.musubi.store.Triples;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import dev.musubi.store.index.KeyIndex;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.index.TextIndex;
import dev.musubi.text.FoldedLabel;
import dev.musubi.text.LooseName;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Works out the {@link StoreView} of a store, in time linear in its size and in bounded memory. */
public final class ViewBuilder {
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
    scaffolding = Scaffolding.find(store, roles, notes);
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
    ChangedRows.write(
        written,
        scaffolding,
        new SimpleEdges(written, roles, scaffolding),
        scratch,
        memory,
        sections.under(StoreView.ROWS));
    Triples read = ChangedRows.read(written, sections.under(StoreView.ROWS));
    writeNames(read);
    writeVocabulary(read);
    BitSet naming = roles.anyOf(Role.NAMES, Role.SYNONYMS);
    Arrays.stream(store.labelRanks()).forEach(naming::set);
    sections.put(
        StoreView.SUMMARY, new SummaryCounter(read, roles.types(read), naming).count(scratch));
    sections.put(StoreView.DEPRECATED, IdLists.write(deprecated(), scratch));
    return sections;
  }

  private void writeNames(Triples read) {
    BitSet mayBeRenamed =
        Scaffolding.subjects(
            written,
            roles.anyOf(
                Role.NAMES, Role.SYNONYMS, Role.IDENTIFIERS, Role.GIVEN_NAMES, Role.FAMILY_NAMES));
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
      for (Name name : all) {
        if (name.kind() == Name.Kind.SHOWN || name.kind() == Name.Kind.SYNONYM) {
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
