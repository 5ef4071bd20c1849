package dev.musubi.shex.bag;

import static java.util.Objects.requireNonNull;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * For each part of a bag expression, how often it may be repeated in one match of the whole. The
 * ranges agree with one another: none holds a number that its parent or its parts rule out.
 */
final class Repetitions {
  private final BagExpression root;
  private final IdentityHashMap<BagExpression, CountRange> ranges;

  private Repetitions(BagExpression root, IdentityHashMap<BagExpression, CountRange> ranges) {
    this.root = root;
    this.ranges = new IdentityHashMap<>(ranges);
  }

  /** The widest ranges, or none if nothing matches the expression. */
  static Optional<Repetitions> of(BagExpression root) {
    return new Repetitions(root, new IdentityHashMap<>()).with(root, CountRange.ONE);
  }

  CountRange get(BagExpression part) {
    return ranges.getOrDefault(part, CountRange.ANY);
  }

  /**
   * Splits these ranges in two at the deepest part that the counts violate, so that neither half
   * allows the same violation. A half in which nothing can match is left out.
   *
   * @param counts of each symbol; they lie within these ranges, and do not match
   */
  List<Repetitions> split(int[] counts) {
    Repetitions found = new Repetitions(root, ranges);
    BagExpression broken = requireNonNull(found.tighten(root, counts));
    return switch (broken.operator()) {
      case REPEAT -> halves(broken, found.get(broken.parts().get(0)).max() / broken.times().min());
      case CHOICE -> splitChoice(broken, found);
      default -> halves(broken, broken.combine(found::get).max());
    };
  }

  private List<Repetitions> splitChoice(BagExpression choice, Repetitions found) {
    boolean tooMany = choice.combine(found::get).min() > get(choice).max();
    for (BagExpression part : choice.parts()) {
      if (tooMany && found.get(part).min() > get(part).min()) {
        return halves(part, found.get(part).min() - 1);
      }
      if (!tooMany && found.get(part).max() < get(part).max()) {
        return halves(part, found.get(part).max());
      }
    }
    throw new AssertionError("the ranges of a choice did not agree");
  }

  private List<Repetitions> halves(BagExpression part, int last) {
    return Stream.of(new CountRange(0, last), new CountRange(last + 1, CountRange.MANY))
        .flatMap(half -> with(part, half).stream())
        .toList();
  }

  private Optional<Repetitions> with(BagExpression part, CountRange range) {
    Repetitions narrower = new Repetitions(root, ranges);
    narrower.ranges.put(part, get(part).and(range));
    if (narrower.tighten(root, null) != null) {
      return Optional.empty();
    }
    narrower.spread(root);
    return Optional.of(narrower);
  }

  /** Narrows each range to what its parts allow, and returns the first part left with nothing. */
  private @Nullable BagExpression tighten(BagExpression bag, int @Nullable [] counts) {
    for (BagExpression part : bag.parts()) {
      BagExpression broken = tighten(part, counts);
      if (broken != null) {
        return broken;
      }
    }
    CountRange allowed =
        counts != null && bag.operator() == BagExpression.Operator.SYMBOL
            ? new CountRange(counts[bag.symbol()], counts[bag.symbol()])
            : bag.combine(this::get);
    ranges.put(bag, get(bag).and(allowed));
    return get(bag).isEmpty() ? bag : null;
  }

  /** Narrows each range to what its parent allows. On a tree, one pass each way is enough. */
  private void spread(BagExpression bag) {
    CountRange own = get(bag);
    long least = bag.parts().stream().mapToLong(part -> get(part).min()).sum();
    long most = bag.parts().stream().mapToLong(part -> get(part).max()).sum();
    for (BagExpression part : bag.parts()) {
      CountRange was = get(part);
      CountRange allowed =
          bag.operator() == BagExpression.Operator.CHOICE
              ? CountRange.of(
                  own.min() - (most - was.max()),
                  own.max() == CountRange.MANY ? CountRange.MANY : own.max() - (least - was.min()))
              : own.times(bag.times());
      ranges.put(part, was.and(allowed));
      spread(part);
    }
  }
}
