package dev.musubi.question.run;

import dev.musubi.rdf.PathStep;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * The triples that match one edge of a query graph. The near end is at the variable that the edge
 * was followed from. Ends are nodes as the triples have them, or the numbers of literals.
 */
final class Pairs {
  static final int BYTES_EACH = 48;

  final int nearVariable;
  final List<PathStep> steps;
  final IntArrayList near = new IntArrayList();
  final IntArrayList far = new IntArrayList();

  /** The index of the step that leads from each near end to its far end. */
  final IntArrayList step = new IntArrayList();

  Pairs(int nearVariable, List<PathStep> steps) {
    this.nearVariable = nearVariable;
    this.steps = steps;
  }

  void add(int nearEnd, int stepIndex, int farEnd) {
    if (nearEnd != farEnd) {
      near.add(nearEnd);
      step.add(stepIndex);
      far.add(farEnd);
    }
  }

  int size() {
    return near.size();
  }

  /** The ends that are at one of the edge's two variables. */
  IntArrayList endsAt(int variable) {
    return variable == nearVariable ? near : far;
  }

  /** Keeps the pairs whose end at a variable passes a test. */
  void retain(int variable, IntPredicate test) {
    IntArrayList ends = endsAt(variable);
    int kept = 0;
    for (int i = 0; i < ends.size(); i++) {
      if (test.test(ends.getInt(i))) {
        near.set(kept, near.getInt(i));
        step.set(kept, step.getInt(i));
        far.set(kept++, far.getInt(i));
      }
    }
    near.size(kept);
    step.size(kept);
    far.size(kept);
  }
}
