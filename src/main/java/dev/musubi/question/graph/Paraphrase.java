package dev.musubi.question.graph;

import static java.util.stream.Collectors.joining;

import dev.musubi.question.graph.QueryGraph.Edge;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Puts a query graph into English, so that a reader can check that it is what they asked. */
record Paraphrase(QueryGraph graph) {
  /** The labels that follow their subject as they stand, and those that need an "is". */
  private static final Pattern VERB =
      Pattern.compile(
          "(is|has|was|had) .*|[a-z]+[^isu ]s( (as|at|by|for|from|in|into|on|through|to|with))?");

  private static final Pattern COMPLEMENT =
      Pattern.compile(".* (as|at|by|for|from|in|of|on|to|with)");

  String text() {
    Head head = graph.head();
    if (head instanceof Head.Count count) {
      String counted = describe(count.variable(), -1);
      return "the count of "
          + (isLiteral(count.variable()) ? "the different values of " : "")
          + counted;
    }
    if (head instanceof Head.Total total) {
      String word =
          switch (total.statistic()) {
            case LEAST -> "least";
            case GREATEST -> "greatest";
            case SUM -> "total";
            case MEAN -> "mean";
          };
      return "the " + word + " " + describe(total.variable(), -1).replaceFirst("^the ", "");
    }
    return head instanceof Head.Listing listing ? of(listing) : whether();
  }

  private String whether() {
    if (graph.edges().isEmpty()) {
      return "whether " + describe(0, -1) + " is of the class asked about";
    }
    int subject = graph.edges().get(0).subject();
    String whole = describe(subject, -1);
    Variable own = graph.variables().get(subject);
    String rest = whole.substring(Math.min(whole.length(), own.label().length()));
    if (own.isNamed() && graph.edgesAt(subject).length == 1) {
      return "whether "
          + (rest.startsWith(" that ")
              ? own.label() + rest.substring(" that".length())
              : own.label() + " is one" + rest);
    }
    return "whether there is "
        + whole.replaceFirst("^each ", "any ").replaceFirst("^everything", "anything");
  }

  private String of(Head.Listing listing) {
    List<Integer> asked =
        listing.columns().stream().filter(Head.Column::asked).map(Head.Column::variable).toList();
    String text = describe(asked.get(0), -1);
    if (asked.size() > 1) {
      int root = isLiteral(asked.get(0)) ? graph.ownerOf(asked.get(0)) : asked.get(0);
      text =
          asked.stream().map(this::heading).collect(joining(", ")) + " for " + describe(root, -1);
    }
    return listing.order().isEmpty() || graph.first() != null
        ? text
        : listing.order().stream()
            .map(by -> heading(by.variable()) + (by.descending() ? ", descending" : ""))
            .collect(joining(" and ", text + ", in order of ", ""));
  }

  /** What a column of a variable's values is called. */
  String heading(int variable) {
    Variable own = graph.variables().get(variable);
    if (!own.label().isEmpty() && !own.isNamed()) {
      return own.label();
    }
    return graph.edges().stream()
        .filter(edge -> edge.object() == variable && isNoun(edge))
        .map(Edge::label)
        .findFirst()
        .orElse(own.isLiteral() ? graph.edgeTo(variable).label() : "entity");
  }

  /**
   * A noun phrase for a variable and all that lies beyond it, as seen from one edge or from none.
   */
  private String describe(int variable, int from) {
    Variable own = graph.variables().get(variable);
    String start = own.isNamed() ? own.label() : own.label().isEmpty() ? "" : "each " + own.label();
    List<String> clauses = new ArrayList<>();
    for (int index : graph.edgesAt(variable)) {
      Edge edge = graph.edges().get(index);
      if (index == from || isOnlyShown(edge.object(), variable)) {
        continue;
      }
      String other = describe(edge.otherEnd(variable), index).replaceFirst("^each ", "some ");
      if (edge.subject() == variable) {
        clauses.add(aboutSubject(edge, other));
      } else if (start.isEmpty() && (own.isLiteral() || isNoun(edge))) {
        start = "the " + asNoun(edge) + " of " + describe(edge.subject(), index);
      } else {
        clauses.add(
            isNoun(edge)
                ? "that is the " + edge.label() + " of " + other
                : "that " + other + " " + verb(edge));
      }
    }
    if (own.isLiteral()) {
      String tests = own.conditions().stream().map(Object::toString).collect(joining(" and "));
      String both = tests.isEmpty() || rank(variable).isEmpty() ? "" : " and ";
      String is = tests + both + rank(variable);
      return from >= 0 ? is : start + (is.isEmpty() ? "" : ", where that is " + is);
    }
    start = start.isEmpty() ? from < 0 ? "everything" : "something" : start;
    return clauses.isEmpty() ? start : start + " " + String.join(" and ", clauses);
  }

  private String aboutSubject(Edge edge, String object) {
    if (isLiteral(edge.object()) && object.isEmpty()) {
      return "that has any " + edge.label();
    }
    return isLiteral(edge.object()) || isNoun(edge)
        ? "whose " + edge.label() + " is " + object
        : "that " + verb(edge) + " " + object;
  }

  /** Whether a variable is a literal column that says nothing about which rows there are. */
  private boolean isOnlyShown(int variable, int seenFrom) {
    return variable != seenFrom
        && isLiteral(variable)
        && !graph.variables().get(variable).narrows()
        && rank(variable).isEmpty()
        && graph.head().variables().contains(variable);
  }

  private String rank(int variable) {
    QueryGraph.First first = graph.first();
    if (first == null || first.order().variable() != variable) {
      return "";
    }
    boolean isDate = first.order().scale() == Scale.DATE;
    String end =
        first.order().descending() ? isDate ? "latest" : "greatest" : isDate ? "earliest" : "least";
    return first.count() == 1 ? "the " + end : "among the " + first.count() + " " + end;
  }

  private boolean isLiteral(int variable) {
    return graph.variables().get(variable).isLiteral();
  }

  private static String asNoun(Edge edge) {
    return isNoun(edge) || edge.label().startsWith("has ")
        ? edge.label().replaceFirst("^has ", "")
        : '"' + edge.label() + '"';
  }

  private static boolean isNoun(Edge edge) {
    return !VERB.matcher(edge.label()).matches() && !COMPLEMENT.matcher(edge.label()).matches();
  }

  private static String verb(Edge edge) {
    return VERB.matcher(edge.label()).matches() ? edge.label() : "is " + edge.label();
  }
}
