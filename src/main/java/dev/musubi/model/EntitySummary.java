package dev.musubi.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Enough of an entity to tell it from its namesakes.
 *
 * @param near the label of something that it belongs to, such as a town's county
 */
public record EntitySummary(
    String iri,
    String label,
    List<Type> classes,
    @Nullable String near,
    List<String> sources,
    int degree) {

  /** A class. */
  public record Type(String iri, String label) {}

  /** Its first class and what it is near, in a few words. */
  public String description() {
    String type = classes.isEmpty() ? "" : classes.get(0).label();
    return near == null ? type : type.isEmpty() ? near : type + ", " + near;
  }
}
