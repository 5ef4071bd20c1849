package dev.musubi.rdf.read;

import com.apicatalog.jsonld.JsonLd;
import com.apicatalog.jsonld.JsonLdError;
import com.apicatalog.jsonld.JsonLdOptions;
import com.apicatalog.jsonld.document.JsonDocument;
import com.apicatalog.jsonld.uri.UriValidationPolicy;
import com.apicatalog.rdf.api.RdfQuadConsumer;
import dev.musubi.rdf.Term;
import jakarta.json.JsonStructure;
import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads JSON-LD with Titanium, the processor inside Jena. It is called directly, because through
 * Jena whatever follows the first JSON value is lost without a word.
 */
final class JsonLdReader implements RdfQuadConsumer {

  private final DocumentSink output;
  private final String base;
  private final JsonLdContexts contexts;

  /** What keeps the blank nodes of one line apart from those of the others. */
  private String scope = "";

  JsonLdReader(DocumentSink output, String base, Map<String, Path> contextFiles) {
    this.contexts = new JsonLdContexts(contextFiles, base, output);
    this.output = output;
    this.base = base;
  }

  void read(Document document) throws IOException {
    if (JsonText.isOneValueALine(document.head(), document.origin())) {
      readLines(new Lines(document.bytes()));
    } else {
      MalformedText.guard(() -> toTriples(JsonText.parse(document)));
    }
    if (output.isEmpty() && document.head().contains("\"") && !document.head().contains("\"@")) {
      throw new MalformedText("this is JSON but not JSON-LD; give it a @context");
    }
  }

  /** Reads a document from each line. A bad line loses no other. */
  private void readLines(Lines lines) throws IOException {
    while (lines.next()) {
      scope = "l" + lines.number();
      try {
        MalformedText.guard(
            () -> {
              String text = lines.text();
              if (!text.isBlank()) {
                toTriples(JsonText.parse(new StringReader(text)));
              }
            });
      } catch (MalformedText e) {
        output.badLine(e.onLine(lines.number()));
      }
    }
  }

  private void toTriples(JsonStructure given) {
    JsonStructure json =
        JsonLdContexts.usesSchemaOrg(given)
            ? (JsonStructure) SchemaOrgContext.keepingText(given)
            : given;
    contexts.reportPrefixes(json);
    JsonLdOptions options = new JsonLdOptions(contexts);
    options.setRdfDirection(JsonLdOptions.RdfDirection.I18N_DATATYPE);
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
              ? new Term.Literal(object, tag(datatype, language, direction))
              : node(object);
      output.accept(new ParsedTriple(node(subject), node(predicate), value));
    }
    return this;
  }

  /** RDF has no direction without a language, so such a string is a plain one. */
  private static String tag(
      @Nullable String datatype, @Nullable String language, @Nullable String direction) {
    if (language == null || language.isEmpty()) {
      return direction == null ? "^" + datatype : "";
    }
    return "@" + language + (direction == null ? "" : "--" + direction);
  }

  private Term node(String name) {
    return RdfQuadConsumer.isBlank(name)
        ? output.blankNodes().named(scope + name.substring("_:".length()))
        : new Term.Iri(name);
  }
}
