package dev.musubi.question.build;

import dev.musubi.model.Query;
import dev.musubi.model.Target;

/**
 * What a query's options allow a reading.
 *
 * @param classes whether words may name classes
 * @param relations whether they may name predicates
 */
record Limits(int maxDistance, boolean classes, boolean relations) {
  static Limits of(Query query) {
    return new Limits(
        query.maxDistance(),
        query.in().contains(Target.CLASSES),
        query.in().contains(Target.RELATIONS));
  }
}
