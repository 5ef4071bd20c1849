package dev.musubi.shex.schema;

import dev.musubi.config.TextFile;
import dev.musubi.model.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonException;
import org.apache.jena.atlas.json.JsonParseException;
import org.apache.jena.atlas.json.JsonValue;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.jspecify.annotations.Nullable;

/** Which nodes should have which shapes. */
public record ShapeMap(List<Association> entries) {

  /**
   * A node, or the nodes that a pattern selects, and the type that they should have.
   *
   * @param pattern with Jena's focus node as its subject or object; null if there is a node
   */
  public record Association(@Nullable Node node, @Nullable Triple pattern, int type) {}

  /**
   * One node and one shape, as typed on a command line.
   *
   * @param base what a relative node is relative to; a shape is relative to the schema
   */
  public static ShapeMap of(String node, String shape, Schema schema, String base) {
    return new ShapeMap(List.of(entry(node, "--node", shape, "--shape", schema, base)));
  }

  /** Reads a shape map in the compact syntax or in JSON. */
  public static ShapeMap read(Path file, Schema schema, String base) {
    String text = TextFile.read(file);
    List<Association> entries =
        text.stripLeading().startsWith("[")
            ? fromJson(text, file, schema, base)
            : new ShapeMapParser(text, file.toString(), schema, base).entries();
    if (entries.isEmpty()) {
      throw new BadInputException(
          file + " names no node; write a line such as {FOCUS a dbo:Film}@<Film>");
    }
    return new ShapeMap(entries);
  }

  private static List<Association> fromJson(String text, Path file, Schema schema, String base) {
    List<Association> entries = new ArrayList<>();
    try {
      for (JsonValue item : JSON.parseAny(text).getAsArray()) {
        String location = file + ": entry " + (entries.size() + 1);
        entries.add(
            entry(
                field(item, "node", location),
                location,
                field(item, "shape", location),
                location,
                schema,
                base));
      }
    } catch (JsonParseException e) {
      throw new TextPosition(file.toString(), e.getLine(), e.getColumn())
          .error(String.valueOf(e.getMessage()));
    } catch (JsonException | StackOverflowError e) {
      throw new BadInputException(file + " is no list of nodes and shapes", e);
    }
    return entries;
  }

  private static String field(JsonValue item, String name, String location) {
    JsonValue value = item.isObject() ? item.getAsObject().get(name) : null;
    if (value == null || !value.isString()) {
      throw new BadInputException(location + " needs a \"" + name + "\" that is a string");
    }
    return value.getAsString().value().strip();
  }

  private static Association entry(
      String node,
      String nodeLocation,
      String shape,
      String shapeLocation,
      Schema schema,
      String base) {
    return new Association(
        new ShapeMapParser(bracketed(node, schema), nodeLocation, schema, base).node(),
        null,
        new ShapeMapParser(
                "@" + bracketed(shape.replaceFirst("^@", ""), schema), shapeLocation, schema, base)
            .shape());
  }

  /** Lets an IRI go without its angle brackets, and a prefixed name without its escapes. */
  private static String bracketed(String term, Schema schema) {
    if (term.matches("(?s)[<\"'+\\-\\d].*|_:.*|true|false|(?i:start)|")) {
      return term;
    }
    int colon = term.indexOf(':');
    String namespace =
        colon < 0 ? null : schema.notation().prefixes().get(term.substring(0, colon));
    if (namespace != null && !term.startsWith("://", colon)) {
      return "<" + namespace + term.substring(colon + 1).replace("\\", "") + ">";
    }
    return colon < 0 || term.startsWith("://", colon) || term.startsWith("urn:")
        ? "<" + term + ">"
        : term;
  }
}
