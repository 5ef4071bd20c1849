package dev.musubi.shex.schema;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shex.parser.javacc.ParseException;
import org.apache.jena.shex.sys.SysShex;

/**
 * Reads the compact syntax of shape maps, with the schema's prefixes. Jena's rule for a whole map
 * refuses {@code @ex:Shape} and has one base for nodes and shapes, so only its smaller rules serve.
 */
final class ShapeMapParser extends CompactParser {
  private final Schema schema;
  private final String nodeBase;
  private boolean ownBase;
  private Node label = SysShex.startNode;

  ShapeMapParser(String text, String file, Schema schema, String nodeBase) {
    super(text, file, nodeBase, schema.notation().prefixes());
    this.schema = schema;
    this.nodeBase = nodeBase;
  }

  List<ShapeMap.Association> entries() {
    return run(
        () -> {
          List<ShapeMap.Association> entries = new ArrayList<>();
          while (getToken(1).kind != EOF) {
            switch (getToken(1).kind) {
              case BOM, COMMA, DOT -> getNextToken();
              case PREFIX -> prefixDecl();
              case BASE -> {
                baseDecl();
                ownBase = true;
              }
              default -> entries.add(entry());
            }
          }
          return entries;
        });
  }

  /** The text as one node. */
  Node node() {
    return whole(this::objectTerm);
  }

  /** The text as one reference to a shape. */
  int shape() {
    return whole(this::type);
  }

  private <T> T whole(GrammarRule<T> rule) {
    return run(
        () -> {
          T read = rule.read();
          if (getToken(1).kind != EOF) {
            throw new ParseException();
          }
          return read;
        });
  }

  private ShapeMap.Association entry() throws ParseException {
    resolveAgainst(nodeBase);
    Triple pattern = getToken(1).kind == LBRACE ? triplePattern() : null;
    Node node = pattern == null ? objectTerm() : null;
    return new ShapeMap.Association(node, pattern, type());
  }

  private int type() throws ParseException {
    resolveAgainst(schema.notation().base());
    if (getToken(1).kind == ATSTART || (getToken(1).kind == AT && getToken(2).kind == START)) {
      label = shapeSpec();
    } else {
      shapeRef();
    }
    return schema.typeOf(label, here()::error);
  }

  @Override
  protected void shapeReference(Node reference) {
    label = reference;
  }

  private void resolveAgainst(String base) {
    if (!ownBase) {
      profile.setBaseIRI(base);
    }
  }
}
