package dev.musubi.question;

import dev.musubi.question.graph.Head;
import dev.musubi.question.run.Things;
import dev.musubi.rdf.Term;
import dev.musubi.search.describe.Labels;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Gives two readings equal keys if a reader would see the same answers in them. A list of things
 * and a list of their names are the same answers.
 */
final class Fingerprints implements Function<Contender, Object> {
  /** Longer lists are not compared by their labels. */
  private static final int MOST_LABELLED = 300;

  private final Inquiry inquiry;
  private final IdentityHashMap<Contender, IntSet> cells = new IdentityHashMap<>();

  Fingerprints(List<Contender> contenders, Inquiry inquiry) {
    this.inquiry = inquiry;
    contenders.forEach(one -> cells.put(one, asked(one)));
  }

  private static IntSet asked(Contender contender) {
    IntSet values = new IntOpenHashSet();
    if (contender.parse().graph().head() instanceof Head.Listing listing) {
      listing.columns().stream()
          .filter(Head.Column::asked)
          .forEach(column -> values.addAll(contender.table().valuesOf(column.variable())));
    }
    return values;
  }

  @Override
  public Object apply(Contender contender) {
    Term.Literal figure = contender.table().figure();
    IntSet own = cells.getOrDefault(contender, IntSet.of());
    if (figure != null) {
      return List.of(1L, hash(figure.text()));
    }
    // Empty results never count as equal. Most wrong readings are empty, and would otherwise
    // support each other.
    if (own.isEmpty()) {
      return contender.parse().graph();
    }
    Labels labels = mayEqualTexts(own) ? labels(own) : null;
    return List.of(
        (long) own.size(), own.intStream().mapToLong(value -> hash(value, labels)).sum());
  }

  private boolean mayEqualTexts(IntSet own) {
    long literals = literals(own);
    return own.size() <= MOST_LABELLED
        && literals < own.size()
        && cells.values().stream()
            .anyMatch(other -> other.size() == own.size() && literals(other) != literals);
  }

  private static long literals(IntSet values) {
    return values.intStream().filter(value -> value < 0).count();
  }

  private Labels labels(IntSet values) {
    IntSet nodes = IntOpenHashSet.toSet(values.intStream().filter(value -> value >= 0));
    return new Labels(nodes, IntSet.of(), List.of(), inquiry.query.languages(), inquiry.context);
  }

  private long hash(int value, @Nullable Labels labels) {
    Things things = inquiry.things;
    if (value < 0) {
      return hash(things.literal(value).text());
    }
    return labels == null
        ? HashCommon.murmurHash3((long) value << Integer.SIZE | 1)
        : hash(labels.node(value).label());
  }

  private static long hash(String text) {
    return HashCommon.murmurHash3(text.hashCode() * 31L + text.length());
  }
}
