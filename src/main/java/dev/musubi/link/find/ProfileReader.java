package dev.musubi.link.find;

import dev.musubi.link.QualifiedName;
import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.KnownTerms;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Triples;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.text.Folding;
import dev.musubi.text.lexicon.Language;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads the profiles of one source. An attribute is a predicate in one direction. A neighbour
 * counts by its name, and one without a name by its own values, under the attribute that joins both
 * steps.
 */
final class ProfileReader {
  /** The attribute of what follows a name's comma or stands in its brackets. */
  static final int QUALIFIER = 0;

  /** The attribute of the words of an entity's names. */
  static final int NAME = 1;

  /** A predicate with more values than this at one node says little of it. */
  private static final int MOST_VALUES = 30;

  private static final int MOST_INCOMING = 12;
  private static final int MOST_FEATURES = 600;
  private static final int DEEPEST = 3;
  private static final int NAMES_OF_NEIGHBOUR = 4;

  /** Hears of each value, with its features. The text is looked up only if it is wanted. */
  @FunctionalInterface
  interface ValueVisitor {
    void visit(int attribute, long[] features, Supplier<String> text);
  }

  private final Side side;
  private final Triples triples;
  private final BitSet unread = new BitSet();
  private final TraitReader traits;

  /** The predicates of ids. Every table counts its rows from 1, so a short one proves nothing. */
  private final BitSet numbering = new BitSet();

  private final BitSet containing = new BitSet();
  private final BitSet backward = new BitSet();
  private final Long2IntOpenHashMap attributes = new Long2IntOpenHashMap();
  private final List<String> attributeNames = new ArrayList<>(List.of("in", "name"));
  private final Int2ObjectOpenHashMap<long[]> ofTerms = new Int2ObjectOpenHashMap<>();
  private final List<RelayIndex.Reader> outgoing = new ArrayList<>();
  private final List<RelayIndex.Reader> incoming = new ArrayList<>();

  ProfileReader(Side side, Modelling modelling) {
    this.side = side;
    triples = side.triples;
    traits = new TraitReader(side, modelling, unread);
    for (int rank = 0; rank < triples.predicates().size(); rank++) {
      String iri = triples.predicateIri(rank);
      numbering.set(
          rank,
          Language.known()
              .get(0)
              .has(
                  "table.id",
                  StringUtils.substringAfterLast(" " + Folding.fold(Iris.words(iri)), ' ')));
      unread.set(
          rank,
          traits.reads(rank)
              || side.view.givesNames(rank)
              || Vocabulary.CLASSIFIERS.contains(iri)
              || modelling.isIdentity(iri));
    }
    for (int depth = 0; depth < DEEPEST; depth++) {
      outgoing.add(triples.spo().reader());
      incoming.add(triples.ops().reader());
    }
  }

  /** What an attribute is called: "birth place", or "has address street". */
  String nameOf(int attribute) {
    return attributeNames.get(attribute);
  }

  /** Whether an attribute says where its entity lies. */
  boolean leadsToContainer(int attribute) {
    return attribute == QUALIFIER || containing.get(attribute);
  }

  boolean isIncoming(int attribute) {
    return backward.get(attribute);
  }

  Profile read(int id) {
    LongArrayList features = new LongArrayList();
    LongArrayList neighbours = new LongArrayList();
    StringBuilder codes = new StringBuilder();
    for (NameForm name : side.names(id)) {
      name.codes().forEach(code -> codes.append(' ').append(code));
    }
    new Walk(
            id,
            neighbours,
            codes,
            (attribute, own, text) -> {
              for (int i = 0; i < own.length && features.size() < MOST_FEATURES; i++) {
                features.add(own[i] | attribute);
              }
            })
        .start();
    long[] sorted = LongStream.of(features.toLongArray()).sorted().distinct().toArray();
    return new Profile(
        sorted,
        neighbours.toLongArray(),
        traits.years(id),
        traits.kind(id),
        traits.position(id),
        codes.toString());
  }

  /** Visits the values of an entity again, to put them into words. */
  void forEachValue(int id, ValueVisitor visitor) {
    new Walk(id, new LongArrayList(), new StringBuilder(), visitor).start();
  }

  /** The way from one entity to its values. */
  private final class Walk {
    private final int entity;
    private final LongList neighbours;
    private final StringBuilder codes;
    private final ValueVisitor visitor;
    private final LongSet nameWords = new LongOpenHashSet(4);
    private int values;

    Walk(int entity, LongList neighbours, StringBuilder codes, ValueVisitor visitor) {
      this.entity = entity;
      this.neighbours = neighbours;
      this.codes = codes;
      this.visitor = visitor;
    }

    void start() {
      NameForm[] names = side.names(entity);
      if (names.length > 0) {
        visitor.visit(
            NAME, wordFeatures(names[0].words(), false), () -> side.nameTexts(entity).get(0));
      }
      if (names.length > 0) {
        // The whole of "Leeds, England" has its container in it, which is evidence.
        NameForm bare = names[names.length > 1 && names[1].isMain() ? 1 : 0];
        Arrays.stream(bare.words())
            .forEach(word -> nameWords.add(Features.of(Features.Kind.WORD, word)));
      }
      if (names.length > 1 && names[1].isMain()) {
        QualifiedName.of(side.nameTexts(entity).get(0)).stream()
            .flatMap(parts -> parts.qualifiers().stream())
            .forEach(
                part -> visitor.visit(QUALIFIER, Features.ofValue(part, side.words), () -> part));
      }
      from(entity, -1, -1, 0);
    }

    /**
     * Passes over a value that only repeats the entity's name or a part of it, which is no further
     * evidence.
     */
    private void visit(int attribute, long[] features, Supplier<String> text) {
      boolean hasWords = false;
      boolean isInName = true;
      for (long feature : features) {
        if (Features.kind(feature) == Features.Kind.WORD) {
          hasWords = true;
          isInName &= nameWords.contains(feature);
        }
      }
      if (!hasWords || !isInName) {
        visitor.visit(attribute, features, text);
      }
    }

    private void from(int node, int previous, int attribute, int depth) {
      RelayIndex.Reader out = outgoing.get(depth);
      for (out.open(node); out.nextPredicate(); ) {
        if (!unread.get(out.predicate())) {
          follow(
              out, node, previous, attribute(attribute, out.predicate(), true), depth, MOST_VALUES);
        }
      }
      RelayIndex.Reader in = incoming.get(depth);
      for (in.open(node); in.nextPredicate(); ) {
        if (!unread.get(in.predicate()) && in.count() <= (depth == 0 ? MOST_INCOMING : 1)) {
          follow(
              in,
              node,
              previous,
              attribute(attribute, in.predicate(), false),
              depth,
              MOST_INCOMING);
        }
      }
    }

    private void follow(
        RelayIndex.Reader row, int node, int previous, int attribute, int depth, int most) {
      for (int count = 0; count < most && row.hasValue() && values++ < MOST_FEATURES; count++) {
        int next = row.nextValue();
        if (next == previous || next == entity || triples.terms().isTripleTerm(next)) {
          continue;
        }
        if (triples.terms().isLiteral(next)) {
          String text = Derived.shown((Term.Literal) side.term(next));
          if (numbering.get(row.predicate()) && text.length() < 7 && StringUtils.isNumeric(text)) {
            continue;
          }
          visit(attribute, ofTerm(next, () -> Features.ofValue(text, side.words)), () -> text);
          if (depth == 0 && !StringUtils.isNumeric(text)) {
            WordTable.codes(StringUtils.left(text, 1_000))
                .forEach(code -> codes.append(' ').append(code));
          }
          continue;
        }
        NameForm[] names = side.names(next);
        neighbours.add((long) next << Features.ATTRIBUTE_BITS | attribute);
        visit(
            attribute,
            ofTerm(next, () -> ofNode(next, names)),
            () -> names.length == 0 ? "" : side.nameTexts(next).get(0));
        if (names.length == 0 && depth + 1 < DEEPEST) {
          from(next, node, attribute, depth + 1);
        }
      }
    }
  }

  /**
   * The features of a term. Those of short ones are kept, since they are the ones that come again.
   */
  private long[] ofTerm(int id, Supplier<long[]> reader) {
    long[] features = ofTerms.get(id);
    if (features == null) {
      features = reader.get();
      if (features.length < 8) {
        ofTerms.put(id, features);
      }
    }
    return features;
  }

  private long[] ofNode(int id, NameForm[] names) {
    LongArrayList features = new LongArrayList();
    if (names.length == 0 && side.term(id) instanceof Term.Iri iri) {
      features.add(Features.of(Features.Kind.WHOLE, Features.hash(iri.value())));
    }
    for (int i = 0; i < Math.min(names.length, NAMES_OF_NEIGHBOUR); i++) {
      features.addElements(
          features.size(),
          i == 0
              ? wordFeatures(names[0].words(), true)
              : new long[] {Features.ofWords(names[i].words())});
    }
    return features.toLongArray();
  }

  private static long[] wordFeatures(int[] words, boolean withWhole) {
    long[] features = new long[words.length + (withWhole ? 1 : 0)];
    Arrays.setAll(
        features,
        i ->
            i < words.length ? Features.of(Features.Kind.WORD, words[i]) : Features.ofWords(words));
    return features;
  }

  /** The attribute that goes on from another, or from -1 for none, by one predicate. */
  private int attribute(int before, int rank, boolean isForward) {
    return attributes.computeIfAbsent(
        (long) before << Integer.SIZE | (long) rank << 1 | (isForward ? 1 : 0),
        key -> {
          if (attributeNames.size() > Features.LAST_ATTRIBUTE) {
            return Features.LAST_ATTRIBUTE;
          }
          String words =
              KnownTerms.words(triples.predicateIri(rank)).replace('-', ' ')
                  + (isForward ? "" : " of");
          backward.set(attributeNames.size(), !isForward);
          containing.set(
              attributeNames.size(),
              isForward
                  && Arrays.stream(StringUtils.split(Folding.fold(words)))
                      .anyMatch(ProfileReader::tellsOfContainer));
          attributeNames.add(before < 0 ? words : nameOf(before) + ", " + words);
          return attributeNames.size() - 1;
        });
  }

  private static boolean tellsOfContainer(String word) {
    return Language.known().stream()
        .anyMatch(
            language -> language.has("places", word) || language.has("link.containing", word));
  }
}
