package dev.musubi.shex.schema;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.apache.jena.datatypes.xsd.XSDDatatype;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.shex.ShexSchema;
import org.apache.jena.shex.expressions.*;
import org.apache.jena.shex.expressions.TripleExpression;
import org.apache.jena.shex.sys.SysShex;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;
import org.jspecify.annotations.Nullable;

/** Parses one schema file, and notes where its labels are, which Jena's syntax tree forgets. */
final class SchemaParser extends CompactParser {
  static final int DEEPEST = 100;

  /** A label, and where it is written. */
  record LabelUse(Node label, TextPosition location) {}

  final List<LabelUse> shapes = new ArrayList<>();
  final List<LabelUse> expressions = new ArrayList<>();
  final List<LabelUse> references = new ArrayList<>();
  final List<LabelUse> inclusions = new ArrayList<>();
  final List<LabelUse> imports = new ArrayList<>();

  /** The extensions that semantic actions name. */
  final Set<String> extensions = new TreeSet<>();

  private final Set<String> facets = new HashSet<>();
  private @Nullable String datatype;
  private int depth;

  SchemaParser(String text, String file, String base) {
    super(text, file, base, Map.of());
    setSourceAndBase(file, base);
  }

  ShexSchema parse() {
    return run(
        () -> {
          UnitShapes();
          return parseShapesFinish();
        });
  }

  @Override
  protected void imports(String iri, int line, int column) {
    imports.add(new LabelUse(NodeFactory.createURI(iri), here()));
  }

  @Override
  protected void shapeExprDecl(Node label, int line, int column) {
    shapes.add(new LabelUse(label, here()));
    super.shapeExprDecl(label, line, column);
  }

  @Override
  protected void startStartClause() {
    shapes.add(new LabelUse(SysShex.startNode, here()));
    super.startStartClause();
  }

  @Override
  protected void shapeReference(Node label) {
    references.add(new LabelUse(label, here()));
    super.shapeReference(label);
  }

  @Override
  protected void ampTripleExprLabel(Node label) {
    inclusions.add(new LabelUse(label, here()));
    super.ampTripleExprLabel(label);
  }

  @Override
  protected void finishTripleConstraint(
      @Nullable Node label,
      int start,
      Node predicate,
      boolean inverse,
      Cardinality times,
      List<SemAct> actions) {
    declare(label);
    super.finishTripleConstraint(label, start, predicate, inverse, times, actions);
  }

  @Override
  protected void finishBracketedTripleExpr(
      @Nullable Node label, TripleExpression inner, Cardinality times, List<SemAct> actions) {
    declare(label);
    super.finishBracketedTripleExpr(label, inner, times, actions);
  }

  private void declare(@Nullable Node label) {
    if (label != null) {
      expressions.add(new LabelUse(label, here()));
    }
  }

  /**
   * Jena drops an empty shape, which changes the meaning of {@code CLOSED {}} and {@code NOT {}}.
   */
  @Override
  protected void finishShapeDefinition(
      @Nullable TripleExpression body, List<Node> extra, boolean closed, List<SemAct> actions) {
    super.finishShapeDefinition(body == null ? TripleExprNone.get() : body, extra, closed, actions);
  }

  @Override
  protected SemAct crackSemanticAction(String text, int line, int column) {
    SemAct action = super.crackSemanticAction(text, line, column);
    extensions.add(action.getIri());
    return action;
  }

  @Override
  protected Cardinality cardinalityRange(String text, int line, int column) {
    Cardinality times = super.cardinalityRange(text, line, column);
    if (times.max != Cardinality.UNBOUNDED && times.max < times.min) {
      throw here().error("the cardinality " + text + " ends before it starts");
    }
    return times;
  }

  @Override
  protected int startShapeAtom() {
    enter();
    return super.startShapeAtom();
  }

  @Override
  protected int startInlineShapeAtom() {
    enter();
    return super.startInlineShapeAtom();
  }

  @Override
  protected void startUnaryTripleExpr() {
    enter();
  }

  @Override
  protected void finishShapeAtom(int start) {
    depth--;
    super.finishShapeAtom(start);
  }

  @Override
  protected void finishInlineShapeAtom(int start) {
    depth--;
    super.finishInlineShapeAtom(start);
  }

  @Override
  protected void finishUnaryTripleExpr() {
    depth--;
  }

  private void enter() {
    facets.clear();
    datatype = null;
    if (++depth > DEEPEST) {
      throw here().error("expressions nest more than " + DEEPEST + " deep; label some of them");
    }
  }

  @Override
  protected void constraintDatatype(String iri, int line, int column) {
    datatype = iri;
    super.constraintDatatype(iri, line, column);
  }

  @Override
  protected void stringFacetLength(String facet, int length) {
    once(facet);
    super.stringFacetLength(facet, length);
  }

  @Override
  protected void numericFacetRange(String facet, Node bound, int line, int column) {
    numeric(facet);
    super.numericFacetRange(facet, bound, line, column);
  }

  @Override
  protected void numericFacetLength(String facet, int digits, int line, int column) {
    numeric(facet);
    super.numericFacetLength(facet, digits, line, column);
  }

  private void numeric(String facet) {
    once(facet);
    if (datatype != null
        && !(NodeFactory.getType(datatype) instanceof XSDDatatype type
            && XSDFuncOp.isNumericDatatype(type))) {
      throw here().error(facet + " is for numbers, and <" + datatype + "> is not numeric");
    }
  }

  private void once(String facet) {
    if (!facets.add(facet.toUpperCase(Locale.ROOT))) {
      throw here().error(facet + " is given twice");
    }
  }
}
