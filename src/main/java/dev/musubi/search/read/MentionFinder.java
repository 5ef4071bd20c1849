package dev.musubi.search.read;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.match.Anticipation;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.lexicon.Language.WordClass;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks up every run of a line's words that could be a name, a class or a value. */
public final class MentionFinder {
  /** The most words of a name in the middle of a line. Without spaces, characters count. */
  private static final int LONGEST_NAME = 12;

  private static final int LONGEST_UNSPACED_NAME = 30;

  /** The quality of a match by the singular of a plural, or by the name behind an adjective. */
  private static final double INFLECTED = 0.9;

  /** The quality of a match by another spelling, where nothing matches the one typed. */
  private static final double MISSPELLED = 0.8;

  /** A run of tokens, and a text that is looked up for it. */
  private record Lookup(int first, int end, String text, double quality) {}

  private record Run(int first, int end, boolean isClass) {}

  private final Line line;
  private final List<Token> tokens;
  private final Query query;
  private final SearchContext context;
  private final KeywordMatcher matcher;
  private final Map<Run, KeywordMatches> found = new LinkedHashMap<>();

  // What is to be looked up: as whole labels, loosely or not, by each set of targets, and as
  // classes.
  private final List<Lookup> whole = new ArrayList<>();
  private final List<Lookup> exactly = new ArrayList<>();

  private final Map<Set<Target>, List<Lookup>> searched = new LinkedHashMap<>();
  private final List<Lookup> classes = new ArrayList<>();

  /** The lookups in {@link #searched} whose hits count only if they are whole labels. */
  private final Set<Lookup> qualified = new HashSet<>();

  private MentionFinder(Line line, Query query, SearchContext context) {
    this.line = line;
    this.query = query;
    this.context = context;
    tokens = line.tokens();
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
    for (Respelling other : respellings) {
      Lookup lookup = new Lookup(other.first(), other.end(), other.text(), MISSPELLED);
      finder.whole.add(lookup);
      finder
          .searched
          .computeIfAbsent(Set.of(Target.LABELS), targets -> new ArrayList<>())
          .add(lookup);
    }
    return finder.run(besides, graph);
  }

  private List<Mention> run(List<Source.Matching> besides, WeightedGraph graph) {
    List<Lookup> runs = runs();
    List<Lookup> possible = possibleNames(runs);
    if (!context.remote().isEmpty()) {
      // What would be looked up if the likely ones are names goes along with them.
      MentionFinder guess = new MentionFinder(line, query, context);
      guess.whole.addAll(whole);
      guess.planOutside(possible.stream().filter(this::isLikelyName).toList(), runs);
      guess.anticipate(possible, besides);
    }
    planOutside(fullNames(possible), runs);
    if (!context.remote().isEmpty()) {
      anticipate(List.of(), List.of());
    }
    file(labels(), matcher.wholeLabels(texts(labels()), whole.size()), false);
    searched.forEach((targets, lookups) -> file(lookups, search(lookups, targets), false));
    file(classes, matcher.instances(texts(classes)), true);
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

  /** Plans the runs that are no part of a longer name. */
  private void planOutside(List<Lookup> names, List<Lookup> runs) {
    for (Lookup run : runs) {
      if (names.stream()
          .noneMatch(
              name ->
                  name.first() <= run.first() && run.end() <= name.end() && !name.equals(run))) {
        plan(run.first(), run.end());
      }
    }
  }

  private List<Lookup> labels() {
    return Stream.concat(whole.stream(), exactly.stream()).toList();
  }

  /** Sends the endpoints all that is planned, and some possible names, in one request. */
  private void anticipate(List<Lookup> names, List<Source.Matching> besides) {
    Anticipation all = new Anticipation(context, query);
    all.add(besides);
    all.wholeLabels(texts(names), names.size());
    all.wholeLabels(texts(labels()), whole.size());
    searched.forEach((targets, lookups) -> all.lookUp(texts(lookups), targets));

    all.lookUp(texts(classes), Set.of(Target.CLASSES));
    all.send();
  }

  private List<Lookup> runs() {
    List<Lookup> runs = new ArrayList<>();
    for (int first = 0; first < tokens.size(); first++) {
      int longest = tokens.get(first).isUnspaced() ? LONGEST_UNSPACED_NAME : LONGEST_NAME;
      for (int end = first + 1; end <= tokens.size(); end++) {
        // A pasted title can be of any length, but trying every long run would be too slow.
        boolean isSetOff = first == 0 || end == tokens.size() || line.isWholePart(first, end);
        if (end - first <= longest || isSetOff) {
          runs.add(new Lookup(first, end, line.text(first, end), 1));
        }
      }
    }
    return runs;
  }

  /**
   * The runs of several words that begin and end like a name, or are all there is between commas.
   */
  private List<Lookup> possibleNames(List<Lookup> runs) {
    return runs.stream()
        .filter(run -> run.end() - run.first() > 1)
        .filter(
            run -> {
              Token opening = tokens.get(run.first());
              Token closing = tokens.get(run.end() - 1);
              boolean named =
                  (opening.looksLikeName() || (run.first() == 0 && !opening.isFunctionWord()))
                      && closing.looksLikeName();
              return opening.part() == closing.part()
                  && !opening.marked()
                  && !closing.marked()
                  && (named || (line.isList() && line.isWholePart(run.first(), run.end())));
            })
        .toList();
  }

  /**
   * In a sentence, "Ann Lee and Bo Ek" and "Name a film by Ann Lee" begin and end like names too.
   */
  private boolean isLikelyName(Lookup run) {
    return line.isList()
        || tokens.subList(run.first(), run.end()).stream().allMatch(Token::looksLikeName);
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

  /** Decides how one run is looked up, if at all. */
  private void plan(int first, int end) {
    List<Token> run = tokens.subList(first, end);
    String text = line.text(first, end);
    Lookup asTyped = new Lookup(first, end, text, 1);
    if (run.stream().anyMatch(Token::marked)) {
      if (run.size() == 1) {
        search(new Lookup(first, end, text.replaceAll("^[「『]|[」』]$", "\""), 1), true);
      }
      return;
    }
    Token opening = run.get(0);
    Token closing = run.get(run.size() - 1);
    if (opening.is(WordClass.POSSESSIVE)
        || splitsListItem(first, end)
        || (run.stream().allMatch(Token::isFunctionWord) && !mayBeTitle(first, end))) {
      return;
    }
    boolean trimmed =
        !opening.isFunctionWord() && !closing.isFunctionWord() && opening.part() == closing.part();
    if (trimmed && isWorthSearching(first, end)) {
      search(asTyped, line.isList() || text.chars().anyMatch(Character::isDigit));
    } else {
      // A run that starts with an article must match exactly. Loosely, "the director" would only
      // find what "director" finds.
      (trimmed || hasItsOwnArticle(first, end) ? whole : exactly).add(asTyped);
      if (trimmed
          && !context.remote().isEmpty()
          && tokens.stream().noneMatch(Token::looksLikeName)) {
        // An endpoint finds "Alien (film)" only by a search.
        qualified.add(asTyped);
        search(asTyped, false);
      }
    }
    String before = run.size() == 1 ? "" : line.text(first, end - 1) + " ";
    List<String> singulars = trimmed ? line.lexicon().singulars(closing.folded()) : List.of();
    singulars.forEach(
        singular -> exactly.add(new Lookup(first, end, before + singular, INFLECTED)));
    if (run.size() == 1) {
      line.lexicon()
          .namesBehind(closing.folded())
          .forEach(name -> exactly.add(new Lookup(first, end, name, INFLECTED)));
    }
    if (trimmed && run.size() <= 3 && query.in().contains(Target.CLASSES)) {
      classes.add(asTyped);
      singulars.forEach(singular -> classes.add(new Lookup(first, end, before + singular, 1)));
      if (run.size() == 1 && isAllContent(first, end)) {
        line.lexicon()
            .synonyms(closing.folded())
            .forEach(other -> classes.add(new Lookup(first, end, other, INFLECTED)));
      }
    }
  }

  /** Whether the function words at the ends of a run seem to be meant as part of a name. */
  private boolean hasItsOwnArticle(int first, int end) {
    return line.isWholePart(first, end)
        || (tokens.get(first).capitalised() && !tokens.get(end - 1).isFunctionWord());
  }

  /** In a list, a name may span a comma, but then it takes in all that is on both sides of it. */
  private boolean splitsListItem(int first, int end) {
    int opening = tokens.get(first).part();
    int closing = tokens.get(end - 1).part();
    return line.isList()
        && opening != closing
        && ((first > 0 && tokens.get(first - 1).part() == opening)
            || (end < tokens.size() && tokens.get(end).part() == closing));
  }

  /** "The Who" and "It" can be names, but "who is" in a question is none. */
  private boolean mayBeTitle(int first, int end) {
    return tokens.subList(first, end).stream().anyMatch(Token::capitalised)
        || (line.isWholePart(first, end) && line.isList() && end - first <= 2);
  }

  /**
   * Whether a run may be only part of a name. An ordinary word in a sentence is seldom that, and is
   * in so many labels that searching for it would take most of the time.
   */
  private boolean isWorthSearching(int first, int end) {
    if (!query.in().contains(Target.LABELS)) {
      return true;
    }
    if (tokens.get(first).isUnspaced()) {
      // Text without spaces takes a scan, so only whole stretches between function words get one.
      return isBoundary(first)
          && isBoundary(end)
          && tokens.subList(first, end).stream().noneMatch(Token::isFunctionWord)
          && line.text(first, end).length() > 1
          && (first == 0 || line.isList());
    }
    return end - first > 1 || line.isList() || tokens.get(first).looksLikeName();
  }

  private boolean isBoundary(int index) {
    return index == 0
        || index == tokens.size()
        || tokens.get(index - 1).isFunctionWord()
        || tokens.get(index).isFunctionWord()
        || tokens.get(index - 1).end() < tokens.get(index).start();
  }

  private boolean isAllContent(int first, int end) {
    return IntStream.range(0, tokens.size())
        .allMatch(i -> (i >= first && i < end) || tokens.get(i).isFunctionWord());
  }

  private void search(Lookup lookup, boolean mayBeValue) {
    Set<Target> targets = EnumSet.copyOf(query.in());
    targets.remove(Target.CLASSES);
    if (targets.contains(Target.LABELS)) {
      if (!mayBeRelation(lookup) || !context.remote().isEmpty()) {
        targets.remove(Target.RELATIONS);
      }
      if (!mayBeValue) {
        targets.remove(Target.VALUES);
      }
    }
    searched
        .computeIfAbsent(targets.isEmpty() ? query.in() : targets, key -> new ArrayList<>())
        .add(lookup);
  }

  /**
   * In a list, a word may name a predicate, as in "Ann Lee, salary". A name with capitals does not.
   */
  private boolean mayBeRelation(Lookup lookup) {
    return line.isList()
        && tokens.subList(lookup.first(), lookup.end()).stream().noneMatch(Token::capitalised);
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
        searched.entrySet().stream()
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
                qualified.contains(lookups.get(i))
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
