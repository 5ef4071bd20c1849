package dev.musubi.search.rank;

/**
 * What is known of the distance between each two slots: the least that it can be, and whether it is
 * settled at that. A distance settled beyond L means no path within L.
 */
final class DistanceBounds implements TreeLength.Distances {
  private final int slots;

  /** Each lower bound is stored doubled, and its lowest bit says that it is settled. */
  private final byte[] cells;

  DistanceBounds(int slots) {
    this(slots, new byte[slots * slots]);
    for (int slot = 0; slot < slots; slot++) {
      set(slot, slot, 0, true);
    }
  }

  private DistanceBounds(int slots, byte[] cells) {
    this.slots = slots;
    this.cells = cells;
  }

  DistanceBounds copy() {
    return new DistanceBounds(slots, cells.clone());
  }

  @Override
  public int slots() {
    return slots;
  }

  @Override
  public int least(int a, int b) {
    return cells[a * slots + b] >> 1;
  }

  boolean isSettled(int a, int b) {
    return (cells[a * slots + b] & 1) != 0;
  }

  void set(int a, int b, int least, boolean settled) {
    byte cell = (byte) (2 * least + (settled ? 1 : 0));
    cells[a * slots + b] = cell;
    cells[b * slots + a] = cell;
  }

  /**
   * The least distances if a path may also go by way of some slots.
   *
   * @param ways a bit for each such slot
   */
  DistanceBounds byWayOf(int ways) {
    DistanceBounds shorter = ways == 0 ? this : copy();
    for (int rest = ways; rest != 0; rest &= rest - 1) {
      int way = Integer.numberOfTrailingZeros(rest);
      for (int a = 0; a < slots; a++) {
        for (int b = 0; b < a; b++) {
          int through = shorter.least(a, way) + shorter.least(way, b);
          if (through < shorter.least(a, b)) {
            shorter.set(a, b, through, false);
          }
        }
      }
    }
    return shorter;
  }
}
