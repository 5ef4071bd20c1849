package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.Json;
import jakarta.json.JsonStructure;
import jakarta.json.stream.JsonLocation;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParserFactory;
import jakarta.json.stream.JsonParsingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** Parses a document that is one JSON object or array, within limits on size and nesting. */
final class JsonText {
  /** The least that the parsed and the expanded document take. */
  private static final int HEAP_A_CHARACTER = 8;

  private static final Set<String> LINE_EXTENSIONS = Set.of("ndjson", "jsonl", "ndjsonld");
  private static final JsonParserFactory PARSERS = Json.createParserFactory(Map.of());

  private JsonText() {}

  static JsonStructure parse(Document document) {
    long largest = Runtime.getRuntime().maxMemory() / HEAP_A_CHARACTER;
    String tooLarge =
        "JSON-LD is held in memory, and this heap takes %d MB of it; raise -Xmx, or convert it to N-Triples"
            .formatted(largest / 1_000_000);
    return parse(new CheckedText(document.bytes(), UTF_8, largest, tooLarge));
  }

  /** Whether a file has the key {@code @context} anywhere. */
  static boolean mentionsContext(Path file) throws IOException {
    String key = "\"@context\"";
    try (InputStream in = Files.newInputStream(file)) {
      String window = "";
      for (byte[] next = in.readNBytes(1 << 16);
          next.length > 0 && !window.contains(key);
          next = in.readNBytes(1 << 16)) {
        window = StringUtils.right(window, key.length()) + new String(next, ISO_8859_1);
      }
      return window.contains(key);
    }
  }

  /** Whether a text has a JSON value on each line, going by its first two or by its name. */
  static boolean isOneValueALine(String head, Origin origin) {
    List<String> lines =
        head.lines().map(String::strip).filter(line -> !line.isEmpty()).limit(2).toList();
    if (lines.size() < 2) {
      return LINE_EXTENSIONS.contains(origin.extension());
    }
    try {
      parse(new StringReader(lines.get(0)));
      return lines.get(1).startsWith("{") || lines.get(1).startsWith("[");
    } catch (MalformedText e) {
      // The first line is a bad one, unless it opens an array that the others go on with.
      return LINE_EXTENSIONS.contains(origin.extension())
          && lines.get(0).startsWith("{")
          && lines.get(1).startsWith("{");
    }
  }

  static JsonStructure parse(Reader text) {
    try (JsonParser parser = PARSERS.createParser(new JsonNesting(text))) {
      parser.next();
      if (!(parser.getValue() instanceof JsonStructure json)) {
        throw malformed("expected an object or an array", parser.getLocation());
      }
      if (parser.hasNext()) {
        throw malformed("more follows the first value", parser.getLocation());
      }
      return json;
    } catch (JsonParsingException e) {
      throw malformed(String.valueOf(e.getMessage()), e.getLocation());
    }
  }

  private static MalformedText malformed(String fault, JsonLocation location) {
    return new MalformedText(
        "bad JSON: " + fault.replaceFirst(" at \\(line no=[^)]*\\)", ""),
        location.getLineNumber(),
        location.getColumnNumber());
  }
}
