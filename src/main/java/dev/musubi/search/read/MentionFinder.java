package dev.musubi.search.read;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.match.Anticipation;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.search.read.LookupPlan.Lookup;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Looks up every run of a line's words that could be a name, a class or a value. */
public final class MentionFinder {
  private record Run(int first, int end, boolean isClass) {}

  private final Line line;
  private final Query query;
  private final SearchContext context;
  private final KeywordMatcher matcher;
  private final LookupPlan plan;
  private final Map<Run, KeywordMatches> found = new LinkedHashMap<>();

  private MentionFinder(Line line, Query query, SearchContext context) {
    this.line = line;
    this.query = query;
    this.context = context;
    plan = new LookupPlan(line, query, !context.remote().isEmpty());
    matcher = new KeywordMatcher(context, query);
  }

  /**
   * The mentions that match something, as typed or as respelled. Some of them overlap.
   *
   * @param besides other lookups, which endpoints are sent in the same request
   */
  public static List<Mention> find(
      Line line,
      List<Respelling> respellings,
      List<Source.Matching> besides,
      Query query,
      WeightedGraph graph,
      SearchContext context) {
    MentionFinder finder = new MentionFinder(line, query, context);
    respellings.forEach(finder.plan::planRespelling);
    return finder.run(besides, graph);
  }

  private List<Mention> run(List<Source.Matching> besides, WeightedGraph graph) {
    List<Lookup> runs = plan.runs();
    List<Lookup> possible = plan.possibleNames(runs);
    if (!context.remote().isEmpty()) {
      // What would be looked up if the likely ones are names goes along with them.
      LookupPlan guess = new LookupPlan(line, query, true);
      guess.whole.addAll(plan.whole);
      guess.planOutside(possible.stream().filter(plan::isLikelyName).toList(), runs);
      anticipate(guess, possible, besides);
    }
    plan.planOutside(fullNames(possible), runs);
    if (!context.remote().isEmpty()) {
      anticipate(plan, List.of(), List.of());
    }
    file(plan.labels(), matcher.wholeLabels(texts(plan.labels()), plan.whole.size()), false);
    plan.searched.forEach((targets, lookups) -> file(lookups, search(lookups, targets), false));
    file(plan.classes, matcher.instances(texts(plan.classes)), true);
    findRelations();
    List<Run> pinned = pinnedRuns();
    found
        .keySet()
        .removeIf(
            run ->
                pinned.stream()
                    .anyMatch(
                        pin ->
                            !pin.equals(run)
                                && pin.first() < run.end()
                                && run.first() < pin.end()));
    found.replaceAll((run, matches) -> matcher.narrowed(matches));
    found.values().removeIf(matches -> matches.candidates().isEmpty());
    graph.loadDegrees(
        IntArrayList.toList(
            found.values().stream().flatMapToInt(matches -> Arrays.stream(matches.nodes()))));
    List<Mention> mentions = new ArrayList<>();
    found.forEach(
        (run, matches) ->
            mentions.add(
                new Mention(
                    run.first(),
                    run.end(),
                    matches,
                    !run.isClass()
                        && matches.candidates().stream().anyMatch(MentionFinder::isByName),
                    graph)));
    return mentions;
  }

  /** Sends the endpoints all that is planned, and some possible names, in one request. */
  private void anticipate(LookupPlan planned, List<Lookup> names, List<Source.Matching> besides) {
    Anticipation all = new Anticipation(context, query);
    all.add(besides);
    all.wholeLabels(texts(names), names.size());
    all.wholeLabels(texts(planned.labels()), planned.whole.size());
    planned.searched.forEach((targets, lookups) -> all.lookUp(texts(lookups), targets));

    all.lookUp(texts(planned.classes), Set.of(Target.CLASSES));
    all.send();
  }

  /**
   * Those of the possible names that are a whole label, and so surely one name. Nobody who types
   * "Ridley Scott" means some Ridley and some Scott, so the parts of such a run are not looked up.
   */
  private List<Lookup> fullNames(List<Lookup> possible) {
    List<KeywordMatches> labels = matcher.wholeLabels(texts(possible));
    return IntStream.range(0, possible.size())
        .filter(i -> !labels.get(i).candidates().isEmpty())
        .mapToObj(possible::get)
        .toList();
  }

  private static boolean isByName(Candidate candidate) {
    return candidate.target() == Target.LABELS || candidate.target() == Target.IRIS;
  }

  /**
   * Looks up as predicates the items of a list that match nothing else. That is costly at an
   * endpoint, so it is not done for every word at the start.
   */
  private void findRelations() {
    if (!line.isList() || !query.in().contains(Target.RELATIONS)) {
      return;
    }
    List<Lookup> unmatched =
        plan.searched.entrySet().stream()
            .filter(entry -> !entry.getKey().contains(Target.RELATIONS))
            .flatMap(entry -> entry.getValue().stream())
            .filter(
                lookup ->
                    found.keySet().stream()
                        .noneMatch(run -> run.first() < lookup.end() && lookup.first() < run.end()))
            .toList();
    if (!unmatched.isEmpty()) {
      file(unmatched, search(unmatched, Set.of(Target.RELATIONS)), false);
    }
  }

  private List<KeywordMatches> search(List<Lookup> lookups, Set<Target> targets) {
    List<KeywordMatches> all = matcher.lookUp(texts(lookups), targets);
    return IntStream.range(0, all.size())
        .mapToObj(
            i ->
                plan.qualified.contains(lookups.get(i))
                    ? all.get(i)
                        .with(
                            all.get(i).candidates().stream().filter(Mention::isWholeName).toList())
                    : all.get(i))
        .toList();
  }

  private static List<String> texts(List<Lookup> lookups) {
    return lookups.stream().map(Lookup::text).toList();
  }

  private void file(List<Lookup> lookups, List<KeywordMatches> results, boolean isClass) {
    for (int i = 0; i < lookups.size(); i++) {
      Lookup lookup = lookups.get(i);
      if (!results.get(i).candidates().isEmpty()) {
        found.merge(
            new Run(lookup.first(), lookup.end(), isClass),
            results.get(i).standingFor(line.text(lookup.first(), lookup.end()), lookup.quality()),
            KeywordMatches::union);
      }
    }
  }

  /** The runs that the query gives a class for, which every reading must take as names. */
  private List<Run> pinnedRuns() {
    List<Run> pinned = new ArrayList<>();
    for (String keyword : query.classes().keySet()) {
      pinned.add(
          found.entrySet().stream()
              .filter(
                  entry -> !entry.getKey().isClass() && entry.getValue().keyword().equals(keyword))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          "a class is given for \"%s\", which is no name in the line; write it as the line does"
                              .formatted(keyword))));
    }
    return pinned;
  }
}
