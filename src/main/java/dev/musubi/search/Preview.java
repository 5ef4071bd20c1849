package dev.musubi.search;

import dev.musubi.model.Answer;
import dev.musubi.search.connect.UncountedNodes;
import dev.musubi.search.connect.UnionGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes the best trees so far as answers for someone who watches, whenever they have changed. */
final class Preview<T> {
  private final @Nullable Consumer<List<Answer>> watcher;
  private final UncountedNodes uncounted;
  private final BiConsumer<List<T>, Consumer<Answer>> writer;
  private List<T> shown = List.of();

  /** A preview that does nothing if there is no watcher. */
  Preview(
      @Nullable Consumer<List<Answer>> watcher,
      UnionGraph graph,
      BiConsumer<List<T>, Consumer<Answer>> writer) {
    this.watcher = watcher;
    this.writer = writer;
    uncounted = graph.remote().uncounted();
  }

  void show(Supplier<List<T>> leaders) {
    List<T> trees = watcher == null ? List.of() : leaders.get();
    if (watcher != null && !trees.isEmpty() && !trees.equals(shown)) {
      shown = trees;
      List<Answer> answers = new ArrayList<>();
      uncounted.withoutWarning(() -> writer.accept(trees, answers::add));
      watcher.accept(List.copyOf(answers));
    }
  }
}
