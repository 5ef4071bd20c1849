package dev.musubi.coordinator.schedule;

import dev.musubi.source.Budget;
import java.time.Duration;

/**
 * What the searches of one federation may use together.
 *
 * @param cores how many compute at once
 * @param shortTime how long a search computes before it counts as long
 * @param heapPool the bytes that searches may reserve between them
 * @param freeBytes what a short search may hold without reserving it
 * @param longBytes the least that a long search reserves, which limits how many there are
 * @param matches how many one search may hold
 */
public record Capacity(
    int cores, Duration shortTime, long heapPool, long freeBytes, long longBytes, int matches) {

  /** What suits this Java's heap and cores. */
  public static Capacity ofThisMachine() {
    int cores = Runtime.getRuntime().availableProcessors();
    long heap = Runtime.getRuntime().maxMemory();
    // There is room for one largest search in each 400 MB of heap. Together their matches may take
    // a seventh of it.
    long largest = Math.max(1, Math.min(2L * cores, heap / (400 << 20)));
    long matches = heap / largest / (7 * Budget.MATCH_BYTES);
    return new Capacity(
        cores,
        Duration.ofMillis(50),
        heap / 2,
        4 << 20,
        Math.max(12 << 20, heap / 170),
        (int) Math.max(10_000, Math.min(100_000_000, matches)));
  }

  /** The part of the pool that long searches may fill. The rest is kept for short ones. */
  long longPool() {
    return heapPool / 4 * 3;
  }
}
