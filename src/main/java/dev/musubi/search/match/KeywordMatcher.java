package dev.musubi.search.match;

import dev.musubi.model.BadInputException;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.source.BudgetExceededException;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.Closest;
import dev.musubi.text.Phrase;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Understands a query's keywords: looks them up, splits or respells them, and narrows them. */
public final class KeywordMatcher {
  private final SearchContext context;
  private final Query query;

  public KeywordMatcher(SearchContext context, Query query) {
    this.context = context;
    this.query = query;
    context.budget().dropMatches(); // a batch of searches shares one budget
  }

  /** A group for each keyword, or for each run of one that matches nothing as a whole. */
  public List<KeywordMatches> withSplitting() {
    return withinBudget(this::split);
  }

  private List<KeywordMatches> split() {
    List<KeywordMatches> whole =
        CandidateLookup.groups(context, query, query.keywords(), List.of());
    List<KeywordMatches> understood = new ArrayList<>();
    for (int i = 0; i < whole.size(); i++) {
      KeywordMatches group = whole.get(i);
      int room = Query.MAX_KEYWORDS - understood.size() - (whole.size() - i - 1);
      Optional<List<KeywordMatches>> runs =
          group.candidates().isEmpty() ? split(group.keyword(), whole) : Optional.empty();
      understood.addAll(runs.filter(split -> split.size() <= room).orElse(List.of(group)));
    }
    return finished(understood);
  }

  /** A group for each keyword as it stands. */
  public List<KeywordMatches> withoutSplitting() {
    return withinBudget(
        () -> finished(CandidateLookup.groups(context, query, query.keywords(), List.of())));
  }

  /** Should the budget run out, each keyword is left without candidates, and a warning says why. */
  private List<KeywordMatches> withinBudget(Supplier<List<KeywordMatches>> matching) {
    try {
      return matching.get();
    } catch (BudgetExceededException e) {
      context.warn(e.warning());
      return query.keywords().stream()
          .map(
              text ->
                  new KeywordMatches(text, Phrase.of(text, query.match()), List.of(), List.of()))
          .toList();
    }
  }

  private Optional<List<KeywordMatches>> split(String keyword, List<KeywordMatches> others) {
    return Splitter.split(
        keyword, query.match(), runs -> CandidateLookup.groups(context, query, runs, others));
  }

  private List<KeywordMatches> finished(List<KeywordMatches> groups) {
    List<String> keywords = groups.stream().map(KeywordMatches::keyword).toList();
    for (String keyword : query.classes().keySet()) {
      if (!keywords.contains(keyword)) {
        throw new BadInputException(
            "a class is given for \"%s\", which is no keyword; %s"
                .formatted(keyword, Closest.mend(keyword, keywords)));
      }
    }
    return groups.stream()
        .map(group -> group.candidates().isEmpty() ? respelled(group) : narrowed(group))
        .toList();
  }

  /** The matches of some texts, each taken as a keyword, among some targets. */
  public List<KeywordMatches> lookUp(List<String> texts, Set<Target> targets) {
    return CandidateLookup.groups(context, query.withIn(targets), texts, List.of());
  }

  /** For each of some texts, the nodes whose whole label it is, if the query matches labels. */
  public List<KeywordMatches> wholeLabels(List<String> texts) {
    return wholeLabels(texts, texts.size());
  }

  /** The same, but the texts from one index on must match exactly. */
  public List<KeywordMatches> wholeLabels(List<String> texts, int firstExact) {
    return CandidateLookup.wholeLabels(context, query, texts, firstExact);
  }

  /** For each of some texts, the instances of the classes whose whole name it is. */
  public List<KeywordMatches> instances(List<String> texts) {
    return CandidateLookup.groups(
        context,
        query.withIn(List.of(Target.CLASSES)).withMatch(MatchMode.EXACT),
        texts,
        List.of());
  }

  /** The matches that the query does not avoid, and that have the class that it gives for them. */
  public KeywordMatches narrowed(KeywordMatches group) {
    return ofClass(notAvoided(group));
  }

  /** Spellings of some text that would match. */
  public List<String> suggestions(String text) {
    return new Speller(context).suggestions(KeywordSyntax.phrase(text, query.match()));
  }

  /** The local nodes whose whole label is some text with so many typing slips mended. */
  public int[] misspelledAs(String text, int slips) {
    List<Phrase> spellings =
        new Speller(context)
            .respellings(Phrase.of(text, MatchMode.WORDS), slips).stream()
                .map(spelling -> Phrase.of(spelling, MatchMode.EXACT))
                .toList();
    return context
        .ask(context.local(), (source, scope) -> source.matchWhole(spellings, scope))
        .items()
        .stream()
        .mapToInt(Source.Hit::node)
        .distinct()
        .toArray();
  }

  private KeywordMatches respelled(KeywordMatches group) {
    List<String> suggestions = new Speller(context).suggestions(group.phrase());
    return new KeywordMatches(group.keyword(), group.phrase(), List.of(), suggestions);
  }

  private KeywordMatches notAvoided(KeywordMatches group) {
    if (query.avoid().isEmpty()) {
      return group;
    }
    IntSet avoided =
        IntOpenHashSet.toSet(query.avoid().stream().mapToInt(context.numbering()::number));
    return group.with(
        group.candidates().stream().filter(c -> !avoided.contains(c.node())).toList());
  }

  private KeywordMatches ofClass(KeywordMatches group) {
    String type = query.classes().get(group.keyword());

    if (type == null) {
      return group;
    }
    IntSet instances =
        Taxonomy.above(group.nodes(), context).instances(context.numbering().number(type));
    return group.with(
        group.candidates().stream().filter(c -> instances.contains(c.node())).toList());
  }
}
