package dev.musubi.sparql;

import dev.musubi.rdf.Syntax;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.exec.RowSet;
import org.jspecify.annotations.Nullable;

/** Rows in aligned columns, with terms written as a query would have them. */
final class TextTable {
  /** The rows that set the widths. Later ones are written as they come. */
  private static final int MEASURED_ROWS = 1000;

  /** One long text should not push the next column off the screen in every row. */
  private static final int WIDEST = 80;

  private static final int GAP = 2;

  private final PrefixMap prefixes;

  TextTable(PrefixMapping prefixes) {
    this.prefixes = PrefixMapFactory.createForOutput(prefixes);
  }

  void write(RowSet rows, Writer out) throws IOException {
    List<Var> columns = rows.getResultVars();
    List<List<String>> head = new ArrayList<>();
    head.add(columns.stream().map(Var::getVarName).toList());
    while (head.size() <= MEASURED_ROWS && rows.hasNext()) {
      head.add(cells(rows.next(), columns));
    }
    int[] widths = new int[columns.size()];
    for (List<String> cells : head) {
      Arrays.setAll(
          widths, i -> Math.min(WIDEST, Math.max(widths[i], TerminalText.width(cells.get(i)))));
    }
    for (List<String> cells : head) {
      out.write(line(cells, widths));
    }
    while (rows.hasNext()) {
      out.write(line(cells(rows.next(), columns), widths));
    }
  }

  private List<String> cells(Binding row, List<Var> columns) {
    return columns.stream().map(column -> cell(row.get(column))).toList();
  }

  private String cell(@Nullable Node node) {
    if (node == null) {
      return "";
    }
    return node.isBlank()
        ? Syntax.blank(node.getBlankNodeLabel())
        : TerminalText.escape(NodeFmtLib.str(node, prefixes));
  }

  private static String line(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      line.append(cells.get(i))
          .append(" ".repeat(GAP + Math.max(0, widths[i] - TerminalText.width(cells.get(i)))));
    }
    return line.toString().stripTrailing() + "\n";
  }
}
