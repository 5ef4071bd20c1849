package dev.musubi.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.model.Instances;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstanceListerTest {
  @Test
  void countsAndNarrowsAsTheTriplesSay(@TempDir Path folder) {
    Random random = new Random(32);
    int[][] things =
        Stream.generate(() -> new int[] {random.nextInt(2), random.nextInt(3), random.nextInt(4)})
            .limit(900)
            .toArray(int[][]::new);
    StringBuilder data = new StringBuilder(":Kind1 rdfs:subClassOf :Kind0 .");
    for (int i = 0; i < things.length; i++) {
      data.append(
          ":x%d a :Kind%d ; :maker :m%d ; :colour 'hue %d' ; :serial %d ."
              .formatted(i, things[i][0], things[i][1], things[i][2], i));
    }
    try (Musubi musubi = Musubi.open(Fixtures.localSetup(folder, data.toString()))) {
      Instances all =
          musubi.instances(
              new Instances.Request(Fixtures.EX + "Kind0", List.of(), 890, 25), musubi.query());
      assertThat(all.total()).isEqualTo(900);
      assertThat(all.nodes()).hasSize(10);
      assertThat(all.facets())
          .extracting(Instances.Facet::label)
          .containsExactly("colour", "maker");

      for (Instances.Choice hue : all.facets().get(0).values()) {
        List<int[]> wanted =
            Arrays.stream(things).filter(thing -> hue.label().equals("hue " + thing[2])).toList();
        Instances some =
            musubi.instances(
                new Instances.Request(Fixtures.EX + "Kind0", List.of(hue.condition()), 0, 25),
                musubi.query());
        assertThat(some.total()).isEqualTo(hue.count()).isEqualTo(wanted.size());
        assertThat(some.facets().get(1).values())
            .hasSize(3)
            .allMatch(
                maker ->
                    maker.count()
                        == wanted.stream()
                            .filter(thing -> maker.label().equals("m" + thing[1]))
                            .count());
      }
      assertThatThrownBy(
              () ->
                  musubi.instances(
                      new Instances.Request(Fixtures.EX + "Kind0", List.of("red"), 0, 25),
                      musubi.query()))
          .hasMessageContaining("a predicate, a space and a value");
    }
  }
}
