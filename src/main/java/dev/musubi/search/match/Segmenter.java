package dev.musubi.search.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/**
 * Divides a row of words into runs that do not overlap, by a beam search from left to right. Both
 * {@code search} and {@code ask} split a line this way, each with its own costs.
 */
public final class Segmenter {

  /**
   * The words from {@code first} to just before {@code end}, what they match, and what taking them
   * as one costs.
   */
  public record Run<T>(int first, int end, T matches, double cost) {}

  private record Division<T>(List<T> matches, double cost) {
    Division<T> then(Run<T> run) {
      return new Division<>(
          Stream.concat(matches.stream(), Stream.of(run.matches())).toList(), cost + run.cost());
    }
  }

  private Segmenter() {}

  /**
   * The cheapest divisions, in order, each as what its runs match.
   *
   * @param unused what it costs to leave a word out of every run; infinite if that is not allowed
   * @param beam how many divisions are kept at each word
   */
  public static <T> List<List<T>> divide(
      int words, List<Run<T>> runs, IntToDoubleFunction unused, int beam, int mostRuns) {
    List<List<Division<T>>> upTo =
        Stream.<List<Division<T>>>generate(ArrayList::new).limit(words + 1L).toList();
    upTo.get(0).add(new Division<>(List.of(), 0));
    for (int word = 0; word < words; word++) {
      for (Division<T> before : cheapest(upTo.get(word), beam)) {
        upTo.get(word + 1)
            .add(new Division<>(before.matches(), before.cost() + unused.applyAsDouble(word)));
        for (Run<T> run : runs) {
          if (run.first() == word && before.matches().size() < mostRuns) {
            upTo.get(run.end()).add(before.then(run));
          }
        }
      }
    }
    return cheapest(upTo.get(words), beam).stream().map(Division::matches).toList();
  }

  private static <T> List<Division<T>> cheapest(List<Division<T>> divisions, int beam) {
    return divisions.stream()
        .filter(division -> Double.isFinite(division.cost()))
        .sorted(Comparator.comparingDouble(Division::cost))
        .limit(beam)
        .toList();
  }
}
