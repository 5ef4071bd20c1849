package dev.musubi.search.describe;

import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Modelling;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.Folding;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Tells the classes that a thing may be described by from the stray ones, which large sources have.
 */
final class BorneOut {
  private BorneOut() {}

  /**
   * The facts of some nodes that lead to other nodes, without their stray classes. Where a source's
   * classes are not telling, one counts only if the name of its member, or of a topic that it is
   * filed under, has its word.
   */
  static List<Source.Fact> nodeFacts(int[] nodes, SearchContext context) {
    List<String> types = context.modelling().types();
    List<Source.Fact> kept = new ArrayList<>();
    for (Source source : context.local()) {
      List<Source.Fact> facts =
          context.ask(List.of(source), (one, scope) -> one.nodeFacts(nodes, scope)).items().stream()
              .filter(fact -> fact.literal() == null)
              .toList();
      boolean isTrusted = source.hasTellingClasses();
      Map<Integer, List<String>> names = new HashMap<>();
      for (Source.Fact fact : facts) {
        if (isTrusted
            || !types.contains(fact.predicate())
            || isEchoed(
                context.numbering().key(fact.object()),
                names.computeIfAbsent(fact.subject(), node -> namesAround(node, facts, context)))) {
          kept.add(fact);
        }
      }
    }
    return kept;
  }

  /** The folded names of a node and of its topics, each between spaces. */
  private static List<String> namesAround(
      int node, List<Source.Fact> facts, SearchContext context) {
    return Stream.concat(
            Stream.of(node),
            facts.stream()
                .filter(
                    fact ->
                        fact.subject() == node
                            && context.modelling().has(Modelling.Role.TOPICS, fact.predicate()))
                .map(Source.Fact::object))
        .map(one -> " " + Folding.fold(Iris.name(context.numbering().key(one))) + " ")
        .toList();
  }

  private static boolean isEchoed(String type, List<String> names) {
    String word = " " + Folding.fold(Iris.words(type));
    return names.stream().anyMatch(name -> name.contains(word + " ") || name.contains(word + "s "));
  }
}
