package dev.musubi.rdf.read;

import dev.musubi.rdf.Vocabulary;
import java.util.List;
import org.apache.jena.riot.tokens.StringType;
import org.apache.jena.riot.tokens.Token;
import org.apache.jena.riot.tokens.TokenType;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerWrapper;

/**
 * Passes Turtle's tokens on, with {@code true} and {@code false} inside {@code << >>} spelled as
 * typed literals. Turtle 1.2 allows them there, and Jena's parser does not.
 */
final class QuotedBooleans extends TokenizerWrapper {
  private int depth;

  QuotedBooleans(Tokenizer tokens) {
    super(tokens);
  }

  @Override
  public Token next() {
    Token token = super.next();
    switch (token.getType()) {
      case LT2, L_TRIPLE -> depth++;
      case GT2, R_TRIPLE -> depth--;
      default -> {}
    }
    if (depth <= 0
        || !token.hasType(TokenType.KEYWORD)
        || !List.of("true", "false").contains(token.getImage())) {
      return token;
    }
    return new Token(token.getLine(), token.getColumn())
        .setType(TokenType.LITERAL_DT)
        .setImage(token.getImage())
        .setSubToken1(
            new Token(TokenType.STRING, token.getImage()).setStringType(StringType.STRING2))
        .setSubToken2(new Token(TokenType.IRI, Vocabulary.XSD + "boolean"));
  }
}
