package dev.musubi.store.load;

import dev.musubi.model.Progress;

/** Counts the steps of one stage of a build, and reports them now and then. For one thread. */
final class StageProgress {
  private static final int EVERY = 1 << 14;

  private final Progress progress;
  private final String task;
  private final long total;
  private final String unit;
  private long done;

  StageProgress(Progress progress, String task, long total, String unit) {
    this.progress = progress;
    this.task = task;
    this.total = total;
    this.unit = unit;
  }

  void step() {
    if (done++ % EVERY == 0 || done == total) {
      progress.advanced(task, done, total, unit);
    }
  }

  /** Ends a stage that took fewer steps than expected. */
  void finish() {
    progress.advanced(task, total, total, unit);
  }
}
