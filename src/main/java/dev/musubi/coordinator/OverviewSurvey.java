package dev.musubi.coordinator;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.musubi.browse.ExampleDrafts;
import dev.musubi.browse.ExampleDrafts.Draft;
import dev.musubi.model.Answer;
import dev.musubi.model.Edge;
import dev.musubi.model.Overview;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import dev.musubi.question.Questions;
import dev.musubi.rdf.Modelling;
import dev.musubi.search.Federation;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.describe.Labels;
import dev.musubi.search.resolve.Glossary;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** Finds the main classes of the local sources, and lines that have a good answer in them. */
record OverviewSurvey(
    Query query, Federation federation, Questions questions, SearchContext context) {
  private static final int CLASSES = 12;

  /** So many drafts of each kind are tried. */
  private static final int TRIES = 12;

  private static final double CERTAIN = 0.8;

  /** If the time runs out, it has what was found until then. */
  Overview run() {
    List<Overview.ClassSize> classes = new ArrayList<>();
    List<Overview.Example> examples = new ArrayList<>();
    context.untilExceeded(
        () -> {
          classes.addAll(classes());
          ExampleDrafts drafts =
              new ExampleDrafts(
                  query,
                  uses(),
                  new WeightedGraph(federation.graph(query, context, Direction.BOTH), context),
                  context);
          Set<String> used = new HashSet<>();
          for (Overview.Kind kind : Overview.Kind.values()) {
            drafts
                .of(kind)
                .filter(draft -> Collections.disjoint(used, draft.holds()))
                .limit(TRIES)
                .filter(this::hasGoodAnswer)
                .findFirst()
                .ifPresent(
                    draft -> {
                      used.addAll(draft.holds());
                      examples.add(new Overview.Example(draft.line(), kind));
                    });
          }
        });
    return new Overview(List.copyOf(classes), List.copyOf(examples));
  }

  private ToLongFunction<String> uses() {
    Glossary predicates = new Glossary(Source.TermKind.PREDICATE, context);
    return iri -> predicates.find(iri).map(Glossary.Entry::uses).orElse(0L);
  }

  private List<Overview.ClassSize> classes() {
    List<Glossary.Entry> main =
        new Glossary(Source.TermKind.CLASS, context)
            .entries().stream()
                .filter(
                    entry ->
                        entry.uses() > 0
                            && context.local().stream()
                                .anyMatch(
                                    source ->
                                        source.hasTellingClasses()
                                            && entry.sources().contains(source.name()))
                            && !context.modelling().has(Modelling.Role.PLACEHOLDERS, entry.term()))
                .limit(CLASSES)
                .toList();
    Labels names =
        new Labels(
            IntSet.of(),
            main.stream().map(Glossary.Entry::term).toList(),
            query.languages(),
            context);
    return main.stream()
        .map(
            entry ->
                new Overview.ClassSize(
                    entry.term(), names.predicate(entry.term()), entry.uses(), entry.sources()))
        .toList();
  }

  /** Whether the first answer uses every word, and is about what the draft was made from. */
  private boolean hasGoodAnswer(Draft draft) {
    SearchResult result =
        questions.ask(draft.line(), query, federation.context(query, context.budget()), null);
    if (!result.complete() || result.hint() != null || result.answers().isEmpty()) {
      return false;
    }
    Answer first = result.answers().get(0);
    Set<String> nodes =
        first.nodes().stream()
            .flatMap(node -> Stream.concat(Stream.of(node.iri()), node.sameAs().stream()))
            .map(federation.spellings()::canonical)
            .collect(toSet());
    boolean isQuestion =
        draft.kind() == Overview.Kind.QUESTION || draft.kind() == Overview.Kind.CHAIN;
    // Two names make a good example if something points to both, as a film does to its actors. A
    // town that both point to does not.
    boolean isShared =
        draft.kind() != Overview.Kind.PAIR
            || first.edges().stream().map(Edge::subject).distinct().count() == 1;
    return isShared
        && nodes.containsAll(draft.holds())
        && requireNonNull(result.readings()).get(0).unused().isEmpty()
        && (!isQuestion
            || (result.result() != null
                && result.result().certainty() >= CERTAIN
                && first.focus() != null
                && federation.spellings().canonical(first.focus()).equals(draft.holds().get(0))));
  }
}
