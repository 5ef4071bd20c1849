package dev.musubi.rdf.read;

import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.loader.DocumentLoader;
import com.apicatalog.jsonld.loader.DocumentLoaderOptions;
import dev.musubi.rdf.Prefix;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Supplies the contexts that one JSON-LD document refers to: the files that the user has mapped
 * them to, and the built-in ones of schema.org and RO-Crate. Nothing else is fetched or opened.
 */
final class JsonLdContexts implements DocumentLoader {
  private static final String CONTEXT = "@context";

  /** What people leave out of an address, or vary, and still mean the same context. */
  private static final Pattern INCIDENTAL = Pattern.compile("^https?:|^file:/*|/?(?:#.*)?$");

  /** JSON-LD takes a term for a prefix if its IRI ends in one of these. */
  private static final String NAMESPACE_ENDS = ":/?#[]@";

  private final Map<String, Path> files = new TreeMap<>();
  private final Map<Path, JsonObject> parsed = new HashMap<>();
  private final DocumentSink output;

  /**
   * The contexts for one document.
   *
   * @param mapped by address. A relative one is resolved as the document's own references are.
   */
  JsonLdContexts(Map<String, Path> mapped, String base, DocumentSink output) {
    new TreeMap<>(mapped)
        .forEach((address, file) -> files.put(RelativeIris.resolve(base, address), file));
    this.output = output;
  }

  @Override
  public JsonDocument loadDocument(URI url, DocumentLoaderOptions options) {
    String address = url.toString();
    Optional<JsonObject> own =
        fileFor(address).map(file -> parsed.computeIfAbsent(file, JsonLdContexts::read));
    Optional<JsonObject> builtIn =
        SchemaOrgContext.isAt(address)
            ? Optional.of(SchemaOrgContext.DOCUMENT)
            : RoCrateContext.at(address);
    if (own.isEmpty() && builtIn.isEmpty()) {
      throw new MalformedText(
          ("the context %s is never fetched; save a copy and give --context %1$s=FILE, or map it"
                  + " under the source's \"contexts\" in the configuration")
              .formatted(address));
    }
    own.ifPresent(this::reportPrefixes);
    JsonDocument document = JsonDocument.of(own.orElseGet(builtIn::orElseThrow));
    document.setDocumentUrl(url);
    return document;
  }

  private Optional<Path> fileFor(String address) {
    return Optional.ofNullable(files.get(address))
        .or(
            () ->
                files.entrySet().stream()
                    .filter(entry -> essence(entry.getKey()).equals(essence(address)))
                    .map(Map.Entry::getValue)
                    .findFirst());
  }

  private static String essence(String address) {
    return INCIDENTAL.matcher(address).replaceAll("");
  }

  private static JsonObject read(Path file) {
    List<JsonObject> found = new ArrayList<>();
    Unpacker.unpack(
        file,
        document -> {
          if (!(JsonText.parse(document) instanceof JsonObject json && json.containsKey(CONTEXT))) {
            throw new MalformedText("a context file must be an object with the key \"@context\"");
          }
          found.add(json);
        });
    return found.get(0);
  }

  /** Whether one of the outermost contexts of a document is, or imports, that of schema.org. */
  static boolean usesSchemaOrg(JsonValue document) {
    return outermost(document)
        .map(one -> one instanceof JsonObject terms ? terms.getOrDefault("@import", one) : one)
        .anyMatch(one -> one instanceof JsonString url && SchemaOrgContext.isAt(url.getString()));
  }

  /** Reports the prefixes in the outermost contexts of a document. */
  void reportPrefixes(JsonValue document) {
    outermost(document)
        .filter(JsonObject.class::isInstance)
        .forEach(terms -> terms.asJsonObject().forEach(this::reportPrefix));
  }

  private static Stream<JsonValue> outermost(JsonValue document) {
    return items(document)
        .filter(JsonObject.class::isInstance)
        .flatMap(node -> items(node.asJsonObject().getOrDefault(CONTEXT, JsonValue.NULL)));
  }

  private void reportPrefix(String term, JsonValue definition) {
    boolean marked =
        definition instanceof JsonObject details && JsonValue.TRUE.equals(details.get("@prefix"));
    JsonValue iri = marked ? definition.asJsonObject().get("@id") : definition;
    if (iri instanceof JsonString text && !text.getString().isEmpty()) {
      String namespace = text.getString();
      if (marked || NAMESPACE_ENDS.indexOf(namespace.charAt(namespace.length() - 1)) >= 0) {
        output.prefix(new Prefix(term, namespace));
      }
    }
  }

  private static Stream<JsonValue> items(JsonValue value) {
    return value instanceof JsonArray array ? array.stream() : Stream.of(value);
  }
}
