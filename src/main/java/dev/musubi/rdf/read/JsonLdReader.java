package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.apicatalog.jsonld.JsonLd;
import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import com.apicatalog.rdf.api.RdfQuadConsumer;
import dev.musubi.rdf.Term;
import jakarta.json.Json;
import jakarta.json.JsonStructure;
import jakarta.json.stream.JsonLocation;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParsingException;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON-LD with Titanium, the processor inside Jena. It is called directly, because through
 * Jena whatever follows the first JSON value is lost without a word.
 */
final class JsonLdReader implements RdfQuadConsumer {
  /** The least that the parsed and the expanded document take. */
  private static final int HEAP_A_CHARACTER = 8;

  private final DocumentSink output;
  private final String base;

  JsonLdReader(DocumentSink output, String base) {
    this.output = output;
    this.base = base;
  }

  void read(Document document) {
    MalformedText.guard(() -> toTriples(parse(document)));
    if (output.isEmpty() && document.head().contains("\"") && !document.head().contains("\"@")) {
      throw new MalformedText("this is JSON but not JSON-LD; give it a @context");
    }
  }

  private static JsonStructure parse(Document document) {
    long largest = Runtime.getRuntime().maxMemory() / HEAP_A_CHARACTER;
    String tooLarge =
        "JSON-LD is held in memory, and this heap takes %d MB of it; raise -Xmx, or convert it to N-Triples"
            .formatted(largest / 1_000_000);
    try (JsonParser parser =
        Json.createParser(
            new JsonNesting(new CheckedText(document.bytes(), UTF_8, largest, tooLarge)))) {
      parser.next();
      JsonStructure json = (JsonStructure) parser.getValue();
      if (parser.hasNext()) {
        throw malformed("more follows the first value", parser.getLocation());
      }
      return json;
    } catch (JsonParsingException e) {
      throw malformed(String.valueOf(e.getMessage()), e.getLocation());
    }
  }

  private void toTriples(JsonStructure json) {
    JsonLdOptions options =
        new JsonLdOptions(
            (address, ignored) -> {
              throw new MalformedText(
                  "the context "
                      + address
                      + " is never fetched; paste it into the file's @context");
            });
    options.setBase(URI.create(base));
    // Full validation would drop every triple with a dirty IRI, uncounted.
    options.setUriValidation(UriValidationPolicy.SchemeOnly);
    try {
      JsonLd.toRdf(JsonDocument.of(json)).options(options).provide(this);
    } catch (JsonLdError e) {
      throw new MalformedText("bad JSON-LD: " + e.getMessage());
    }
  }

  @Override
  public RdfQuadConsumer quad(
      String subject,
      String predicate,
      String object,
      @Nullable String datatype,
      @Nullable String language,
      @Nullable String direction,
      @Nullable String graph) {
    if (!RdfQuadConsumer.isBlank(predicate)) {
      Term value =
          RdfQuadConsumer.isLiteral(datatype, language, direction)
              ? new Term.Literal(object, language != null ? "@" + language : "^" + datatype)
              : node(object);
      output.accept(new ParsedTriple(node(subject), node(predicate), value));
    }
    return this;
  }

  private Term node(String name) {
    return RdfQuadConsumer.isBlank(name)
        ? output.blankNodes().named(name.substring("_:".length()))
        : new Term.Iri(name);
  }

  private static MalformedText malformed(String fault, JsonLocation location) {
    return new MalformedText(
        "bad JSON: " + fault.replaceFirst(" at \\(line no=[^)]*\\)", ""),
        location.getLineNumber(),
        location.getColumnNumber());
  }
}
