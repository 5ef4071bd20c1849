package dev.musubi.model;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A ShEx schema, and which nodes of the local sources to hold against it.
 *
 * @param schemaBase what relative IRIs in the schema are relative to, if not to its file
 */
public record ValidationQuery(
    Path schema,
    @Nullable String schemaBase,
    @Nullable String node,
    @Nullable String shape,
    @Nullable Path shapeMap) {

  /** Checks that every subject has some shape of a ShExC file. */
  public static ValidationQuery of(Path schema) {
    return new ValidationQuery(schema, null, null, null, null);
  }

  public ValidationQuery withSchemaBase(@Nullable String schemaBase) {
    return new ValidationQuery(schema, schemaBase, node, shape, shapeMap);
  }

  /** Checks only that one node has a shape, which may be {@code START}. */
  public ValidationQuery withNode(String node, String shape) {
    return new ValidationQuery(schema, schemaBase, node, shape, null);
  }

  /** Checks only the nodes of a shape map, in the compact syntax or in JSON. */
  public ValidationQuery withShapeMap(Path shapeMap) {
    return new ValidationQuery(schema, schemaBase, null, null, shapeMap);
  }
}
