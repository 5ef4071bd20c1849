package dev.musubi.search.read;

import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.text.lexicon.Language.WordClass;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which runs of a line's words are looked up, and how. It asks no source. */
final class LookupPlan {
  /** The most words of a name in the middle of a line. Without spaces, characters count. */
  private static final int LONGEST_NAME = 12;

  private static final int LONGEST_UNSPACED_NAME = 30;

  /** The quality of a match by the singular of a plural, or by the name behind an adjective. */
  private static final double INFLECTED = 0.9;

  /** The quality of a match by another spelling, where nothing matches the one typed. */
  private static final double MISSPELLED = 0.8;

  /** A run of tokens, and a text that is looked up for it. */
  record Lookup(int first, int end, String text, double quality) {}

  // What is to be looked up: as whole labels, loosely or not, by each set of targets, and as
  // classes.
  final List<Lookup> whole = new ArrayList<>();
  final List<Lookup> exactly = new ArrayList<>();

  final Map<Set<Target>, List<Lookup>> searched = new LinkedHashMap<>();
  final List<Lookup> classes = new ArrayList<>();

  /** The lookups in {@link #searched} whose hits count only if they are whole labels. */
  final Set<Lookup> qualified = new HashSet<>();

  private final Line line;
  private final List<Token> tokens;
  private final Query query;
  private final boolean hasEndpoints;

  LookupPlan(Line line, Query query, boolean hasEndpoints) {
    this.line = line;
    this.query = query;
    this.hasEndpoints = hasEndpoints;
    tokens = line.tokens();
  }

  /** Plans another spelling of a run, as a whole label and as part of one. */
  void planRespelling(Respelling other) {
    Lookup lookup = new Lookup(other.first(), other.end(), other.text(), MISSPELLED);
    whole.add(lookup);
    searched.computeIfAbsent(Set.of(Target.LABELS), targets -> new ArrayList<>()).add(lookup);
  }

  /** Plans the runs that are no part of a longer name. */
  void planOutside(List<Lookup> names, List<Lookup> runs) {
    for (Lookup run : runs) {
      if (names.stream()
          .noneMatch(
              name ->
                  name.first() <= run.first() && run.end() <= name.end() && !name.equals(run))) {
        plan(run.first(), run.end());
      }
    }
  }

  List<Lookup> labels() {
    return Stream.concat(whole.stream(), exactly.stream()).toList();
  }

  List<Lookup> runs() {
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
  List<Lookup> possibleNames(List<Lookup> runs) {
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
  boolean isLikelyName(Lookup run) {
    return line.isList()
        || tokens.subList(run.first(), run.end()).stream().allMatch(Token::looksLikeName);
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
      if (trimmed && hasEndpoints && tokens.stream().noneMatch(Token::looksLikeName)) {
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
      if (!mayBeRelation(lookup) || hasEndpoints) {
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
}
