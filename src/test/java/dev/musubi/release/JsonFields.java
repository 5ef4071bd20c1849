package dev.musubi.release;

import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lists the path and type of each value in a JSON text, as in {@code $.answers[].score: number}.
 */
final class JsonFields {
  private JsonFields() {}

  static void addAll(String prefix, String json, Set<String> into) {
    add(prefix + " $", Json.decodeValue(json), into);
  }

  private static void add(String path, @Nullable Object value, Set<String> into) {
    if (value instanceof JsonObject object) {
      into.add(path + ": object");
      object.forEach(field -> add(path + "." + field.getKey(), field.getValue(), into));
    } else if (value instanceof JsonArray array) {
      into.add(path + ": array");
      array.forEach(item -> add(path + "[]", item, into));
    } else if (value instanceof Number) {
      into.add(path + ": number");
    } else if (value != null) {
      into.add(path + (value instanceof Boolean ? ": boolean" : ": string"));
    }
  }
}
