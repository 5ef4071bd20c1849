package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.rdf.Prefix;
import dev.musubi.rdf.Vocabulary;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.Charset;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.sparql.util.Context;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.LocatorImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Reads RDF/XML with Jena's SAX handler, behind an XML parser of its own. The one that Jena sets up
 * gives up after 64,000 entity references, which an ontology with entities as prefixes soon has,
 * and silently reads an external entity as empty text.
 */
final class RdfXmlReader {
  private static final Pattern DECLARED_ENCODING =
      Pattern.compile("<\\?xml[^>]*?\\sencoding\\s*=\\s*[\"']([^\"']*)");
  private static final String ITS = "http://www.w3.org/2005/11/its";
  private static final Set<String> IRI_ATTRIBUTES = Set.of("about", "resource", "datatype");
  private static final Pattern NO_IRI =
      Pattern.compile("[\\x00-\\x20<>\"{}|^`\\\\]|%(?!\\p{XDigit}{2})");
  private static final String SAX = "http://xml.org/sax/";

  private final BlankNodes blankNodes;
  private final String base;
  private final XMLReader xml = newXmlParser();

  RdfXmlReader(BlankNodes blankNodes, String base) {
    this.blankNodes = blankNodes;
    this.base = base;
  }

  void read(Document document, DocumentSink sink) {
    CheckedText text = new CheckedText(document.bytes(), encoding(document));
    read(text, text.heeding(sink), sink::prefix);
  }

  void read(Reader text, Consumer<ParsedTriple> sink) {
    read(text, sink, prefix -> {});
  }

  private void read(Reader text, Consumer<ParsedTriple> sink, Consumer<Prefix> prefixes) {
    JenaProfile profile = new JenaProfile(blankNodes, base, statement -> {});
    StreamRDF triples =
        new StreamRDFBase() {
          @Override
          public void triple(Triple triple) {
            sink.accept(JenaProfile.statement(triple));
          }
        };
    MalformedText.guard(() -> parse(text, jenaHandler(profile, triples), prefixes));
  }

  private void parse(Reader text, ContentHandler handler, Consumer<Prefix> prefixes) {
    LossFilter filter = new LossFilter(xml, prefixes);
    filter.setContentHandler(handler);
    try {
      xml.setProperty(SAX + "properties/lexical-handler", handler);
      filter.parse(new InputSource(text));
    } catch (MalformedText e) {
      throw e.line() == MalformedText.UNKNOWN ? e.onLine(filter.line()) : e;
    } catch (SAXParseException e) {
      throw new MalformedText("bad XML: " + e.getMessage(), e.getLineNumber(), e.getColumnNumber());
    } catch (SAXException e) {
      throw new MalformedText("bad XML: " + e.getMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Charset encoding(Document document) {
    Matcher declared = DECLARED_ENCODING.matcher(document.head());
    if (document.knownUtf8() || !declared.lookingAt()) {
      return UTF_8;
    }
    String name = declared.group(1);
    try {
      // A declaration that was legible as single bytes is wrong to claim UTF-16.
      return name.matches("(?i)utf-16.*") ? UTF_8 : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new MalformedText(
          "the encoding " + name + " is unknown; convert the file to UTF-8",
          1,
          MalformedText.UNKNOWN);
    }
  }

  private static XMLReader newXmlParser() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature(SAX + "features/namespace-prefixes", true);
      factory.setFeature(SAX + "features/external-general-entities", false);
      factory.setFeature(SAX + "features/external-parameter-entities", false);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      XMLReader parser = factory.newSAXParser().getXMLReader();
      // The total size stays limited, which is what stops entities that multiply.
      parser.setProperty("jdk.xml.entityExpansionLimit", "10000000");
      parser.setProperty("jdk.xml.entityReplacementLimit", "10000000");
      parser.setProperty("jdk.xml.totalEntitySizeLimit", "200000000");
      return parser;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException("The JDK's XML parser lacks a standard setting", e);
    }
  }

  /** Jena has no public way to its handler. */
  private ContentHandler jenaHandler(ParserProfile profile, StreamRDF triples) {
    try {
      Constructor<? extends ContentHandler> constructor =
          Class.forName("org.apache.jena.riot.lang.rdfxml.rrx.ParserRRX_SAX")
              .asSubclass(ContentHandler.class)
              .getDeclaredConstructor(
                  String.class, ParserProfile.class, StreamRDF.class, Context.class);
      constructor.setAccessible(true);
      return constructor.newInstance(base, profile, triples, RIOT.getContext());
    } catch (InvocationTargetException e) {
      throw new MalformedText("RDF/XML needs a well-formed base IRI, which " + base + " is not");
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Jena has another RDF/XML handler", e);
    }
  }

  /** Catches what Jena would lose without a word: it reports prefixes, and refuses the rest. */
  private static final class LossFilter extends XMLFilterImpl {
    private final Consumer<Prefix> prefixes;
    private Locator locator = new LocatorImpl();

    LossFilter(XMLReader parser, Consumer<Prefix> prefixes) {
      super(parser);
      this.prefixes = prefixes;
    }

    /** Jena reports only the prefixes of the root. */
    @Override
    public void startPrefixMapping(String name, String namespace) throws SAXException {
      prefixes.accept(new Prefix(name, namespace));
      super.startPrefixMapping(name, namespace);
    }

    int line() {
      return locator.getLineNumber();
    }

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
      super.setDocumentLocator(locator);
    }

    /** Jena takes the new attributes of RDF 1.2 for properties, and a triple term for text. */
    @Override
    public void startElement(String namespace, String name, String written, Attributes attributes)
        throws SAXException {
      if ("Triple".equals(attributes.getValue(Vocabulary.RDF, "parseType"))
          || attributes.getIndex(ITS, "dir") >= 0
          || attributes.getIndex(Vocabulary.RDF, "annotation") >= 0
          || attributes.getIndex(Vocabulary.RDF, "annotationNodeID") >= 0) {
        throw new MalformedText(
            "RDF 1.2 triple terms, annotations and directions are not read in RDF/XML; save the data as Turtle or N-Triples");
      }
      super.startElement(namespace, name, written, escaped(attributes));
    }

    /**
     * Jena refuses a whole file for one space in an IRI, so what no IRI may hold is
     * percent-encoded.
     */
    private static Attributes escaped(Attributes attributes) {
      AttributesImpl mended = null;
      for (int i = 0; i < attributes.getLength(); i++) {
        String value = attributes.getValue(i);
        if (Vocabulary.RDF.equals(attributes.getURI(i))
            && IRI_ATTRIBUTES.contains(attributes.getLocalName(i))
            && NO_IRI.matcher(value).find()) {
          mended = mended == null ? new AttributesImpl(attributes) : mended;
          mended.setValue(
              i,
              NO_IRI
                  .matcher(value.strip())
                  .replaceAll(bad -> "%%%02X".formatted((int) bad.group().charAt(0))));
        }
      }
      return mended == null ? attributes : mended;
    }

    @Override
    public void skippedEntity(String name) {
      if (!name.startsWith("%")) {
        throw new MalformedText(
            "the entity &" + name + "; is in another file, which is never read; define it here");
      }
    }
  }
}
