package dev.musubi.sparql;

import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.expr.E_IRI;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.NodeValue;

/** Gives the result of {@code IRI()} and {@code URI()} the spelling that the store has. */
final class ComputedIris extends ExprTransformCopy {
  private final StoreGraph graph;

  ComputedIris(StoreGraph graph) {
    this.graph = graph;
  }

  @Override
  public Expr transform(ExprFunction1 function, Expr argument) {
    Expr call = super.transform(function, argument);
    return function instanceof E_IRI ? new MappedExpr("respelled", call, this::respell) : call;
  }

  private NodeValue respell(NodeValue value) {
    return value.isIRI()
        ? NodeValue.makeNode(NodeFactory.createURI(graph.storedSpelling(value.asNode().getURI())))
        : value;
  }
}
