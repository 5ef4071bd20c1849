package dev.musubi.rdf.read;

import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerWrapper;

/**
 * Passes Turtle's tokens on, and refuses them where they nest so deeply that Jena's parser could
 * overflow its stack.
 */
final class NestingLimit extends TokenizerWrapper {
  private static final int DEEPEST = 1_000;

  private int depth;

  NestingLimit(Tokenizer tokens) {
    super(tokens);
  }

  static MalformedText tooDeep(int deepest, long line, long column) {
    return new MalformedText(
        "the data is nested too deeply, over "
            + deepest
            + " levels; give the inner nodes labels of their own",
        line,
        column);
  }

  @Override
  public Token next() {
    Token token = super.next();
    switch (token.getType()) {
      case LBRACKET, LPAREN -> depth++;
      case RBRACKET, RPAREN -> depth--;
      default -> {}
    }
    if (depth > DEEPEST) {
      throw tooDeep(DEEPEST, token.getLine(), token.getColumn());
    }
    return token;
  }
}
