package dev.musubi.link.find;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RivalryTest {
  /** Where the pairs form no cycle, belief propagation is exact. */
  @Test
  void probabilitiesAreThoseOfAllMatchingsWeighedByTheirOdds() {
    Random random = new Random(31);
    for (int round = 0; round < 50; round++) {
      List<Comparison> pairs = new ArrayList<>();
      int[] counts = {1, 0};
      for (int i = 0; i < 9; i++) {
        boolean addsLeft = counts[1] > 0 && random.nextBoolean();
        Comparison pair =
            new Comparison(
                addsLeft ? counts[0]++ : random.nextInt(counts[0]),
                addsLeft ? random.nextInt(counts[1]) : counts[1]++,
                NameSimilarity.Likeness.NONE);
        pair.odds = 3 * random.nextGaussian();
        pairs.add(pair);
      }
      Rivalry rivalry = new Rivalry(pairs, id -> 0, id -> 0);
      rivalry.setProbabilities();
      double all = 0;
      double best = 0;
      double[] with = new double[pairs.size()];
      for (int subset = 0; subset < 1 << pairs.size(); subset++) {
        int[] chosen = BitSet.valueOf(new long[] {subset}).stream().toArray();
        List<Comparison> matching = Arrays.stream(chosen).mapToObj(pairs::get).toList();
        if (isMatching(matching)) {
          double weight = Math.exp(matching.stream().mapToDouble(pair -> pair.odds).sum());
          all += weight;
          Arrays.stream(chosen).forEach(i -> with[i] += weight);
          best = Math.max(best, sum(matching));
        }
      }
      for (int i = 0; i < with.length; i++) {
        assertThat(pairs.get(i).probability).isCloseTo(with[i] / all, within(1e-6));
      }
      assertThat(isMatching(rivalry.matching(0))).isTrue();
      assertThat(sum(rivalry.matching(0))).isCloseTo(best, within(1e-6));
    }
  }

  private static boolean isMatching(List<Comparison> pairs) {
    return pairs.stream().map(pair -> pair.left).distinct().count() == pairs.size()
        && pairs.stream().map(pair -> pair.right).distinct().count() == pairs.size();
  }

  private static double sum(List<Comparison> pairs) {
    return pairs.stream().mapToDouble(pair -> pair.probability).sum();
  }
}
