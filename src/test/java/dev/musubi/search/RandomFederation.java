package dev.musubi.search;

import static dev.musubi.Fixtures.EX;

import dev.musubi.Fixtures;
import dev.musubi.coordinator.Coordinator;
import dev.musubi.engine.Engine;
import dev.musubi.question.Questions;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.search.connect.Thresholds;
import dev.musubi.source.remote.Fuseki;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntSupplier;

/**
 * A seeded graph with hubs, long chains, cycles, parallel edges, loops, blank nodes and labels that
 * share words, dealt out at random among three sources.
 */
public final class RandomFederation {
  static final int SOURCES = 3;
  static final List<String> WORDS = List.of("ash", "birch", "cedar", "elm", "fir", "oak");
  static final List<String> PREDICATES = List.of(EX + "p", EX + "q", EX + "r", Vocabulary.SAME_AS);

  /** Nodes are written as answers write them. */
  public record Triple(String subject, String predicate, String object, String source) {}

  record Label(String node, String text, String source) {}

  final List<String> nodes = new ArrayList<>();
  final Set<Triple> triples = new LinkedHashSet<>();
  final Set<Label> labels = new LinkedHashSet<>();

  private final Random random;

  RandomFederation(Random random, int size) {
    this.random = random;
    for (int i = 0; i < size; i++) {
      nodes.add(
          random.nextInt(12) == 0
              ? "_:s0.f0_b" + i
              : EX + (random.nextInt(9) == 0 ? "é" : "n") + i);
    }
    double tangle = random.nextDouble();
    for (int i = 1; i < size; i++) {
      if (random.nextInt(15) > 0) {
        int near = Math.max(0, i - 1 - random.nextInt(3));
        connect(i, random.nextInt(5) == 0 ? random.nextInt(Math.min(i, 3)) : near);
      }
      while (random.nextDouble() < 0.6 * tangle) {
        connect(i, random.nextInt(size));
      }
    }
    for (String node : nodes) {
      while (random.nextInt(5) < 2) {
        String text = pick(WORDS) + (random.nextBoolean() ? "" : " " + pick(WORDS));
        labels.add(new Label(node, text, source(node, node)));
      }
    }
  }

  private void connect(int a, int b) {
    do {
      boolean forward = random.nextBoolean();
      String subject = nodes.get(forward ? a : b);
      String object = nodes.get(forward ? b : a);
      String predicate = random.nextInt(15) == 0 ? Vocabulary.TYPE : pick(PREDICATES);
      triples.add(new Triple(subject, predicate, object, source(subject, object)));
    } while (random.nextInt(6) == 0);
  }

  /** Blank nodes stay in the first source, which is always a file. */
  String source(String subject, String object) {
    return subject.startsWith("_:") || object.startsWith("_:")
        ? "s0"
        : "s" + random.nextInt(SOURCES);
  }

  <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  /**
   * Opens the federation.
   *
   * @param remote a bit for each source that is to be an endpoint
   * @param maxRows those endpoints' row cap
   */
  Engine open(Path folder, Fuseki fuseki, int remote, int maxRows) {
    StringBuilder yaml = new StringBuilder("sources:\n");
    for (int i = 0; i < SOURCES; i++) {
      String name = "s" + i;
      if ((remote & 1 << i) != 0) {
        String url = fuseki.load(i, turtle(name));
        yaml.append("  - {name: %s, endpoint: '%s', maxRows: %d}\n".formatted(name, url, maxRows));
      } else {
        Fixtures.write(folder.resolve(name + ".nt"), turtle(name));
        yaml.append("  - {name: %s, files: %s.nt, nameFromIri: false}\n".formatted(name, name));
      }
    }
    return Fixtures.open(folder, yaml.toString());
  }

  /** A coordinator whose thresholds are so low, at random, that tiny graphs cross them all. */
  static Coordinator withRandomThresholds(Engine engine, Random random, long queueBytes) {
    IntSupplier few = () -> random.nextBoolean() ? random.nextInt(3) : random.nextInt(40);
    Thresholds thresholds =
        new Thresholds(
            few.getAsInt(),
            100L * few.getAsInt(),
            10L * few.getAsInt(),
            few.getAsInt(),
            Thresholds.USUAL.remoteRows(),
            few.getAsInt(),
            few.getAsInt(),
            few.getAsInt(),
            100L * few.getAsInt(),
            queueBytes,
            1 + few.getAsInt(),
            8 + few.getAsInt(),
            1 + few.getAsInt(),
            1 + few.getAsInt(),
            few.getAsInt(),
            1 + few.getAsInt(),
            random.nextBoolean() ? Thresholds.USUAL.sieveBytes() : 100L * few.getAsInt());
    Federation usual = engine.federation();
    Federation federation =
        new Federation(
            usual.sources(),
            usual.resident(),
            usual.spellings(),
            usual.ignored(),
            usual.modelling(),
            thresholds,
            usual.marks(),
            usual.dispatcher());
    return new Coordinator(
        engine.coordinator().workers(), federation, new Questions(federation, Map.of()));
  }

  boolean hasBlankNodes() {
    return nodes.stream().anyMatch(node -> node.startsWith("_:"));
  }

  private String turtle(String source) {
    StringBuilder out = new StringBuilder();
    for (Triple t : triples) {
      if (t.source().equals(source)) {
        out.append("%s <%s> %s .\n".formatted(term(t.subject()), t.predicate(), term(t.object())));
      }
    }
    for (Label label : labels) {
      if (label.source().equals(source)) {
        out.append(
            "%s <%s> \"%s\" .\n".formatted(term(label.node()), Vocabulary.LABEL, label.text()));
      }
    }
    return out.toString();
  }

  private static String term(String node) {
    return node.startsWith("_:") ? node.replace("s0.f0_", "") : "<" + node + ">";
  }
}
