package dev.musubi.sparql;

import dev.musubi.model.BadInputException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.jena.sparql.core.Prologue;
import org.apache.jena.sparql.lang.sparql_12.javacc.JavaCharStream;
import org.apache.jena.sparql.lang.sparql_12.javacc.SPARQLParser12Constants;
import org.apache.jena.sparql.lang.sparql_12.javacc.SPARQLParser12TokenManager;
import org.apache.jena.sparql.lang.sparql_12.javacc.Token;
import org.jspecify.annotations.Nullable;

/**
 * A query as the parser's tokens, which are scanned for what is not allowed. Unlike a walk of the
 * syntax tree, a scan cannot miss a construct, needs no recursion, and knows lines and columns.
 */
final class QueryTokens implements SPARQLParser12Constants {
  private static final int DEEPEST = 100;
  private static final Set<Integer> PROLOGUE =
      Set.of(BASE, PREFIX, PNAME_NS, IRIref, VERSION, STRING_LITERAL1, STRING_LITERAL2);
  private static final Set<Integer> UPDATES =
      Set.of(
          INSERT,
          INSERT_DATA,
          DELETE,
          DELETE_DATA,
          DELETE_WHERE,
          WITH,
          LOAD,
          CLEAR,
          CREATE,
          DROP,
          ADD,
          MOVE,
          COPY);

  private final List<Token> tokens = new ArrayList<>();

  QueryTokens(String text) {
    var lexer = new SPARQLParser12TokenManager(new JavaCharStream(new StringReader(text)));
    try {
      for (Token token = lexer.getNextToken(); token.kind != EOF; token = lexer.getNextToken()) {
        tokens.add(token);
      }
    } catch (VirtualMachineError e) {
      throw e;
    } catch (Error unreadable) {
      // That is how the lexer reports bad text. The parser will stop there too, and say why.
    }
  }

  void refuseUpdates() {
    tokens.stream()
        .dropWhile(token -> PROLOGUE.contains(token.kind))
        .findFirst()
        .filter(token -> UPDATES.contains(token.kind))
        .ifPresent(
            token -> {
              String name = token.image.split("[\\s#]", 2)[0].toUpperCase(Locale.ROOT);
              throw fault(
                  token,
                  name
                      + " is an update, and stores are read-only; use SELECT, ASK, CONSTRUCT or DESCRIBE");
            });
  }

  void refuseServices() {
    for (Token token : tokens) {
      if (token.kind == SERVICE) {
        throw fault(token, "SERVICE is not allowed; a query reads only the local sources");
      }
    }
  }

  void refuseDeepNesting() {
    int depth = 0;
    for (Token token : tokens) {
      switch (token.kind) {
        case LPAREN, LBRACE, LBRACKET, LT2, L_TRIPLE, L_ANN -> depth++;
        case RPAREN, RBRACE, RBRACKET, GT2, R_TRIPLE, R_ANN -> depth--;
        default -> {}
      }
      if (depth > DEEPEST) {
        throw fault(token, "brackets are nested more than " + DEEPEST + " deep; flatten the query");
      }
    }
  }

  /**
   * This only gives a clear message. It is {@link BuiltInFunctions} that keeps code from loading.
   */
  void refuseForeignCode(Prologue prologue) {
    for (int i = 1; i < tokens.size(); i++) {
      Token name = tokens.get(i - 1);
      boolean called = tokens.get(i).kind == LPAREN || tokens.get(i).kind == NIL;
      String iri = called ? iri(name, prologue) : null;
      if (iri != null && BuiltInFunctions.isForeignCode(iri)) {
        throw fault(name, name.image + " would run Java or a script, which is not allowed");
      }
    }
  }

  /** Whether the query uses a prefix that it does not declare and that is not among some. */
  boolean usesPrefixBeyond(Set<String> known) {
    Set<String> declared = new HashSet<>(known);
    boolean declaring = false;
    for (Token token : tokens) {
      if (token.kind == PNAME_NS || token.kind == PNAME_LN) {
        boolean isNew = declared.add(token.image.substring(0, token.image.indexOf(':')));
        if (isNew && !declaring) {
          return true;
        }
      }
      declaring = token.kind == PREFIX;
    }
    return false;
  }

  /** The text of the token that starts at a line and column, or null if none does. */
  @Nullable String textAt(int line, int column) {
    return tokens.stream()
        .filter(token -> token.beginLine == line && token.beginColumn == column)
        .map(token -> token.image)
        .findFirst()
        .orElse(null);
  }

  private static @Nullable String iri(Token token, Prologue prologue) {
    return switch (token.kind) {
      case IRIref -> token.image.substring(1, token.image.length() - 1);
      case PNAME_LN, PNAME_NS -> prologue.expandPrefixedName(token.image);
      default -> null;
    };
  }

  private static BadInputException fault(Token token, String cause) {
    return QueryFaults.at(token.beginLine, token.beginColumn, cause);
  }
}
