package dev.musubi.source.remote;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LruWeightsTest {
  private final List<String> dropped = new ArrayList<>();
  private final LruWeights<String> recency = new LruWeights<>(10, dropped::add);

  @Test
  void whatIsNewDisplacesWhatWasUsedOftenLongAgo() {
    for (int times = 0; times < 20; times++) {
      recency.use("again", 4);
      recency.use("often", 4);
    }
    recency.use("again", 4);
    recency.use("new", 4);
    assertThat(dropped).containsExactly("often");
  }

  @Test
  void aKeyCountsWithItsLatestWeight() {
    recency.use("a", 1);
    recency.use("b", 1);
    recency.use("b", 10);
    assertThat(dropped).containsExactly("a");
    recency.use("b", 11);
    assertThat(dropped).containsExactly("a", "b");
  }
}
