package dev.musubi.sparql;

import dev.musubi.text.WatchedText;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.sparql.expr.E_Regex;
import org.apache.jena.sparql.expr.E_StrReplace;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprEvalException;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.ExprTransformCopy;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.RegexEngine;
import org.apache.jena.sparql.expr.nodevalue.NodeValueOps;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites REGEX and REPLACE so that they end when their query is stopped, and so that REPLACE
 * checks the length of its result before building it.
 */
final class StoppableRegex extends ExprTransformCopy {
  /** In a replacement, an escaped character or else a reference to a group. */
  private static final Pattern SPECIAL = Pattern.compile("(?s)\\\\.|(\\$\\d|\\$\\{\\w+})");

  private final AtomicBoolean stopped;
  private final MemoryGuard guard;

  StoppableRegex(AtomicBoolean stopped, MemoryGuard guard) {
    this.stopped = stopped;
    this.guard = guard;
  }

  @Override
  public Expr transform(ExprFunctionN function, ExprList arguments) {
    return function instanceof E_Regex || function instanceof E_StrReplace
        ? new RegexCall(arguments, function instanceof E_StrReplace)
        : super.transform(function, arguments);
  }

  /** What stands in for the function with this local name, or null if it takes no pattern. */
  @Nullable Expr callOf(String name, ExprList arguments) {
    boolean replaces = name.equals("replace");
    int flagsAt = replaces ? 3 : 2;
    return (replaces || name.equals("matches") || name.equals("regex"))
            && arguments.size() >= flagsAt
            && arguments.size() <= flagsAt + 1
        ? new RegexCall(arguments, replaces)
        : null;
  }

  private final class RegexCall extends ExprFunctionN {
    private final boolean replaces;
    private List<String> source = List.of();
    private Pattern pattern = Pattern.compile("");

    RegexCall(ExprList arguments, boolean replaces) {
      super(replaces ? "replace" : "regex", arguments);
      this.replaces = replaces;
    }

    @Override
    public NodeValue eval(List<NodeValue> values) {
      String text =
          NodeValueOps.checkAndGetStringLiteral("REGEX", values.get(0)).getLiteralLexicalForm();
      int flagsAt = replaces ? 3 : 2;
      compile(
          values.get(1), values.size() > flagsAt ? values.get(flagsAt) : NodeValue.nvEmptyString);
      Matcher matcher = pattern.matcher(new WatchedText(text, reads -> checkRunning()));
      if (!replaces) {
        return NodeValue.booleanReturn(matcher.find());
      }
      // Jena's replacing cannot be watched, so the same matches are first made here.
      long growth = growth(matcher, SizeForecast.text(values.get(2)));
      if (growth > 0) {
        guard.requireLength(text.length() + growth);
      }
      return guard.check(XSDFuncOp.strReplace(values.get(0), pattern, values.get(2)), values);
    }

    private void compile(NodeValue expression, NodeValue flags) {
      if (!expression.isString() || !flags.isString()) {
        throw new ExprEvalException("a pattern and its flags must be strings");
      }
      List<String> wanted = List.of(expression.getString(), flags.getString());
      if (!wanted.equals(source)) {
        pattern = RegexEngine.makePattern("REGEX", wanted.get(0), wanted.get(1));
        source = wanted;
      }
    }

    @Override
    public Expr copy(ExprList arguments) {
      return new RegexCall(arguments, replaces);
    }
  }

  /**
   * At most how much longer a text gets when every match is replaced. A reference counts as the
   * longest group of its match, since it may be to any.
   */
  private static long growth(Matcher matcher, String replacement) {
    long references = 0;
    long literal = replacement.length();
    for (Matcher special = SPECIAL.matcher(replacement); special.find(); ) {
      boolean isReference = special.start(1) >= 0;
      references += isReference ? 1 : 0;
      literal -= isReference ? special.end() - special.start() : 1;
    }
    long growth = 0;
    for (boolean first = true; matcher.find(); first = false) {
      int matched = matcher.end() - matcher.start();
      int longestGroup = 0;
      for (int group = 0; references > 0 && group <= matcher.groupCount(); group++) {
        longestGroup = Math.max(longestGroup, matcher.end(group) - matcher.start(group));
      }
      // Jena replaces an empty match only if it is the first.
      if (first || matched > 0) {
        growth += literal + references * longestGroup - matched;
      }
      if (growth > Integer.MAX_VALUE) {
        break; // no string is that long, and the sum must not overflow
      }
    }
    return growth;
  }

  private void checkRunning() {
    if (stopped.get()) {
      throw new QueryCancelledException();
    }
  }
}
