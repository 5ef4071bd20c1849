package dev.musubi.rdf.read;

import dev.musubi.rdf.Prefix;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.jena.atlas.io.PeekReader;
import org.apache.jena.riot.lang.LangTriG;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.jspecify.annotations.Nullable;

/**
 * Reads Turtle or, with {@code graphs}, TriG through Jena. It can also test whether a text parses
 * as either.
 */
record TurtleReader(BlankNodes blankNodes, @Nullable String base, boolean graphs) {
  private static final int BUFFER_CHARS = 1024;

  /** A broken line of N-Triples fails by the end of the next line, so within about ten tokens. */
  private static final int TELLING_TOKENS = 16;

  /** Reads a document from {@code firstLine} to its end. */
  void read(InputStream bytes, long firstLine, DocumentSink sink) {
    StreamRDF prefixes =
        new StreamRDFBase() {
          @Override
          public void prefix(String name, String namespace) {
            sink.prefix(new Prefix(name, namespace));
          }
        };
    try {
      CheckedText text = new CheckedText(bytes, StandardCharsets.UTF_8);
      parse(new NestingLimit(tokens(text)), text.heeding(sink), prefixes);
    } catch (MalformedText e) {
      throw e.line() == MalformedText.UNKNOWN ? e : e.onLine(firstLine - 1 + e.line());
    }
  }

  /** The triples of a line. Throws {@link MalformedText} unless it stands alone. */
  List<ParsedTriple> parseAlone(String line) {
    List<ParsedTriple> statements = new ArrayList<>();
    Directives directives = new Directives();
    parse(new NestingLimit(tokens(new StringReader(line))), statements::add, directives);
    if (directives.seen) {
      throw new MalformedText("a directive bears on later lines");
    }
    return statements;
  }

  /**
   * Whether a text starts like Turtle rather than like a broken line of N-Triples: with a
   * directive, with a sound statement of several lines, or with one that is sound for long enough.
   */
  boolean startsLikeTurtle(Reader text) {
    Directives directives = new Directives();
    FirstStatements tokens = new FirstStatements(tokens(new LineFeeds(text)));
    try {
      parse(tokens, statement -> {}, directives);
      return directives.seen || tokens.passedFirstLine() || tokens.count() > TELLING_TOKENS;
    } catch (MalformedText e) {
      return directives.seen || tokens.count() > TELLING_TOKENS;
    }
  }

  private void parse(Tokenizer tokens, Consumer<ParsedTriple> sink, StreamRDF events) {
    JenaProfile profile = new JenaProfile(blankNodes, base, sink);
    MalformedText.guard(
        () -> {
          if (graphs) {
            new LangTriG(tokens, profile, events).parse();
          } else {
            new LangTurtle(tokens, profile, events).parse();
          }
        });
  }

  private static Tokenizer tokens(Reader text) {
    return new QuotedBooleans(
        TokenizerText.create()
            .errorHandler(JenaProfile.ERRORS)
            .source(PeekReader.make(text, BUFFER_CHARS))
            .build());
  }

  /** Turns CR into LF, since Jena counts lines by LF alone. */
  private static final class LineFeeds extends FilterReader {
    LineFeeds(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] chars, int offset, int length) throws IOException {
      int count = super.read(chars, offset, length);
      for (int i = offset; i < offset + count; i++) {
        chars[i] = chars[i] == '\r' ? '\n' : chars[i];
      }
      return count;
    }
  }

  private static final class Directives extends StreamRDFBase {
    private boolean seen;

    @Override
    public void prefix(String prefix, String iri) {
      seen = true;
    }

    @Override
    public void base(String iri) {
      seen = true;
    }
  }
}
