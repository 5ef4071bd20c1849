package dev.musubi.store.view;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A triple as it is written, in term ids, and the one before it on the way from a subject to an
 * object as they are read. It is no record, since a list can be too long to compare recursively.
 */
final class Step {
  /** How a triple lies on the way. */
  enum Course {
    FORWARD,
    /** It is followed from its object. */
    BACKWARD,
    /** It says which edge its subject stands for, and leads nowhere. */
    ASIDE
  }

  final @Nullable Step before;
  final int subject;
  final int predicate;
  final int object;
  final Course course;

  Step(@Nullable Step before, int subject, int predicate, int object, Course course) {
    this.before = before;
    this.subject = subject;
    this.predicate = predicate;
    this.object = object;
    this.course = course;
  }

  /** The step along a fact of a node. */
  Step then(NodeFacts node, NodeFacts.Fact fact, Course next) {
    return new Step(this, node.node, node.predicate(fact), fact.object(), next);
  }

  /** All the steps up to this one, in order. */
  List<Step> way() {
    List<Step> steps = new ArrayList<>();
    for (Step step = this; step != null; step = step.before) {
      steps.add(step);
    }
    Collections.reverse(steps);
    return steps;
  }
}
