package dev.musubi.source;

import java.util.HashSet;
import java.util.Set;

/**
 * Which predicates make edges.
 *
 * @param predicates canonical IRIs
 * @param only whether they are the only ones that do, or the only ones that do not
 */
public record EdgeRule(Set<String> predicates, boolean only) {
  public static EdgeRule allBut(Set<String> predicates) {
    return new EdgeRule(Set.copyOf(predicates), false);
  }

  public static EdgeRule just(Set<String> predicates) {
    return new EdgeRule(Set.copyOf(predicates), true);
  }

  public boolean admits(String canonicalPredicate) {
    return predicates.contains(canonicalPredicate) == only;
  }

  /** This rule, with some more predicates making edges. */
  public EdgeRule admitting(Set<String> more) {
    if (more.stream().allMatch(this::admits)) {
      return this;
    }
    Set<String> changed = new HashSet<>(predicates);
    if (only) {
      changed.addAll(more);
    } else {
      changed.removeAll(more);
    }
    return new EdgeRule(Set.copyOf(changed), only);
  }
}
