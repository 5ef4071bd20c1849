package dev.musubi.shex.schema;

import dev.musubi.model.BadInputException;
import dev.musubi.text.Closest;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.jena.graph.Node;
import org.apache.jena.shex.ShexSchema;
import org.apache.jena.shex.expressions.ShapeExprRef;
import org.apache.jena.shex.sys.SysShex;
import org.jspecify.annotations.Nullable;

/**
 * A ShEx schema whose structure is sound.
 *
 * @param syntax the same schema as Jena has it
 * @param extensions the IRIs that its semantic actions name
 * @param external the names of the EXTERNAL shapes that no import defines
 */
public record Schema(
    List<ShapeType> types,
    Strata strata,
    Notation notation,
    ShexSchema syntax,
    Set<String> extensions,
    List<String> external) {

  /**
   * Reads a ShExC file and the local files that it imports.
   *
   * @param base what relative IRIs are relative to, if not the file
   * @throws BadInputException with the line and column of the first fault
   */
  public static Schema read(Path file, @Nullable String base) {
    SchemaFiles files =
        new SchemaFiles(
            file, base == null ? file.toAbsolutePath().normalize().toUri().toString() : base);
    SchemaCompiler compiler = new SchemaCompiler(files);
    List<ShapeType> types = compiler.compile();
    return new Schema(
        types,
        Strata.of(types, compiler::locationOf),
        files.notation,
        files.merged(),
        files.extensions,
        files.shapes.values().stream()
            .filter(SchemaFiles::isExternal)
            .map(shape -> files.notation.label(shape.getLabel()))
            .toList());
  }

  public ShapeType type(int number) {
    return types.get(number);
  }

  /**
   * The types of which every subject must have one: the labelled ones that constrain triples. A
   * label such as {@code <Link> IRI} is left out, since it would let every subject pass.
   */
  public List<Integer> subjectTypes() {
    boolean any = types.stream().anyMatch(ShapeType::hasShape);
    List<Integer> found =
        IntStream.range(0, types.size())
            .filter(type -> type(type).label() != null && type(type).hasShape() == any)
            .boxed()
            .toList();
    // "start = @<S>" is only another name for <S>.
    boolean alias =
        syntax.getStart() != null && syntax.getStart().getShapeExpression() instanceof ShapeExprRef;
    return found.stream()
        .filter(type -> !(alias && SysShex.startNode.equals(type(type).label())))
        .toList();
  }

  /** The type that has a label. */
  int typeOf(Node label, Function<String, BadInputException> fault) {
    for (int type = 0; type < types.size(); type++) {
      if (label.equals(type(type).label())) {
        return type;
      }
    }
    String name = notation.label(label);
    List<String> names =
        types.stream().filter(type -> type.label() != null).map(ShapeType::name).toList();
    throw fault.apply(
        "the schema has no shape "
            + name
            + (names.isEmpty() ? "" : "; " + Closest.mend(name, names)));
  }
}
