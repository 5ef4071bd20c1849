package dev.musubi.link.find;

import dev.musubi.link.QualifiedName;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.ValueKind;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.text.Folding;
import dev.musubi.text.lexicon.Language;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Reads what kind of thing an entity is, where it lies, and when it began and ended. */
final class TraitReader {
  private static final List<String> KIND_PREDICATES =
      List.of(
          Vocabulary.GN + "featureClass",
          Vocabulary.GN + "featureCode",
          Vocabulary.DCTERMS + "type",
          Vocabulary.DC + "type");
  private static final int MOST_PROMINENT = 12;

  private final Side side;
  private final Modelling modelling;
  private final RelayIndex.Reader out;
  private final RelayIndex.Reader in;
  private final BitSet classifying = new BitSet();
  private final BitSet unread;

  /** For each predicate, the event whose date it gives, or the empty string. */
  private final List<String> events = new ArrayList<>();

  private final int[] positionRanks = {-1, -1};
  private final BitSet positioning = new BitSet();
  private final Map<Integer, Boolean> namedAfterPlaces = new HashMap<>();

  /** A reader that makes nothing of the predicates in {@code unread}, such as those of names. */
  TraitReader(Side side, Modelling modelling, BitSet unread) {
    this.side = side;
    this.modelling = modelling;
    this.unread = unread;
    out = side.triples.spo().reader();
    in = side.triples.ops().reader();
    List<String> types = modelling.types();
    for (int rank = 0; rank < side.triples.predicates().size(); rank++) {
      String iri = side.triples.predicateIri(rank);
      String words = Iris.words(iri);
      int axis = words.matches("lat(itude)?") ? 0 : words.matches("long(itude)?") ? 1 : -1;
      if (axis >= 0 && (positionRanks[axis] < 0 || iri.startsWith(Vocabulary.GEO))) {
        positionRanks[axis] = rank;
      }
      positioning.set(rank, axis >= 0);
      events.add(eventOf(words));
      classifying.set(rank, types.contains(iri) || KIND_PREDICATES.contains(iri));
    }
  }

  /**
   * "Year of birth", "birth date" and "born" are all of a birth. A plain "date" may be of anything.
   */
  private static String eventOf(String predicate) {
    Language english = Language.known().get(0);
    List<String> words =
        Arrays.stream(StringUtils.split(Folding.fold(predicate)))
            .filter(word -> !english.isFunctionWord(word) && !english.has("means.when", word))
            .toList();
    return words.size() == 1
        ? english.lexicon().meaning(words.get(0)).listed().stream().findFirst().orElse(words.get(0))
        : "";
  }

  /** The years in an entity's dates, by their events. */
  Map<String, IntList> years(int id) {
    Map<String, IntList> years = new HashMap<>(0);
    for (out.open(id); out.nextPredicate(); ) {
      String event = events.get(out.predicate());
      while (Language.known().get(0).has("link.events", event) && out.hasValue()) {
        int value = out.nextValue();
        if (side.triples.terms().isLiteral(value)
            && side.term(value) instanceof Term.Literal date
            && date.text().matches("\\d{4}(-.*)?")) {
          years
              .computeIfAbsent(event, unused -> new IntArrayList(1))
              .add(Integer.parseInt(date.text().substring(0, 4)));
        }
      }
    }
    return years.isEmpty() ? Map.of() : years;
  }

  /** Whether a predicate gives kinds or positions. */
  boolean reads(int rank) {
    return classifying.get(rank) || positioning.get(rank);
  }

  /**
   * An entity's commonest and its rarest class. One with no class is known by the word in brackets
   * after its name, or else by the predicate that it has most of: what many were born in is a
   * place.
   */
  Profile.Kind kind(int id) {
    int broad = -1;
    int narrow = -1;
    int largest = 0;
    int smallest = Integer.MAX_VALUE;
    for (out.open(id); out.nextPredicate(); ) {
      while (classifying.get(out.predicate()) && out.hasValue()) {
        int type = out.nextValue();
        int size = in.open(type, out.predicate()) ? in.count() : 0;
        broad = size > largest ? type : broad;
        narrow = size < smallest ? type : narrow;
        largest = Math.max(largest, size);
        smallest = Math.min(smallest, size);
      }
    }
    int facts = 0;
    int main = 0;
    long most = 0;
    for (RelayIndex.Reader row : List.of(out, in)) {
      for (row.open(id); row.nextPredicate(); ) {
        facts += row.count();
        long weight =
            (long) row.count() << Integer.SIZE
                | Math.min(Integer.MAX_VALUE, side.triples.predicates().triples(row.predicate()));
        if (!unread.get(row.predicate()) && weight > most) {
          most = weight;
          main = 2 * row.predicate() + (row.equals(in) ? 2 : 1);
        }
      }
    }
    int prominence = (int) Math.min(MOST_PROMINENT, 2 * Math.log1p(facts));
    Optional<String> bracketed = bracketedWord(id);
    if (broad >= 0) {
      return new Profile.Kind(
          broad, narrow, prominence, isNamedAfterPlaces(narrow), bracketed.isPresent());
    }
    int unclassified = -1 - bracketed.map(word -> word.hashCode() >>> 1).orElse(main);
    return new Profile.Kind(unclassified, unclassified, prominence, false, bracketed.isPresent());
  }

  private Optional<String> bracketedWord(int id) {
    NameForm[] names = side.names(id);
    return names.length < 2 || !names[1].isMain()
        ? Optional.empty()
        : QualifiedName.of(side.nameTexts(id).get(0))
            .filter(QualifiedName::isBracketed)
            .map(parts -> StringUtils.substringAfterLast(" " + parts.qualifiers().get(0), ' '))
            .filter(
                word ->
                    StringUtils.isAllLowerCase(word)
                        && !Language.known().get(0).has("places", word));
  }

  private boolean isNamedAfterPlaces(int type) {
    return namedAfterPlaces.computeIfAbsent(
        type,
        id ->
            side.term(id) instanceof Term.Iri iri
                && modelling.has(Modelling.Role.NAMED_AFTER_PLACES, iri.value()));
  }

  Profile.@Nullable Position position(int id) {
    double latitude = degrees(id, positionRanks[0]);
    double longitude = degrees(id, positionRanks[1]);
    return Double.isFinite(latitude + longitude) ? new Profile.Position(latitude, longitude) : null;
  }

  private double degrees(int id, int rank) {
    return rank >= 0
            && out.open(id, rank)
            && side.term(out.nextValue()) instanceof Term.Literal literal
            && ValueKind.isNumber(literal.text())
        ? Double.parseDouble(literal.text())
        : Double.NaN;
  }
}
