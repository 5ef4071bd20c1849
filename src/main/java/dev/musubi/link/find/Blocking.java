package dev.musubi.link.find;

import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.List;

/**
 * Chooses the pairs that are worth comparing. Each entity of the smaller side is paired with the
 * few of the other that share the most rare keys with it: whole names, words, codes, and in small
 * sources values too. A key that many have is passed over, so the time is linear in the sources'
 * size.
 */
final class Blocking {
  /** The most entities that a key may lead to, and that a whole name may. */
  private static final int COMMON = 150;

  static final int MOST_NAMESAKES = 100;

  /** How many an entity is paired with beside its namesakes, in small sources and in large ones. */
  private static final int MOST_PARTNERS = 12;

  private static final int MOST_PARTNERS_OF_MANY = 3;

  /** Up to so many entities on each side are all profiled, so that their values can be keys. */
  private static final int FEW_ENTITIES = 30_000;

  private static final double LEAST_OVERLAP = 0.2;
  private static final double LEAST_OVERLAP_OF_MANY = 0.6;
  private static final double LEAST_VALUE_WEIGHT = 5;

  private final Side left;
  private final Side right;
  private final NameSimilarity names;
  private final boolean isSmall;
  private final Long2ObjectOpenHashMap<IntArrayList> index = new Long2ObjectOpenHashMap<>();

  /** How many entities were not compared with all their namesakes, since those are too many. */
  private int crowded;

  Blocking(Side left, Side right, NameSimilarity names) {
    this.left = left;
    this.right = right;
    this.names = names;
    isSmall = right.entities.cardinality() <= FEW_ENTITIES;
  }

  int crowded() {
    return crowded;
  }

  /** The pairs, in the order of their left entities. The left side is the smaller. */
  List<Comparison> pairs(Runnable afterEntity) {
    left.entities.stream()
        .forEach(
            id ->
                forEachKey(left, id, (key, weight) -> index.putIfAbsent(key, new IntArrayList(0))));
    right.entities.stream()
        .forEach(
            id ->
                forEachKey(
                    right,
                    id,
                    (key, weight) -> {
                      IntArrayList ids = index.get(key);
                      if (ids != null
                          && ids.size() <= COMMON
                          && (ids.isEmpty() || ids.topInt() != id)) {
                        ids.add(id);
                      }
                    }));
    List<Comparison> pairs = new ArrayList<>();
    left.entities.stream()
        .forEach(
            id -> {
              afterEntity.run();
              addPairs(id, pairs);
            });
    return pairs;
  }

  /** Takes a key and its weight. That of a whole name is infinite, and that of a value negative. */
  @FunctionalInterface
  private interface KeyVisitor {
    void visit(long key, double weight);
  }

  private void forEachKey(Side side, int id, KeyVisitor visitor) {
    for (NameForm name : side.names(id)) {
      visitor.visit(Features.ofWords(name.words()) + 1, Double.POSITIVE_INFINITY);
      visitor.visit(name.letters(), Double.POSITIVE_INFINITY);
      if (isSmall || (name.isMain() && name.words().length > 1)) {
        for (int word : name.words()) {
          String stem = side.words.stem(word);
          visitor.visit(word, names.weight(word));
          if (isSmall && stem.length() > 5) {
            visitor.visit(Features.hash(stem.substring(0, 5)), names.weight(word) / 3);
          }
        }
      }
      name.codes().forEach(code -> visitor.visit(Features.hash(code) + 1, 8));
    }
    if (isSmall) {
      long previous = -1;
      for (long feature : side.profile(id).features) {
        if (Features.attribute(feature) != ProfileReader.NAME
            && Features.withoutAttribute(feature) != previous) {
          previous = Features.withoutAttribute(feature);
          visitor.visit(previous, Features.kind(feature) == Features.Kind.WHOLE ? -1 : -0.3);
        }
      }
    }
  }

  private void addPairs(int id, List<Comparison> pairs) {
    IntSet namesakes = new IntLinkedOpenHashSet(2);
    Int2DoubleOpenHashMap byName = new Int2DoubleOpenHashMap();
    Int2DoubleOpenHashMap byValue = new Int2DoubleOpenHashMap();
    boolean[] isCrowded = {false};
    LongSet seen = new LongOpenHashSet();
    forEachKey(
        left,
        id,
        (key, weight) -> {
          IntArrayList others = index.get(key);
          if (!seen.add(key)) {
            return;
          }
          if (weight == Double.POSITIVE_INFINITY) {
            isCrowded[0] |= others.size() > MOST_NAMESAKES;
            namesakes.addAll(others.size() > MOST_NAMESAKES ? IntList.of() : others);
          } else if (others.size() <= COMMON) {
            double worth =
                weight > 0 ? weight : -weight * Math.min(left.rarity(key), right.rarity(key));
            others.forEach(other -> (weight > 0 ? byName : byValue).addTo(other, worth));
          }
        });
    crowded += isCrowded[0] ? 1 : 0;
    byValue.int2DoubleEntrySet().removeIf(entry -> entry.getDoubleValue() < LEAST_VALUE_WEIGHT);
    byValue.replaceAll((other, worth) -> worth + byName.get(other.intValue()));
    IntSet byValues = best(byValue, MOST_PARTNERS / 2);
    IntSet all = new IntLinkedOpenHashSet(namesakes);
    all.addAll(best(byName, isSmall ? MOST_PARTNERS : MOST_PARTNERS_OF_MANY));
    all.addAll(byValues);
    for (int other : all) {
      NameSimilarity.Likeness likeness = names.of(id, other);
      // A name in a cell has no values of its own, only those of the rows that it is in.
      boolean isOnlyName = left.isOnlyName(id) || right.isOnlyName(other);
      if (isOnlyName
          ? likeness.overlap() >= LEAST_OVERLAP_OF_MANY
          : byValues.contains(other)
              || likeness.overlap() >= (isSmall ? LEAST_OVERLAP : LEAST_OVERLAP_OF_MANY)) {
        left.profile(id);
        right.profile(other);
        pairs.add(new Comparison(id, other, likeness));
      }
    }
  }

  private static IntSet best(Int2DoubleOpenHashMap weights, int most) {
    int[] ids = weights.keySet().toIntArray();
    if (ids.length > most) {
      IntArrays.quickSort(
          ids,
          (a, b) ->
              weights.get(a) != weights.get(b)
                  ? Double.compare(weights.get(b), weights.get(a))
                  : Integer.compare(a, b));
    }
    return new IntLinkedOpenHashSet(ids, 0, Math.min(most, ids.length));
  }
}
