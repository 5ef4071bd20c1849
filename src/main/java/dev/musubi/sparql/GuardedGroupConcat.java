package dev.musubi.sparql;

import java.util.List;
import java.util.Objects;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.Transform;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.Accumulator;
import org.apache.jena.sparql.expr.aggregate.AccumulatorExpr;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcat;
import org.apache.jena.sparql.expr.aggregate.AggGroupConcatDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.apache.jena.sparql.expr.aggregate.AggregatorBase;
import org.apache.jena.sparql.function.FunctionEnv;
import org.jspecify.annotations.Nullable;

/** GROUP_CONCAT, which asks a {@link MemoryGuard} before each piece that it appends. */
final class GuardedGroupConcat extends AggregatorBase {
  private final Aggregator original;
  private final String separator;
  private final MemoryGuard guard;

  private GuardedGroupConcat(Aggregator original, @Nullable String separator, MemoryGuard guard) {
    super(original.getName(), original instanceof AggGroupConcatDistinct, original.getExprList());
    this.original = original;
    this.separator = Objects.requireNonNullElse(separator, " ");
    this.guard = guard;
  }

  /** Replaces each of Jena's GROUP_CONCATs in a query. */
  static Transform transform(MemoryGuard guard) {
    return new TransformCopy() {
      @Override
      public Op transform(OpGroup group, Op input) {
        List<ExprAggregator> aggregates =
            group.getAggregators().stream()
                .map(
                    call -> new ExprAggregator(call.getVar(), guarded(call.getAggregator(), guard)))
                .toList();
        return OpGroup.create(input, group.getGroupVars(), aggregates);
      }
    };
  }

  private static Aggregator guarded(Aggregator aggregator, MemoryGuard guard) {
    if (aggregator instanceof AggGroupConcat all) {
      return new GuardedGroupConcat(all, all.getSeparator(), guard);
    }
    return aggregator instanceof AggGroupConcatDistinct distinct
        ? new GuardedGroupConcat(distinct, distinct.getSeparator(), guard)
        : aggregator;
  }

  @Override
  public Accumulator createAccumulator() {
    return new Concatenation(getExpr(), isDistinct);
  }

  @Override
  public @Nullable Node getValueEmpty() {
    return original.getValueEmpty();
  }

  @Override
  public Aggregator copy(ExprList arguments) {
    return guarded(original.copy(arguments), guard);
  }

  @Override
  public String toPrefixString() {
    return original.toPrefixString();
  }

  @Override
  public boolean equals(Aggregator other, boolean bySyntax) {
    return other instanceof GuardedGroupConcat that && original.equals(that.original, bySyntax);
  }

  @Override
  public int hashCode() {
    return original.hashCode();
  }

  /** The text of one group. */
  private final class Concatenation extends AccumulatorExpr {
    private final StringBuilder text = new StringBuilder();

    Concatenation(Expr expression, boolean distinct) {
      super(expression, distinct);
    }

    @Override
    protected void accumulate(NodeValue value, Binding binding, FunctionEnv environment) {
      String before = getAccCount() == 0 ? "" : separator;
      String piece = value.asString();
      long added = (long) before.length() + piece.length();
      guard.requireLength(text.length() + added);
      guard.count(added);
      text.append(before).append(piece);
    }

    @Override
    protected void accumulateError(Binding binding, FunctionEnv environment) {}

    @Override
    protected NodeValue getAccValue() {
      guard.count(text.length()); // this copies the text, while every group still holds its own
      return NodeValue.makeString(text.toString());
    }
  }
}
