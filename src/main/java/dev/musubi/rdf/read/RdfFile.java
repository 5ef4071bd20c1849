package dev.musubi.rdf.read;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.TripleSink;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Reads the triples of one file, whatever its syntax and however it is packed. */
public final class RdfFile {
  private final Path file;
  private final int fileNumber;
  private final ReadOptions options;
  private final CountingSink tally;
  private @Nullable GeoNamesDivisions divisions;

  private RdfFile(Path file, int fileNumber, ReadOptions options, TripleSink sink) {
    this.file = file;
    this.fileNumber = fileNumber;
    this.options = options;
    this.tally = new CountingSink(sink);
  }

  /**
   * Gives every triple of {@code file} to {@code sink}, on the calling thread. Graph names are
   * dropped. Whatever {@code sink} or {@code progress} throws passes through unchanged.
   *
   * @param fileNumber keeps this file's blank nodes apart from those of files read with it
   * @param tables is given what the file holds in tables instead of triples
   * @param progress is told now and then how many bytes of the file on disk have been consumed
   * @throws BadInputException if the file cannot be read to its end. The sink may have been given
   *     some of its triples by then.
   */
  public static ReadReport read(
      Path file,
      int fileNumber,
      ReadOptions options,
      TripleSink sink,
      TableDocument.Visitor tables,
      LongConsumer progress) {
    RdfFile reading = new RdfFile(file, fileNumber, options, sink);
    try {
      Unpacker.unpack(
              file,
              progress,
              reading::read,
              (document, format) -> reading.read(document, format, tables))
          .forEach(reading.tally::passedOver);
    } catch (CallerFailure failure) {
      throw failure.unwrap();
    }
    return reading.tally.report();
  }

  private void read(Document document) throws IOException {
    DocumentSink output = new DocumentSink(document, fileNumber, options.strict(), tally);
    switch (document.syntax()) {
      case TURTLE_FAMILY -> new NTriplesReader(document, options, output).read();
      case RDF_XML -> new RdfXmlReader(output.blankNodes(), base(document)).read(document, output);
      case JSON_LD -> new JsonLdReader(output, base(document), options.contexts()).read(document);
      case GEONAMES_RDF -> new GeoNamesRdfReader(output, base(document)).read(document);
      case GEONAMES_TABLE -> new GeoNamesTableReader(output, divisions()).read(document);
      case HTML ->
          throw new MalformedText(
              "this is an HTML page, not RDF, perhaps an error page that was saved in place of the"
                  + " dump; download the file again");
    }
    output.finish();
  }

  private void read(Document document, TableDocument.Format format, TableDocument.Visitor tables)
      throws IOException {
    if (format != TableDocument.Format.JSON || !document.head().stripLeading().startsWith("{")) {
      tables.visit(table(document, format));
      return;
    }
    // The context of JSON-LD may come last in its object, far beyond the head.
    Path copy = Files.createTempFile("musubi", ".json");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        document.bytes().transferTo(out);
      }
      try (InputStream again = Files.newInputStream(copy)) {
        Document whole =
            new Document(
                document.origin(),
                document.entry(),
                again,
                document.head(),
                document.knownUtf8(),
                document.syntax());
        if (JsonText.mentionsContext(copy)) {
          read(whole);
        } else {
          tables.visit(table(whole, format));
        }
      }
    } finally {
      Files.deleteIfExists(copy);
    }
  }

  private TableDocument table(Document document, TableDocument.Format format) {
    return new TableDocument(
        document, format, row -> tally.skip(document.origin(), row, options.strict()));
  }

  private String base(Document document) {
    return options.base() != null ? options.base() : document.origin().address();
  }

  private GeoNamesDivisions divisions() {
    if (divisions == null) {
      divisions = GeoNamesDivisions.of(file);
    }
    return divisions;
  }
}
