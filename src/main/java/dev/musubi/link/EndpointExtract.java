package dev.musubi.link;

import static java.util.stream.Collectors.toSet;

import dev.musubi.model.MatchMode;
import dev.musubi.model.Warning;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.Phrase;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Copies what an endpoint says of the entities with some names, so that they can be compared here.
 */
public record EndpointExtract(Source endpoint, SearchContext context) {
  /**
   * Some triples in N-Triples.
   *
   * @param warnings why some may be missing
   */
  public record Batch(String triples, List<Warning> warnings) {}

  /** The facts of all that bear one of some names, and the names of what those facts lead to. */
  public Batch fetch(List<String> names) {
    List<Phrase> phrases =
        names.stream()
            .map(name -> Phrase.of(name, MatchMode.EXACT))
            .filter(phrase -> !phrase.isEmpty())
            .toList();
    int[] entities =
        context
            .ask(List.of(endpoint), (source, scope) -> source.matchWhole(phrases, scope))
            .items()
            .stream()
            .mapToInt(Source.Hit::node)
            .distinct()
            .toArray();
    List<Source.Fact> facts =
        context
            .ask(List.of(endpoint), (source, scope) -> source.facts(entities, Set.of(), scope))
            .items();
    int[] named =
        IntStream.concat(Arrays.stream(entities), facts.stream().mapToInt(Source.Fact::object))
            .filter(node -> node >= 0)
            .distinct()
            .toArray();
    StringBuilder triples = new StringBuilder();
    IntSet labelled = new IntOpenHashSet();
    List<Source.Label> labels =
        context.ask(List.of(endpoint), (source, scope) -> source.labels(named, scope)).items();
    Set<String> texts =
        labels.stream().map(label -> label.node() + " " + label.text()).collect(toSet());
    for (Source.Label label : labels) {
      boolean isMain = label.isShown() && labelled.add(label.node());
      add(
          label.node(),
          isMain ? Vocabulary.LABEL : Vocabulary.SKOS + "altLabel",
          Term.Literal.plain(label.text()),
          triples);
    }
    for (Source.Fact fact : facts) {
      Term.Literal literal = fact.literal();
      if (literal == null || !texts.contains(fact.subject() + " " + literal.text())) {
        add(
            fact.subject(),
            fact.predicate(),
            literal == null ? term(fact.object()) : literal,
            triples);
      }
    }
    return new Batch(triples.toString(), context.warnings());
  }

  private void add(int subject, String predicate, Term object, StringBuilder triples) {
    if (!(object instanceof Term.Iri iri && iri.value().startsWith("_:"))) {
      triples.append(
          "%s %s %s .\n"
              .formatted(Syntax.of(term(subject)), Syntax.iri(predicate), Syntax.of(object)));
    }
  }

  private Term term(int node) {
    return new Term.Iri(
        Objects.requireNonNullElse(
            endpoint.spelling(node, context.scope(endpoint)), context.numbering().key(node)));
  }
}
