package dev.musubi.question.schema;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplerTest {
  @Test
  void aSampleIsSpreadOverAllTheNodes() {
    IntList nodes = IntArrayList.toList(IntStream.range(100, 200));

    assertThat(Sampler.sample(nodes, 4).toIntArray()).containsExactly(100, 125, 150, 175);
  }
}
