package dev.musubi.sparql;

import java.util.ArrayList;
import java.util.List;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.function.Function;
import org.apache.jena.sparql.function.FunctionCastXSD;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.util.Context;
import org.jspecify.annotations.Nullable;

/** A function that is called by its IRI, directly or through fn:apply, under a guard. */
final class GuardedFunction implements Function {
  private final Function function;
  private final String name;
  private final MemoryGuard guard;
  private final StoppableRegex regex;
  private @Nullable Expr regexCall;

  GuardedFunction(Function function, String iri, MemoryGuard guard, StoppableRegex regex) {
    this.function = function;
    this.guard = guard;
    this.regex = regex;
    name = iri.substring(Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/')) + 1);
  }

  @Override
  public void build(String iri, ExprList arguments, Context context) {
    function.build(iri, arguments, context);
    regexCall = regex.callOf(name, arguments);
  }

  @Override
  public NodeValue exec(Binding binding, ExprList arguments, String iri, FunctionEnv environment) {
    if (regexCall != null) {
      return regexCall.eval(binding, environment);
    }
    List<NodeValue> values = new ArrayList<>();
    ExprList evaluated = new ExprList();
    for (Expr argument : arguments) {
      try {
        NodeValue value = argument.eval(binding, environment);
        values.add(value);
        evaluated.add(value);
      } catch (ExprEvalException e) {
        // Some functions accept an argument that has no value, so it is theirs to decide.
        evaluated.add(
            new MappedExpr(
                "error",
                NodeValue.FALSE,
                unused -> {
                  throw e;
                }));
      }
    }
    if (function instanceof FunctionCastXSD) {
      values.forEach(value -> SizeForecast.checkParsing(SizeForecast.text(value), iri, guard));
    }
    SizeForecast.check(name, values, guard);
    return guard.check(function.exec(binding, evaluated, iri, environment), values);
  }
}
