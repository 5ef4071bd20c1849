package dev.musubi.sparql;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/**
 * A basic graph pattern, compiled to work on rows of ids. Each distinct term or variable has one
 * slot in a row. A term's slot holds its id, and a variable's holds {@link TripleSet#ANY} until it
 * is bound.
 */
final class IdPattern {
  private final TermIds terms;
  private final List<Node> slots = new ArrayList<>();
  private final int[][] patterns;
  private final int[] constants;

  IdPattern(BasicPattern pattern, TermIds terms) {
    this.terms = terms;
    patterns =
        pattern.getList().stream()
            .map(t -> new int[] {slot(t.getSubject()), slot(t.getPredicate()), slot(t.getObject())})
            .toArray(int[][]::new);
    constants =
        slots.stream().mapToInt(node -> Var.isVar(node) ? TripleSet.ANY : terms.id(node)).toArray();
  }

  /** The ways to extend a solution so that the pattern matches. */
  Iterator<Binding> solutions(TripleSet triples, Binding given) {
    int[] row = constants.clone();
    Map<Var, Integer> open = new LinkedHashMap<>();
    for (int slot = 0; slot < row.length; slot++) {
      if (slots.get(slot) instanceof Var variable) {
        Node value = given.get(variable);
        if (value == null) {
          open.put(variable, slot);
        } else {
          row[slot] = terms.id(value);
        }
      }
      if (row[slot] == TripleSet.ABSENT) {
        return Iter.empty();
      }
    }
    return Iter.map(
        new NestedLoopJoin(triples, patterns, row), ids -> new IdBinding(given, open, ids, terms));
  }

  private int slot(Node node) {
    if (!slots.contains(node)) {
      slots.add(node);
    }
    return slots.indexOf(node);
  }
}
