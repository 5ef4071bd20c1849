package dev.musubi.search.connect;

/**
 * The sizes at which a search changes how it works. They change its speed and never a complete
 * result. They are parameters so that tests can cross them on tiny graphs.
 *
 * @param probeCost how many neighbours can be read in the time of one binary search in a row
 * @param listBytes the heap that reachability lists may take before they are dropped and drawn
 *     again
 * @param cheapRows remote fetches up to this cost are made on the chance that they will matter
 * @param worthPricing the most nodes whose remote degrees are fetched only to price their edges
 * @param remoteRows the most that one search may cost an endpoint, in rows
 * @param degreesUpFront the most candidates of a keyword whose remote degrees are fetched at first
 * @param fewOptions so few candidates are measured one by one, and not sorted by distance
 * @param fewAssignments so few combinations are tried one by one
 * @param ringBytes the heap that a keyword's candidates, sorted by distance, may take
 * @param queueBytes the heap that the combinations still to be tried may take
 * @param diveEvery how many steps pass between dives to an answer, so that a cut search has some
 * @param mostWaiting how many branches may wait for remote edges before those are fetched
 * @param startBatch how many starts of paths are worked on together, and share their requests
 * @param pathBatch how many paths are labelled together
 * @param manyAssignments with so many combinations, a search may turn to a {@link SteinerSieve}
 * @param stepsBeforeSieve it does so if it is not done after so many steps
 * @param sieveBytes the heap that a sieve may take. The search goes on without one that needs more.
 */
public record Thresholds(
    int probeCost,
    long listBytes,
    long cheapRows,
    int worthPricing,
    long remoteRows,
    int degreesUpFront,
    int fewOptions,
    int fewAssignments,
    long ringBytes,
    long queueBytes,
    int diveEvery,
    int mostWaiting,
    int startBatch,
    int pathBatch,
    long manyAssignments,
    long stepsBeforeSieve,
    long sieveBytes) {

  public static final Thresholds USUAL =
      new Thresholds(
          /* probeCost= */ 24,
          /* listBytes= */ Math.max(24 << 20, Runtime.getRuntime().maxMemory() / 8),
          /* cheapRows= */ 10_000,
          /* worthPricing= */ 1_000,
          /* remoteRows= */ 2_000_000,
          /* degreesUpFront= */ 1_000,
          /* fewOptions= */ 16,
          /* fewAssignments= */ 64,
          /* ringBytes= */ 4 << 20,
          /* queueBytes= */ Math.max(48 << 20, Runtime.getRuntime().maxMemory() / 4),
          /* diveEvery= */ 2_048,
          /* mostWaiting= */ 512,
          /* startBatch= */ 128,
          /* pathBatch= */ 8_000,
          /* manyAssignments= */ 10_000_000_000L,
          /* stepsBeforeSieve= */ 5_000,
          /* sieveBytes= */ Runtime.getRuntime().maxMemory() / 4);
}
