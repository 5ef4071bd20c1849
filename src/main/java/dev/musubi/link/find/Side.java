package dev.musubi.link.find;

import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Term;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.view.Name;
import dev.musubi.store.view.StoreView;
import dev.musubi.table.TableIris;
import dev.musubi.text.Folding;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One of the two sources: the entities that can be linked, by the ids of its store, and their
 * names.
 */
final class Side {
  private static final NameForm[] NAMELESS = {};
  private static final int MOST_NAMES = 40;

  /**
   * A source counts as having so many more entities, since in a short list everything looks common.
   */
  private static final int UNSEEN = 50;

  /** The end of an IRI that is no name, although it is not all digits: "person12a". */
  private static final Pattern KEY = Pattern.compile("[^ ]*\\d[^ ]*");

  final StoreView view;
  final Triples triples;
  final WordTable words;

  /** The entities that may get a link. */
  final BitSet entities = new BitSet();

  private final NameForm[][] names;
  private final IntFunction<List<Name>> nameReader;
  private final TermDictionary.Reader terms;
  private final RelayIndex.Reader facts;
  private final BitSet nameParts = new BitSet();
  private final ProfileReader profileReader;
  private final @Nullable Profile[] profiles;
  private final Long2IntOpenHashMap featureCounts = new Long2IntOpenHashMap();
  private final boolean hasTables;
  private int profiled;

  Side(StoreView view, Modelling modelling, WordTable words, Runnable afterEntity) {
    this.view = view;
    this.words = words;
    triples = view.triples();
    hasTables = !view.store().tables().isEmpty();
    names = new NameForm[triples.endNode()][];
    Arrays.fill(names, NAMELESS);
    profiles = new Profile[names.length];
    nameReader = view.nameReader(true);
    terms = triples.terms().reader();
    facts = triples.spo().reader();
    for (int rank = 0; rank < triples.predicates().size(); rank++) {
      nameParts.set(rank, isCalledName(triples.predicateIri(rank)));
    }
    RelayIndex.Reader uses = triples.ops().reader();
    BitSet types = view.types();
    for (int id = triples.firstNode(); id < names.length; id++) {
      afterEntity.run();
      if (!view.scaffolding().has(id)) {
        names[id] = forms(nameTexts(id));
        boolean isTerm =
            triples.predicates().rank(id) != PredicateTable.ABSENT || uses.hasAny(id, types);
        entities.set(
            id,
            !isTerm
                && !view.isDeprecated(id)
                && terms.term(id) instanceof Term.Iri iri
                && !isSchema(iri.value()));
      }
    }
    profileReader = new ProfileReader(this, modelling);
  }

  /** The terms of RDF itself, and the columns and classes of tables, are no things in the world. */
  private static boolean isSchema(String iri) {
    return iri.startsWith("http://www.w3.org/")
        || (TableIris.isOfTable(iri) && (iri.contains("#") || !iri.contains("/")));
  }

  private static boolean isCalledName(String predicate) {
    String words = Folding.fold(Iris.words(predicate));
    return words.endsWith("name") || words.equals("title");
  }

  /** The id of a node under any spelling of its IRI, or -1. */
  int find(String iri, Spellings spellings) {
    return spellings.variants(iri).stream()
        .mapToInt(variant -> triples.terms().id(new Term.Iri(variant)))
        .filter(id -> id >= triples.firstNode() && id < end())
        .findFirst()
        .orElse(-1);
  }

  String label(int id) {
    return nameTexts(id).stream().findFirst().orElseGet(() -> Iris.name(iri(id)));
  }

  /**
   * An entity's names, the main one first. One that the data gives no label may still have a
   * "name".
   */
  List<String> nameTexts(int id) {
    List<String> texts = new ArrayList<>(2);
    String inIri = null;
    for (Name name : nameReader.apply(id)) {
      if (name.kind() == Name.Kind.OF_IRI) {
        inIri = name.text();
      } else if (name.kind() != Name.Kind.IDENTIFIER && texts.size() < MOST_NAMES) {
        texts.add(name.text());
      }
    }
    if (texts.isEmpty()) {
      List<String> parts = new ArrayList<>();
      boolean isDescribed = false;
      for (facts.open(id); facts.nextPredicate(); ) {
        isDescribed = true;
        if (nameParts.get(facts.predicate())
            && terms.term(facts.nextValue()) instanceof Term.Literal literal) {
          parts.add(literal.text());
        }
      }
      if (!parts.isEmpty()) {
        texts.add(String.join(" ", parts));
      } else if (inIri != null
          && !Iris.isCode(inIri)
          && !(isDescribed && KEY.matcher(inIri).matches())) {
        texts.add(inIri);
      }
    }
    return texts;
  }

  private NameForm[] forms(List<String> texts) {
    List<NameForm> forms = new ArrayList<>(texts.size());
    for (int i = 0; i < texts.size(); i++) {
      NameForm.of(
          texts.get(i),
          i == 0,
          words,
          form -> {
            if (forms.stream().noneMatch(form::isSameAs)) {
              forms.add(form);
            }
          });
    }
    return forms.toArray(NAMELESS);
  }

  NameForm[] names(int id) {
    return names[id];
  }

  /**
   * The number of the table that an entity is a row of. All entities that are no rows share one
   * number.
   */
  int table(int id) {
    return hasTables ? profile(id).kind.broad() : 0;
  }

  /** Whether an entity is only a name that some cells of a table hold. */
  boolean isOnlyName(int id) {
    return hasTables && TableIris.isName(iri(id));
  }

  /** One more than the greatest id of a node. */
  int end() {
    return names.length;
  }

  Term term(int id) {
    return terms.term(id);
  }

  String iri(int id) {
    return ((Term.Iri) term(id)).value();
  }

  ProfileReader profileReader() {
    return profileReader;
  }

  /** An entity's profile. It is read when first asked for, and then counts towards what is rare. */
  Profile profile(int id) {
    Profile profile = profiles[id];
    if (profile == null) {
      profile = profileReader.read(id);
      profiles[id] = profile;
      profiled++;
      long previous = -1;
      for (long feature : profile.features) {
        if (Features.withoutAttribute(feature) != previous) {
          previous = Features.withoutAttribute(feature);
          featureCounts.addTo(previous, 1);
        }
      }
    }
    return profile;
  }

  /** Whether just one of the profiles has a feature. */
  boolean isUnique(long feature) {
    return featureCounts.get(feature) == 1;
  }

  /** How unlikely it is that some entity has a feature by chance, as a logarithm. */
  double rarity(long feature) {
    return rarityOf(featureCounts.get(feature));
  }

  /** The same for something that so many have. */
  double rarityOf(int count) {
    return Math.log((profiled + UNSEEN) / (Math.min(profiled, count) + 0.5));
  }
}
