package dev.musubi.shex;

import dev.musubi.model.BadInputException;
import dev.musubi.model.TermName;
import dev.musubi.model.ValidationReport;
import dev.musubi.model.Violation;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.shex.ShexReport;
import org.apache.jena.shex.ShexSchema;
import org.apache.jena.shex.ShexValidator;
import org.apache.jena.shex.expressions.SemAct;
import org.apache.jena.shex.expressions.ShapeExpression;
import org.apache.jena.shex.expressions.TripleExpression;
import org.apache.jena.shex.semact.TestSemanticActionPlugin;
import org.apache.jena.shex.sys.SysShex;

/** Checks shapes with jena-shex, which runs the semantic actions of ShEx's Test extension. */
final class JenaChecker implements ShapeChecker {
  static final String EXTENSION = "http://shex.io/extensions/Test/";

  private final BoundSchema bound;
  private final Graph graph;
  private final ShapeFormatter formatter;
  private final ShexValidator validator = SysShex.getNew(List.of(new TestActions()));
  private final Map<Integer, LongList> failures = new LinkedHashMap<>();

  JenaChecker(BoundSchema bound, Graph graph) {
    this.bound = bound;
    this.graph = graph;
    formatter = new ShapeFormatter(bound);
  }

  @Override
  public String name() {
    return "jena-shex";
  }

  @Override
  public boolean check(int node, int type) {
    return checkAny(node, List.of(type));
  }

  @Override
  public boolean checkAny(int node, List<Integer> types) {
    if (types.stream().anyMatch(type -> validate(Claim.of(node, type)).conforms())) {
      return true;
    }
    int nearest =
        Collections.max(types, Comparator.comparingLong(type -> bound.coverage(node, type)));
    failures.computeIfAbsent(nearest, type -> new LongArrayList()).add(Claim.of(node, nearest));
    return false;
  }

  @Override
  public List<ValidationReport.Cause> causes() {
    List<ValidationReport.Cause> causes = new ArrayList<>();
    failures.forEach(
        (type, claims) ->
            causes.add(
                new ValidationReport.Cause(
                    formatter.type(type),
                    "refused by jena-shex",
                    LazyList.list(claims.size(), i -> failure(claims.getLong(i))),
                    0)));
    return causes;
  }

  private ValidationReport.Failure failure(long claim) {
    TermName shape = formatter.type(Claim.type(claim));
    return new ValidationReport.Failure(
        new ValidationReport.NodeShape(formatter.node(Claim.node(claim)), shape),
        () -> List.of(new Violation(Violation.Kind.NODE, null, "@" + shape.brief(), reason(claim))),
        () -> new ValidationReport.Repairs(List.of(), false),
        List.of());
  }

  private String reason(long claim) {
    List<String> reasons = new ArrayList<>();
    validate(claim)
        .forEachReport(line -> reasons.add(Objects.toString(line.reason, "an action that fails")));
    return String.join("; ", reasons);
  }

  private ShexReport validate(long claim) {
    try {
      return validator.validate(
          graph,
          bound.schema.syntax(),
          bound.schema.type(Claim.type(claim)).label(),
          bound.data.node(Claim.node(claim)));
    } catch (RuntimeException | StackOverflowError e) {
      throw new BadInputException(
          "jena-shex, which runs schemas with Test actions, gave up on %s: %s"
              .formatted(
                  formatter.node(Claim.node(claim)).brief(),
                  Objects.toString(e.getMessage(), "the data nest too deeply")),
          e);
    }
  }

  /** An action may come without code, and then does nothing. Jena's own plugin throws. */
  private static final class TestActions extends TestSemanticActionPlugin {
    @Override
    public boolean evaluateStart(SemAct action, ShexSchema schema) {
      return action.getCode() == null || super.evaluateStart(action, schema);
    }

    @Override
    public boolean evaluateShapeExpr(SemAct action, ShapeExpression shape, Node focus) {
      return action.getCode() == null || super.evaluateShapeExpr(action, shape, focus);
    }

    @Override
    public boolean evaluateTripleExpr(
        SemAct action, TripleExpression expression, Collection<Triple> triples) {
      return action.getCode() == null || super.evaluateTripleExpr(action, expression, triples);
    }
  }
}
