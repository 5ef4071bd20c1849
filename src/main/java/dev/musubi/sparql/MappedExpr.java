package dev.musubi.sparql;

import java.util.function.UnaryOperator;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction1;
import org.apache.jena.sparql.expr.NodeValue;

/** An expression whose value is passed through a Java function, to check it or to change it. */
final class MappedExpr extends ExprFunction1 {
  private final String name;
  private final UnaryOperator<NodeValue> function;

  /** ARQ takes two calls with the same name and argument for equal, so name each function. */
  MappedExpr(String name, Expr argument, UnaryOperator<NodeValue> function) {
    super(argument, name);
    this.name = name;
    this.function = function;
  }

  @Override
  public NodeValue eval(NodeValue value) {
    return function.apply(value);
  }

  @Override
  public Expr copy(Expr argument) {
    return new MappedExpr(name, argument, function);
  }
}
