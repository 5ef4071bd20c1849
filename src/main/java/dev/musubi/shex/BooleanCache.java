package dev.musubi.shex;

import java.util.function.IntPredicate;

/** Remembers the answers to one question about ids, in two bits each. */
final class BooleanCache {
  private final Bits known = new Bits();
  private final Bits held = new Bits();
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
