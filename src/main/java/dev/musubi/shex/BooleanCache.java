package dev.musubi.shex;

import java.util.function.IntPredicate;

/** Caches the results of one test on ids, in two bits for each id. */
final class BooleanCache {
  private final PagedBitSet known = new PagedBitSet();
  private final PagedBitSet held = new PagedBitSet();
  private final IntPredicate question;

  BooleanCache(IntPredicate question) {
    this.question = question;
  }

  boolean holds(int id) {
    if (known.add(id) && question.test(id)) {
      held.add(id);
    }
    return held.has(id);
  }
}
