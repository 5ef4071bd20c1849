package dev.musubi.model;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to build a {@code .kfrost} store.
 *
 * @param strict whether a bad line stops the build, instead of being skipped and counted
 * @param labelPredicates the IRIs of the predicates that name an entity; none means the usual ones
 * @param nameFromIri whether a node without a label is named by the last segment of its IRI
 * @param memory the bytes of heap to work in; by default a third of it, up to 1 GB
 */
public record IndexRequest(
    Path store,
    boolean strict,
    List<String> labelPredicates,
    boolean nameFromIri,
    @Nullable Long memory) {

  /** Builds a store at a path, where an older store is replaced. */
  public static IndexRequest into(Path store) {
    return new IndexRequest(store, false, List.of(), true, null);
  }

  public IndexRequest withStrict(boolean strict) {
    return new IndexRequest(store, strict, labelPredicates, nameFromIri, memory);
  }

  public IndexRequest withLabelPredicates(List<String> labelPredicates) {
    return new IndexRequest(store, strict, List.copyOf(labelPredicates), nameFromIri, memory);
  }

  public IndexRequest withNameFromIri(boolean nameFromIri) {
    return new IndexRequest(store, strict, labelPredicates, nameFromIri, memory);
  }

  public IndexRequest withMemory(long memory) {
    return new IndexRequest(store, strict, labelPredicates, nameFromIri, memory);
  }
}
