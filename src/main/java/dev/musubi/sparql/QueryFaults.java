package dev.musubi.sparql;

import dev.musubi.model.BadInputException;
import dev.musubi.text.TerminalText;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.query.QueryParseException;
import org.apache.jena.shared.JenaException;
import org.jspecify.annotations.Nullable;

/** Turns Jena's exceptions about a bad query into messages of one line. */
final class QueryFaults {
  private static final int LONGEST_CAUSE = 200;
  private static final Pattern LOCATION =
      Pattern.compile("(?:at )?\\[?[Ll]ine:? (\\d+),? col(?:umn|:) (\\d+) ?[:.\\]]?");
  private static final Pattern UNREAD = Pattern.compile("after (?:prefix|:) \"(.+)\"");

  private QueryFaults() {}

  static BadInputException at(int line, int column, String cause) {
    return new BadInputException("line " + line + ", column " + column + ": " + brief(cause));
  }

  static BadInputException tooDeep() {
    return new BadInputException(
        "the query, or a path that it follows, is too long or too deeply nested; shorten it, or give Java more stack, as in JAVA_OPTS=-Xss64m");
  }

  static BadInputException failed(JenaException fault) {
    return new BadInputException("the query failed: " + brief(firstLine(fault)), fault);
  }

  static BadInputException unparsed(JenaException fault, QueryTokens tokens) {

    String message = firstLine(fault);
    // The exception's own line and column are those of the last good token.
    Matcher location = LOCATION.matcher(message);
    if (!location.find()) {
      return fault instanceof QueryParseException parse && parse.getLine() > 0
          ? at(parse.getLine(), parse.getColumn(), message)
          : new BadInputException("the query is not valid: " + brief(message), fault);
    }
    int line = Integer.parseInt(location.group(1));
    int column = Integer.parseInt(location.group(2));
    return at(line, column, cause(location.replaceFirst("").strip(), tokens.textAt(line, column)));
  }

  private static String cause(String message, @Nullable String token) {
    if (message.startsWith("Encountered \"<EOF>\"")) {
      return "the query ends too soon; is a closing bracket missing?";
    }
    if (message.startsWith("Encountered") && token != null) {
      return "unexpected \"" + token + "\"";
    }
    if (message.startsWith("Lexical error")) {
      Matcher unread = UNREAD.matcher(message);
      return (unread.find() ? "cannot read \"" + unread.group(1) + "\"" : "unexpected character")
          + "; check the spelling and the quotes";
    }
    if (message.startsWith("Unresolved prefixed name") && token != null) {
      return "unknown prefix in \"" + token + "\"; declare it with PREFIX";
    }
    return message;
  }

  private static String firstLine(JenaException fault) {
    return String.valueOf(fault.getMessage()).lines().findFirst().orElse("");
  }

  private static String brief(String cause) {
    String line = TerminalText.escape(cause);
    return line.length() > LONGEST_CAUSE ? line.substring(0, LONGEST_CAUSE) + "…" : line;
  }
}
