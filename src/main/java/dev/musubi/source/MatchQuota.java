package dev.musubi.source;

/** How many more matches one search may hold. For the thread that runs the search. */
public final class MatchQuota {
  /** However full the room is, each keyword keeps its best few. */
  private static final int FEWEST = 1_000;

  private final Turn turn;
  private long taken;

  public MatchQuota(Turn turn) {
    this.turn = turn;
  }

  /** The most for each of several lists. */
  public int share(int lists) {
    return (int) Math.max(FEWEST, (turn.mostMatches() - taken) / lists);
  }

  /** Notes matches that will be kept. */
  public void take(int matches) {
    taken += matches;
    turn.holds(Turn.Holding.MATCHES, taken * Turn.MATCH_BYTES);
  }

  /** Whether a scan that has found so many may go on. */
  public boolean allows(int found) {
    turn.holds(Turn.Holding.MATCHES, (taken + found) * Turn.MATCH_BYTES);
    return !turn.isOver();
  }

  /** Notes that all matches so far have been let go. */
  public void clear() {
    taken = 0;
  }
}
