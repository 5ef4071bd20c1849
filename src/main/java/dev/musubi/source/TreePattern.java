package dev.musubi.source;

import dev.musubi.rdf.PathStep;
import dev.musubi.rdf.Term;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A tree of variables for a source to join by itself. The first is the root. */
public record TreePattern(List<Slot> slots) {
  /**
   * One variable.
   *
   * @param parent the index of an earlier slot, or -1 for the root
   * @param steps any of these leads here from the parent
   * @param nodes it must be one of these, unless there are none
   * @param classes it must have one of these, unless there are none
   * @param test gives a SPARQL expression that it must pass, or the empty string, for its
   *     variable's name
   * @param isOptional whether the rest holds without it. Only a leaf may be optional.
   */
  public record Slot(
      int parent,
      List<PathStep> steps,
      IntList nodes,
      List<String> classes,
      UnaryOperator<String> test,
      boolean isOptional) {}

  /**
   * A slot's value in some solution, with that of its parent.
   *
   * @param parent -1 for the root
   * @param step the index of the step between the two
   * @param node -1 if the value is a literal
   */
  public record Binding(int slot, int parent, int step, int node, Term.@Nullable Literal literal) {}
}
