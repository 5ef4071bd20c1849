package dev.musubi.shex.schema;

import dev.musubi.model.BadInputException;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.atlas.lib.InternalErrorException;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.irix.IRIException;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.system.*;
import org.apache.jena.riot.system.ParserProfileStd;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.shared.JenaException;
import org.apache.jena.shex.parser.javacc.*;
import org.apache.jena.shex.parser.javacc.ParseException;
import org.apache.jena.shex.parser.javacc.Token;
import org.apache.jena.sys.JenaSystem;

/** Jena's parser for the compact syntax, with faults that say where they are. */
class CompactParser extends ShExJavacc {
  private static final Pattern LEXICAL_LOCATION = Pattern.compile("line (\\d+), column (\\d+)");
  private static final Pattern INHERITANCE =
      Pattern.compile("(?i)after prefix \"(ABSTRACT|EXTENDS)");
  private static final int MOST_EXPECTED = 6;

  static {
    JenaSystem.init();
  }

  /** Some rules of the grammar, applied in turn. */
  @FunctionalInterface
  interface GrammarRule<T> {
    T read() throws ParseException;
  }

  private final SimpleCharStream text;
  private final String file;

  CompactParser(String text, String file, String base, Map<String, String> prefixes) {
    this(new SimpleCharStream(new StringReader(text)), file, base, prefixes);
  }

  private CompactParser(
      SimpleCharStream text, String file, String base, Map<String, String> prefixes) {
    super(new ShExJavaccTokenManager(text));
    this.text = text;
    this.file = file;
    setDest(StreamRDFLib.sinkNull());
    setProfile(
        new ParserProfileStd(
            RiotLib.factoryRDF(LabelToNode.createUseLabelAsGiven()),
            ErrorHandlerFactory.errorHandlerExceptionOnError(),
            resolver(base),
            PrefixMapFactory.create(prefixes),
            null,
            false,
            false));
  }

  private static IRIxResolver resolver(String base) {
    try {
      return IRIxResolver.create(base).build();
    } catch (IRIException e) {
      throw new BadInputException("the base \"" + base + "\" is no IRI: " + e.getMessage(), e);
    }
  }

  /** Jena leaves the "_:" in the label. */
  @Override
  protected final Node createBNode(String label, int line, int column) {
    return NodeFactory.createBlankNode(label.replaceFirst("^_:", ""));
  }

  /** The start of the last token read. */
  final TextPosition here() {
    return TextPosition.of(file, token);
  }

  /** Applies a rule, and turns any failure into a message with a line and column. */
  final <T> T run(GrammarRule<T> rule) {
    try {
      return rule.read();
    } catch (ParseException e) {
      throw unexpected(e);
    } catch (TokenMgrError e) {
      throw unreadable(String.valueOf(e.getMessage()));
    } catch (PatternSyntaxException e) {
      throw here().error("the pattern is faulty: " + e.getDescription());
    } catch (JenaException | AtlasException | InternalErrorException | IllegalArgumentException e) {
      if (e instanceof BadInputException own) {
        throw own;
      }
      throw here().error(String.valueOf(e.getMessage()).replaceFirst("^\\[line.*?] *", ""));
    }
  }

  private BadInputException unexpected(ParseException fault) {
    Token found = token.next == null ? token : token.next;
    String what =
        found.kind == EOF
            ? "end of the text"
            : "\"" + StringUtils.abbreviate(found.image, 60) + "\"";
    List<String> expected =
        fault.expectedTokenSequences == null
            ? List.of()
            : Arrays.stream(fault.expectedTokenSequences)
                .map(kinds -> nameOf(kinds[0]))
                .distinct()
                .toList();
    boolean helpful = !expected.isEmpty() && expected.size() <= MOST_EXPECTED;
    return TextPosition.of(file, found)
        .error(
            "unexpected " + what + (helpful ? "; expected " + String.join(" or ", expected) : ""));
  }

  private static String nameOf(int kind) {
    return switch (kind) {
      case IRIref, PNAME_NS, PNAME_LN -> "an IRI";
      case EOF -> "the end";
      default -> tokenImage[kind];
    };
  }

  private BadInputException unreadable(String message) {
    Matcher at = LEXICAL_LOCATION.matcher(message);
    TextPosition location =
        at.find()
            ? new TextPosition(
                file, Integer.parseInt(at.group(1)), Math.max(1, Integer.parseInt(at.group(2))))
            : here();
    if (INHERITANCE.matcher(message).find()) {
      return location.error(
          "EXTENDS and ABSTRACT are not part of ShEx 2.1; combine shapes with AND");
    }
    String read = text.GetImage().strip();
    return location.error(
        read.isEmpty()
            ? "unexpected character, or a string or comment that does not end"
            : "cannot read \"" + StringUtils.abbreviate(read, 60) + "\"");
  }
}
