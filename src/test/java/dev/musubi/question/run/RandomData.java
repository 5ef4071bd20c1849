package dev.musubi.question.run;

import static dev.musubi.Fixtures.EX;

import dev.musubi.Fixtures;
import dev.musubi.model.Setup;
import dev.musubi.source.remote.Fuseki;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A seeded graph of people, companies and towns in two sources. Values are missing, repeated, tied
 * and sometimes of the wrong kind, and some edges are loops.
 */
final class RandomData {
  /** Where the two sources are. */
  enum Layout {
    FILES,
    ONE_ENDPOINT,
    TWO_ENDPOINTS,
    /** The first is a file and the second an endpoint. */
    MIXED
  }

  static final List<String> CLASSES = List.of("Person", "Singer", "Company", "Town");
  static final List<String> RELATIONS = List.of("knows", "employer", "birthPlace");
  static final List<String> ATTRIBUTES = List.of("salary", "birthDate", "colour");
  static final List<String> COLOURS = List.of("red", "Red", "dark red", "green", "blue");
  static final List<String> NUMBERS = List.of("-3", "0", "2", "5", "5.5", "7", "12", "100");
  static final List<String> DATES =
      List.of("1979-12-31", "1980", "1980-01-01", "1980-06-15", "1981-02-03", "2001");

  private static final List<String> SYLLABLES = List.of("Zor", "Quil", "Vex", "Brum", "Jax", "Plo");
  private static final String XSD = "^^<http://www.w3.org/2001/XMLSchema#";

  final int size;
  private final Random random;
  private final List<StringBuilder> sources = List.of(new StringBuilder(), new StringBuilder());

  /** Whether each predicate and class keeps to one source, so that a part can be joined there. */
  private final boolean isSorted;

  private final int salt;

  /**
   * A graph of some size.
   *
   * @param twins how many {@code owl:sameAs} triples it has
   * @param noise the share of the edges and values that ignore the classes and the datatypes
   */
  RandomData(Random random, int size, int twins, double noise) {
    this.random = random;
    this.size = size;
    isSorted = random.nextBoolean();
    salt = random.nextInt();
    add(":Singer", "rdfs:subClassOf", ":Person");
    for (int i = 0; i < size; i++) {
      String node = ":n" + i;
      add(node, "rdfs:label", '"' + name(i) + '"');
      if (random.nextDouble() >= noise) {
        add(node, "a", ":" + CLASSES.get(i % 4));
      }
      if (random.nextDouble() < noise) {
        add(node, "a", ":" + pick(CLASSES));
      }
      if (i % 4 < 2 || random.nextDouble() < 4 * noise) {
        addSome(node, "knows", noise, () -> random.nextInt(8) == 0 ? node : any(random.nextInt(2)));
        addSome(node, "employer", noise, () -> any(2));
        addSome(node, "birthPlace", noise, () -> any(3));
        addSome(node, "salary", noise, this::number);
        addSome(node, "birthDate", noise, this::date);
        addSome(node, "colour", noise, () -> '"' + pick(COLOURS) + pick(List.of("\"", "\"@en")));
      }
    }
    int side = random.nextInt(3);
    for (int i = 0; i < twins; i++) {
      int kind = random.nextInt(4);
      List<String> pair = List.of(any(kind), any(kind));
      StringBuilder source = sources.get(side < 2 ? side : random.nextInt(2));
      if (salt % 2 == 0) {
        source.append("%s owl:sameAs %s .\n".formatted(pair.get(0), pair.get(1)));
      } else {
        // These are twins only through a node of which nothing else is said.
        for (String node : pair) {
          source.append("%s owl:sameAs :outside%d .\n".formatted(node, i));
        }
      }
    }
  }

  private void addSome(String node, String predicate, double noise, Supplier<String> object) {
    for (int left = pick(List.of(0, 1, 1, 1, 1, 2, 3)); left > 0; left--) {
      List<String> strays = List.of(any(random.nextInt(4)), "\"unknown\"", number());
      add(node, ":" + predicate, random.nextDouble() < noise ? pick(strays) : object.get());
    }
  }

  private void add(String subject, String predicate, String object) {
    String term = predicate.equals("a") ? object : predicate;
    int source = isSorted ? Integer.bitCount(term.hashCode() * salt) % 2 : random.nextInt(2);
    String triple = subject + " " + predicate + " " + object + " .\n";
    sources.get(source).append(triple);
    if (!isSorted && random.nextInt(10) == 0) {
      sources.get(1 - source).append(triple);
    }
  }

  /** A node that usually has the class with an index. */
  private String any(int kind) {
    return ":n" + (4 * random.nextInt(size / 4) + kind);
  }

  private String number() {
    String text = pick(NUMBERS);
    return pick(List.of(text, text, '"' + text + '"', '"' + text + '"' + XSD + "double>"));
  }

  private String date() {
    String text = pick(DATES);
    String datatype = text.length() == 4 ? "gYear>" : "date>";
    return '"' + text + '"' + (random.nextInt(4) == 0 ? "" : XSD + datatype);
  }

  <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  /** The label of a node. There are enough for 36. */
  static String name(int node) {
    return SYLLABLES.get(node % 6) + List.of("ak", "eth", "imo", "ond", "urb", "ysk").get(node / 6);
  }

  /** The IRIs of some different nodes. */
  List<String> someNodes(int most) {
    return IntStream.range(0, most)
        .mapToObj(i -> EX + "n" + random.nextInt(size))
        .distinct()
        .toList();
  }

  String union() {
    return String.join("", sources);
  }

  Setup setup(Layout layout, Path folder, Fuseki fuseki) {
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < (layout == Layout.ONE_ENDPOINT ? 1 : 2); i++) {
      String turtle = layout == Layout.ONE_ENDPOINT ? union() : sources.get(i).toString();
      if (layout == Layout.FILES || (layout == Layout.MIXED && i == 0)) {
        Fixtures.write(folder.resolve("s" + i + ".ttl"), Fixtures.PREFIXES + turtle);
        entries.add("{name: s%1$d, files: s%1$d.ttl}".formatted(i));
      } else {
        entries.add("{name: s%d, endpoint: '%s'}".formatted(i, fuseki.load(i, turtle)));
      }
    }
    return Fixtures.setup(folder, "sources: " + entries);
  }
}
