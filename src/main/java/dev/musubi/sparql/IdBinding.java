package dev.musubi.sparql;

import java.util.Iterator;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBase;
import org.jspecify.annotations.Nullable;

/** A solution that holds ids, and decodes one only when ARQ asks for that variable's value. */
final class IdBinding extends BindingBase {
  private final Map<Var, Integer> slots;
  private final int[] row;
  private final TermIds terms;

  IdBinding(Binding parent, Map<Var, Integer> slots, int[] row, TermIds terms) {
    super(parent);
    this.slots = slots;
    this.row = row;
    this.terms = terms;
  }

  @Override
  protected Iterator<Var> vars1() {
    return slots.keySet().iterator();
  }

  @Override
  protected int size1() {
    return slots.size();
  }

  @Override
  protected boolean isEmpty1() {
    return slots.isEmpty();
  }

  @Override
  protected boolean contains1(Var variable) {
    return slots.containsKey(variable);
  }

  @Override
  protected @Nullable Node get1(Var variable) {
    Integer slot = slots.get(variable);
    return slot == null ? null : terms.node(row[slot]);
  }

  @Override
  protected Binding detachWithNewParent(Binding newParent) {
    return new IdBinding(newParent, slots, row, terms);
  }
}
