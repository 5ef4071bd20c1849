package dev.musubi.table;

import static java.util.stream.Collectors.toSet;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Keeps two guesses from implying a third. Twins of twins are twins, so a guess may make twins only
 * where every two of the entities that it brings together are guessed to be one.
 */
final class GuessChains {
  private GuessChains() {}

  static Set<String> ends(Mapping mapping) {
    return Set.copyOf(List.of(mapping.subject(), mapping.object()));
  }

  /** Those of some guesses that may make twins. Where not all can, the surer do. */
  static Set<Mapping> implyingNoOthers(List<Mapping> guesses) {
    Set<Set<String>> guessed = guesses.stream().map(GuessChains::ends).collect(toSet());
    Map<String, Set<String>> twins = new HashMap<>();
    Set<Mapping> kept = new HashSet<>();
    for (Mapping guess :
        guesses.stream()
            .sorted(Comparator.comparingDouble(one -> -NumberUtils.toDouble(one.confidence())))
            .toList()) {
      Set<String> some = twins.getOrDefault(guess.subject(), Set.of(guess.subject()));
      Set<String> others = twins.getOrDefault(guess.object(), Set.of(guess.object()));
      if (some.equals(others)
          || some.stream()
              .allMatch(
                  one -> others.stream().allMatch(other -> guessed.contains(Set.of(one, other))))) {
        Set<String> all = Stream.concat(some.stream(), others.stream()).collect(toSet());
        all.forEach(member -> twins.put(member, all));
        kept.add(guess);
      }
    }
    return kept;
  }
}
