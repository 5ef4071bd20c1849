package dev.musubi.rdf.read;

import dev.musubi.rdf.Prefix;
import dev.musubi.rdf.TripleSink;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes what a reader finds in one document: its triples, its prefixes and its bad lines. */
final class DocumentSink implements TripleSink, Consumer<ParsedTriple> {
  /** With this many bad lines and no good one, the document is something other than it seemed. */
  private static final int HOPELESS = 10_000;

  private final Origin origin;
  private final boolean strict;
  private final CountingSink tally;
  private final BlankNodes blankNodes;
  private boolean empty = true;
  private long badLines;
  private @Nullable MalformedText firstBadLine;

  DocumentSink(Document document, int fileNumber, boolean strict, CountingSink tally) {
    this.origin = document.origin();
    this.strict = strict;
    this.tally = tally;
    this.blankNodes = new BlankNodes(fileNumber, document.entry());
  }

  BlankNodes blankNodes() {
    return blankNodes;
  }

  /** Whether no triple has come yet. */
  boolean isEmpty() {
    return empty;
  }

  @Override
  public void triple(byte[] terms, int subjectEnd, int predicateEnd, int objectEnd) {
    empty = false;
    tally.triple(terms, subjectEnd, predicateEnd, objectEnd);
  }

  @Override
  public void accept(ParsedTriple statement) {
    triple(statement.subject(), statement.predicate(), statement.object());
  }

  @Override
  public void prefix(Prefix prefix) {
    if (prefix.isUsable()) {
      tally.prefix(prefix);
    }
  }

  /** Counts a line that is left out, or refuses the document when reading strictly. */
  void badLine(MalformedText line) {
    tally.skip(origin, line, strict);
    if (firstBadLine == null) {
      firstBadLine = line;
    }
    if (++badLines == HOPELESS) {
      finish();
    }
  }

  /** Refuses a document that had bad lines and no good one. */
  void finish() {
    if (empty && firstBadLine != null) {
      throw origin.failure(
          firstBadLine,
          "; no line could be read, so check that this is RDF or an unedited GeoNames dump");
    }
  }
}
