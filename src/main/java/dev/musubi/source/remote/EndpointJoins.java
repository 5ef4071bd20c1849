package dev.musubi.source.remote;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.Syntax;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.SourceContext;
import dev.musubi.source.TreePattern;
import dev.musubi.source.TreePattern.Binding;
import dev.musubi.source.TreePattern.Slot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Has an endpoint join a {@link TreePattern}. One request holds a query for each slot, which
 * returns its values beside its parent's. So the rows grow with the sum of the slots, not their
 * product.
 *
 * @param types the predicates that give a class
 */
record EndpointJoins(Queries queries, EndpointNodes nodes, List<String> types) {
  private static final Shortfall BLANK =
      new Shortfall(
          Shortfall.Kind.UNSUPPORTED, "has blank nodes in the result, which are left out");

  CompletableFuture<Reply<Binding>> solve(TreePattern pattern, SourceContext scope) {
    List<Select> selects =
        IntStream.range(0, pattern.slots().size())
            .mapToObj(slot -> select(pattern.slots(), slot, scope))
            .toList();
    return queries
        .ask(selects.stream().distinct().toList(), scope)
        .thenApply(
            replies ->
                Reply.join(
                    IntStream.range(0, selects.size())
                        .mapToObj(i -> read(i, requireNonNull(replies.get(selects.get(i))), scope))
                        .toList()));
  }

  private Reply<Binding> read(int slot, Reply<Row> reply, SourceContext scope) {
    List<Binding> bindings = new ArrayList<>();
    for (Row row : reply.items()) {
      String parent = row.subject();
      String node = row.object();
      if (row.value() != null && (slot == 0 || parent != null)) {
        bindings.add(
            new Binding(
                slot,
                parent == null ? -1 : nodes.number(parent, scope),
                Math.max(0, row.tie()),
                node == null ? -1 : nodes.number(node, scope),
                row.literal()));
      }
    }
    boolean lostSome = reply.isWhole() && bindings.size() < reply.items().size();
    return new Reply<>(bindings, lostSome ? BLANK : reply.shortfall());
  }

  private Select select(List<Slot> slots, int wanted, SourceContext scope) {
    IntFunction<String> name =
        slot -> slot == wanted ? "?o" : slot == slots.get(wanted).parent() ? "?s" : "?v" + slot;
    StringBuilder values = new StringBuilder();
    StringBuilder triples = new StringBuilder();
    StringBuilder tests = new StringBuilder();
    for (int i = 0; i < slots.size(); i++) {
      Slot slot = slots.get(i);
      if (slot.isOptional() && i != wanted) {
        continue;
      }
      String self = name.apply(i);
      if (!slot.nodes().isEmpty()) {
        values.append(Select.values(self, nodes.spellings(slot.nodes().toIntArray(), scope)));
      }
      if (i > 0) {
        String parent = name.apply(slot.parent());
        triples.append(anyStep(parent, slot.steps(), self, i == wanted));
        tests.append("FILTER (!sameTerm(%s, %s)) ".formatted(parent, self));
      }
      triples.append(anyClass(self, slot.classes()));
      String test = slot.test().apply(self);
      if (!test.isEmpty()) {
        tests.append("FILTER (").append(test).append(") ");
      }
    }
    boolean numbersSteps = slots.get(wanted).steps().size() > 1;
    return new Select(
        wanted == 0 ? "?o" : numbersSteps ? "?s ?o ?t" : "?s ?o", "" + values + triples + tests);
  }

  private static String anyStep(String from, List<PathStep> steps, String to, boolean numbered) {
    List<String> ways = new ArrayList<>();
    for (PathStep step : steps) {
      String triple =
          (step.forward() ? from : to)
              + " "
              + Syntax.iri(step.predicate())
              + " "
              + (step.forward() ? to : from)
              + " . ";
      ways.add(numbered && steps.size() > 1 ? triple + "BIND(" + ways.size() + " AS ?t) " : triple);
    }
    return union(ways);
  }

  private String anyClass(String variable, List<String> classes) {
    return union(
        types.stream()
            .flatMap(
                type ->
                    classes.stream()
                        .map(
                            one ->
                                variable + " " + Syntax.iri(type) + " " + Syntax.iri(one) + " . "))
            .toList());
  }

  private static String union(List<String> ways) {
    return ways.size() <= 1
        ? String.join("", ways)
        : ways.stream().collect(joining("} UNION { ", "{ ", "} "));
  }
}
