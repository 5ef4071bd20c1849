package dev.musubi.shex.schema;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.Term;
import dev.musubi.text.WatchedText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.shex.expressions.*;
import org.apache.jena.shex.expressions.ValueSetRange;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.RegexEngine;

/**
 * A condition on a term alone: its kind, its datatype, a facet or a set of values.
 *
 * <p>Jena's own checks decide value sets and digits. The others are decided here, since Jena counts
 * length in UTF-16 units, gives a blank node no text, and throws when it compares a word with a
 * number.
 *
 * @param number its index among the tests of its schema
 * @param text how it is written
 */
public record NodeTest(int number, String text, Predicate<Node> check) implements ShapeExpr {
  private static final long MOST_PATTERN_STEPS = 200_000_000;

  static NodeTest of(int number, NodeConstraintComponent constraint, Notation notation) {
    if (constraint instanceof NodeKindConstraint kind) {
      return new NodeTest(
          number, kind.getNodeKind().label(), node -> isOf(kind.getNodeKind(), node));
    }
    if (constraint instanceof DatatypeConstraint type) {
      return new NodeTest(number, notation.iri(type.getDatatypeURI()), node -> isOf(type, node));
    }
    if (constraint instanceof StrLengthConstraint length) {
      return new NodeTest(
          number,
          facet(length.getLengthType(), length.getLength()),
          node -> !node.isTripleTerm() && has(length, text(node)));
    }
    if (constraint instanceof StrRegexConstraint regex) {
      String flags = Objects.toString(regex.getFlagsStr(), "");
      Pattern pattern = Pattern.compile(regex.getPattern(), RegexEngine.makeMask(flags));
      return new NodeTest(
          number,
          "/" + regex.getPattern() + "/" + flags,
          node -> !node.isTripleTerm() && isFound(pattern, text(node)));
    }
    if (constraint instanceof NumRangeConstraint bound) {
      return new NodeTest(
          number,
          facet(bound.getRangeKind(), notation.node(bound.getValue())),
          node -> isWithin(bound, node));
    }
    if (constraint instanceof NumLengthConstraint digits) {
      return new NodeTest(
          number,
          facet(digits.getLengthType(), digits.getLength()),
          node -> isNumber(node) && digits.nodeSatisfies(null, node) == null);
    }
    List<ValueSetRange> values = new ArrayList<>();
    ((ValueConstraint) constraint).forEach(values::add);
    return new NodeTest(
        number,
        notation.valueSet(values),
        node -> values.stream().anyMatch(range -> range.included(node) && !range.excluded(node)));
  }

  private static String facet(Enum<?> name, Object value) {
    return name.name() + " " + value;
  }

  private static boolean isOf(NodeKind kind, Node node) {
    return switch (kind) {
      case IRI -> node.isURI();
      case BNODE -> node.isBlank();
      case LITERAL -> node.isLiteral();
      case NONLITERAL -> node.isURI() || node.isBlank();
      case TRIPLE -> node.isTripleTerm();
    };
  }

  /** ShEx follows XML Schema 1.0, which has no "+INF". */
  private static boolean isOf(DatatypeConstraint type, Node node) {
    return node.isLiteral()
        && node.getLiteralDatatypeURI().equals(type.getDatatypeURI())
        && node.getLiteral().isWellFormed()
        && !(node.getLiteralLexicalForm().equals("+INF") && isNumber(node));
  }

  private static boolean isFound(Pattern pattern, String text) {
    Supplier<BadInputException> tooSlow =
        () ->
            new BadInputException(
                "the pattern /%s/ backtracks too much on a text of %d characters; repeat a class such as [ab], and not a group"
                    .formatted(pattern, text.length()));
    LongConsumer limit =
        steps -> {
          if (steps > MOST_PATTERN_STEPS) {
            throw tooSlow.get();
          }
        };
    try {
      return pattern.matcher(new WatchedText(text, limit)).find();
    } catch (StackOverflowError e) {
      throw tooSlow.get();
    }
  }

  private static boolean has(StrLengthConstraint limit, String text) {
    int length = text.codePointCount(0, text.length());
    return switch (limit.getLengthType()) {
      case LENGTH -> length == limit.getLength();
      case MINLENGTH -> length >= limit.getLength();
      case MAXLENGTH -> length <= limit.getLength();
    };
  }

  private static boolean isWithin(NumRangeConstraint bound, Node node) {
    if (!isNumber(node) || node.getLiteralLexicalForm().equals("NaN")) {
      return false;
    }
    int order = NodeValue.compare(NodeValue.makeNode(node), bound.getNumericValue());
    return switch (bound.getRangeKind()) {
      case MININCLUSIVE -> order >= 0;
      case MINEXCLUSIVE -> order > 0;
      case MAXINCLUSIVE -> order <= 0;
      case MAXEXCLUSIVE -> order < 0;
    };
  }

  private static boolean isNumber(Node node) {
    return node.isLiteral()
        && node.getLiteral().isWellFormed()
        && NodeValue.makeNode(node).isNumber();
  }

  private static String text(Node node) {
    if (node.isBlank()) {
      return new Term.Blank(node.getBlankNodeLabel()).written();
    }
    return node.isURI() ? node.getURI() : node.getLiteralLexicalForm();
  }
}
