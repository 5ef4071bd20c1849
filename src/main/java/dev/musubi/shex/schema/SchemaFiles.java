package dev.musubi.shex.schema;

import static java.util.Objects.requireNonNull;

import dev.musubi.config.TextFile;
import dev.musubi.shex.schema.SchemaParser.LabelUse;
import dev.musubi.text.Closest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.jena.atlas.AtlasException;
import org.apache.jena.atlas.lib.IRILib;
import org.apache.jena.graph.Node;
import org.apache.jena.shex.ShexSchema;
import org.apache.jena.shex.ShexShape;
import org.apache.jena.shex.expressions.ShapeExprNone;
import org.apache.jena.shex.expressions.TripleExpression;
import org.apache.jena.shex.sys.SysShex;

/** A schema file and all that it imports, in which every label is declared once. */
final class SchemaFiles {
  private record Pending(Path file, String base) {}

  final Map<Node, ShexShape> shapes = new LinkedHashMap<>();
  final Map<Node, TripleExpression> expressions = new HashMap<>();
  final Set<String> extensions = new TreeSet<>();
  final Notation notation;

  private final Map<Node, TextPosition> locations = new HashMap<>();
  private final List<SchemaParser> parsed = new ArrayList<>();
  private final Queue<Pending> pending = new ArrayDeque<>();
  private final Set<Path> seen = new HashSet<>();
  private final ShexSchema first;

  SchemaFiles(Path file, String base) {
    seen.add(identity(file));
    SchemaParser parser = new SchemaParser(TextFile.readVerbatim(file), file.toString(), base);
    first = parser.parse();
    notation = new Notation(first.getPrefixMap(), first.getBase());
    add(new Pending(file, base), parser, first);
    while (!pending.isEmpty()) {
      Pending next = pending.remove();
      parser =
          new SchemaParser(TextFile.readVerbatim(next.file()), next.file().toString(), next.base());
      add(next, parser, parser.parse());
    }
    for (SchemaParser one : parsed) {
      one.references.forEach(use -> require(use, shapes.keySet(), "shape"));
      one.inclusions.forEach(use -> require(use, expressions.keySet(), "triple expression"));
    }
  }

  /** Where a label is declared. */
  TextPosition locationOf(Node label) {
    return requireNonNull(locations.get(label));
  }

  /** The whole schema, with no import left for Jena to fetch. */
  ShexSchema merged() {
    return ShexSchema.shapes(
        first.getSource(),
        first.getBase(),
        first.getPrefixMap(),
        first.getStart(),
        List.copyOf(shapes.values()),
        List.of(),
        first.getSemActs(),
        expressions);
  }

  static boolean isExternal(ShexShape shape) {
    return shape.getShapeExpression() instanceof ShapeExprNone;
  }

  private void add(Pending source, SchemaParser parser, ShexSchema schema) {
    for (int i = 0; i < parser.shapes.size(); i++) {
      ShexShape shape = schema.getShapes().get(i);
      ShexShape earlier = shapes.get(shape.getLabel());
      boolean importedStart = !parsed.isEmpty() && shape.getLabel().equals(SysShex.startNode);
      if (importedStart || (earlier != null && isExternal(shape))) {
        continue;
      }
      if (earlier != null && isExternal(earlier)) {
        locations.remove(shape.getLabel());
      }
      declare(parser.shapes.get(i));
      shapes.put(shape.getLabel(), shape);
    }
    for (LabelUse expression : parser.expressions) {
      declare(expression);
      expressions.put(expression.label(), schema.getTripleExpression(expression.label()));
    }
    for (LabelUse imported : parser.imports) {
      Path file = locate(imported, source.file(), schema.getBase());
      if (seen.add(identity(file))) {
        pending.add(new Pending(file, imported.label().getURI()));
      }
    }
    extensions.addAll(parser.extensions);
    parsed.add(parser);
  }

  private void declare(LabelUse mention) {
    TextPosition earlier = locations.putIfAbsent(mention.label(), mention.location());
    if (earlier != null) {
      throw mention
          .location()
          .error(notation.label(mention.label()) + " is already declared, at " + earlier);
    }
  }

  private void require(LabelUse use, Set<Node> declared, String kind) {
    if (declared.contains(use.label())) {
      return;
    }
    String name = notation.label(use.label());
    if (locations.containsKey(use.label())) {
      throw use.location()
          .error(name + " is no " + kind + "; @ refers to a shape, and & to what $ labels");
    }
    throw use.location()
        .error(
            "there is no %s %s%s"
                .formatted(
                    kind,
                    name,
                    Closest.among(name, declared.stream().map(notation::label).sorted().toList())
                        .map(near -> "; did you mean " + near + "?")
                        .orElse("")));
  }

  /**
   * Finds the local file for an import. It tries the import's path relative to the base, taken from
   * the importing file, and then the import's last segment beside that file.
   */
  private static Path locate(LabelUse imported, Path importer, String base) {
    String iri = imported.label().getURI();
    String name = iri.substring(iri.lastIndexOf('/') + 1);
    List<String> paths = new ArrayList<>();
    String up = "";
    for (int cut = base.lastIndexOf('/');
        cut > base.indexOf("//") + 1;
        cut = base.lastIndexOf('/', cut - 1)) {
      if (iri.startsWith(base.substring(0, cut + 1))) {
        paths.add(up + iri.substring(cut + 1));
        break;
      }
      up += "../";
    }
    paths.add(name);
    try {
      return paths.stream()
          .map(IRILib::decodeHex)
          .flatMap(path -> Stream.of(path, path + ".shex"))
          .map(importer::resolveSibling)
          .filter(Files::isRegularFile)
          .findFirst()
          .orElseThrow(
              () ->
                  imported
                      .location()
                      .error(
                          "imports are read from local files only; save <%s> beside this file as %s"
                              .formatted(iri, name)));
    } catch (InvalidPathException | AtlasException e) {
      throw imported.location().error("<" + iri + "> names no file");
    }
  }

  private static Path identity(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException e) {
      return file; // a pipe has no real path, and reading says what is wrong with any other
    }
  }
}
