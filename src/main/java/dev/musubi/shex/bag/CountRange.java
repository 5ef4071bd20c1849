package dev.musubi.shex.bag;

/** The whole numbers from {@code min} to {@code max}, where {@link #MANY} stands for no end. */
public record CountRange(int min, int max) {
  /** Above any count, and low enough for a flow network's arithmetic. */
  public static final int MANY = 100_000_000;

  public static final CountRange ONE = new CountRange(1, 1);
  static final CountRange ANY = new CountRange(0, MANY);
  static final CountRange NONE = new CountRange(1, 0);

  boolean isEmpty() {
    return min > max || min == MANY;
  }

  boolean contains(int number) {
    return min <= number && number <= max;
  }

  CountRange and(CountRange other) {
    return new CountRange(/* min= */ Math.max(min, other.min), /* max= */ Math.min(max, other.max));
  }

  CountRange plus(CountRange other) {
    return isEmpty() || other.isEmpty() ? NONE : of((long) min + other.min, (long) max + other.max);
  }

  CountRange times(CountRange other) {
    return of((long) min * other.min, (long) max * other.max);
  }

  /** How many groups, each of a size in {@code each}, can have a total in this range. */
  CountRange over(CountRange each) {
    if (isEmpty() || (each.max == 0 && min > 0)) {
      return NONE;
    }
    return new CountRange(
        min == 0 ? 0 : (min - 1) / each.max + 1,
        each.min == 0 || max == MANY ? MANY : max / each.min);
  }

  static CountRange of(long min, long max) {
    return new CountRange((int) Math.max(0, Math.min(min, MANY)), (int) Math.min(max, MANY));
  }
}
