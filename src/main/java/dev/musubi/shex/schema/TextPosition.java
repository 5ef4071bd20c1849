package dev.musubi.shex.schema;

import dev.musubi.model.BadInputException;
import org.apache.jena.shex.parser.javacc.Token;

/** A line and column in a schema or a shape map. */
record TextPosition(String file, int line, int column) {
  static TextPosition of(String file, Token token) {
    return new TextPosition(file, Math.max(1, token.beginLine), Math.max(1, token.beginColumn));
  }

  BadInputException error(String message) {
    return new BadInputException(this + ": " + message);
  }

  @Override
  public String toString() {
    return file + ": line " + line + ", column " + column;
  }
}
