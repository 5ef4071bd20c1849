package dev.musubi.sparql;

import dev.musubi.rdf.JenaTerms;
import dev.musubi.rdf.Syntax;
import dev.musubi.text.CsvField;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.expr.NodeValue;
import org.jspecify.annotations.Nullable;

/**
 * Writes rows in SPARQL's CSV format, with an apostrophe before text that a spreadsheet would run
 * as a formula.
 */
final class CsvTable {
  private CsvTable() {}

  /** Writes the rows. Unless they are guarded, no apostrophe is added. */
  static void write(RowSet rows, boolean guarded, Writer out) throws IOException {
    List<Var> columns = rows.getResultVars();
    writeLine(columns, Var::getVarName, out);
    while (rows.hasNext()) {
      Binding row = rows.next();
      writeLine(columns, column -> cell(row.get(column), guarded), out);
    }
  }

  /** Writes cell by cell, since a row can hold one long value any number of times. */
  private static void writeLine(List<Var> columns, Function<Var, String> cell, Writer out)
      throws IOException {
    for (int i = 0; i < columns.size(); i++) {
      out.append(i == 0 ? "" : ",").append(cell.apply(columns.get(i)));
    }
    out.write("\r\n");
  }

  private static String cell(@Nullable Node node, boolean guarded) {
    if (node == null) {
      return "";
    }
    if (node.isBlank()) {
      return Syntax.blank(node.getBlankNodeLabel());
    }
    String text =
        node.isLiteral()
            ? node.getLiteralLexicalForm()
            : node.isTripleTerm() ? Syntax.of(JenaTerms.toTerm(node)) : node.toString();
    return guarded && CsvField.looksLikeFormula(text) && !NodeValue.makeNode(node).isNumber()
        ? CsvField.guarded(text)
        : CsvField.exact(text);
  }
}
