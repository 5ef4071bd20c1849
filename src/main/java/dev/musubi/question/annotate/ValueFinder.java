package dev.musubi.question.annotate;

import dev.musubi.model.MatchMode;
import dev.musubi.model.Target;
import dev.musubi.question.graph.Condition;
import dev.musubi.question.graph.Scale;
import dev.musubi.question.schema.SchemaTerm;
import dev.musubi.question.schema.Survey;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.ValueKind;
import dev.musubi.search.read.Token;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.Folding;
import dev.musubi.text.Phrase;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the runs of words that are a literal of the data, or a part of one. */
public final class ValueFinder {
  private static final int LONGEST = 7;
  private static final int MOST_PREDICATES = 8;

  /** So many of a value's holders tell what they are like. */
  private static final int MOST_HOLDERS = 200;

  /** The quality of another form of the words. */
  private static final double INFLECTED = 0.9;

  private record Lookup(long tokens, Phrase phrase, double quality) {}

  private final Sentence sentence;
  private final SearchContext context;
  private final List<Lookup> lookups = new ArrayList<>();

  public ValueFinder(Sentence sentence, SearchContext context) {
    this.sentence = sentence;
    this.context = context;
    for (int first = 0; first < sentence.size(); first++) {
      for (int end = first + 1; end <= Math.min(sentence.size(), first + LONGEST); end++) {
        plan(first, end);
      }
    }
  }

  /** What {@link #spans} will ask the sources. */
  public Source.Matching matching() {
    return new Source.Matching(lookups.stream().map(Lookup::phrase).toList(), Target.VALUES);
  }

  private void plan(int first, int end) {
    long tokens = Tokens.range(first, end);
    Token opening = sentence.token(first);
    Token closing = sentence.token(end - 1);
    boolean hasMark = Tokens.indexes(tokens).anyMatch(at -> sentence.token(at).marked());
    if (hasMark
        ? end - first > 1
        : !isEdge(first) || !isEdge(end - 1) || (tokens & sentence.required) == 0) {
      return;
    }
    // The "no" of "has no performance" negates, and is no value.
    if (end - first == 1
        && !hasMark
        && sentence.phrases.is("negating", first)
        && sentence.part(end) != Sentence.Part.IDLE) {
      return;
    }
    String text = sentence.line.text(first, end).replaceAll("^[\"“「『]|[\"”」』]$", "");
    boolean isName =
        sentence.part(first) == Sentence.Part.NAME && sentence.part(end - 1) == Sentence.Part.NAME;
    boolean isNumber = Character.isDigit(opening.text().codePointAt(0)) && end - first == 1;
    add(tokens, text, isName && !isNumber ? MatchMode.WORDS : MatchMode.EXACT, 1);
    if (hasMark) {
      sentence
          .line
          .language()
          .list("value." + opening.folded())
          .forEach(form -> add(tokens, form, MatchMode.EXACT, INFLECTED));
      return;
    }
    String before = end - first == 1 ? "" : sentence.line.text(first, end - 1) + " ";
    Set<String> forms = new LinkedHashSet<>(sentence.line.lexicon().singulars(closing.folded()));
    if (!sentence.meaning(end - 1).isKnown() && closing.folded().matches(".{3,}s")) {
      forms.add(closing.folded().substring(0, closing.folded().length() - 1));
    }
    if (end - first == 1) {
      forms.addAll(sentence.line.lexicon().namesBehind(closing.folded()));
      sentence
          .meaning(first)
          .forms()
          .forEach(form -> forms.addAll(sentence.line.language().list("value." + form)));
    }
    forms.forEach(form -> add(tokens, before + form, MatchMode.EXACT, INFLECTED));
  }

  /** A value begins and ends with a word of its own, or with a capital: "The Hague". */
  private boolean isEdge(int at) {
    boolean isClitic = !Character.isLetterOrDigit(sentence.token(at).text().codePointAt(0));
    return (Tokens.has(sentence.required, at) && !isClitic) || sentence.token(at).capitalised();
  }

  private void add(long tokens, String text, MatchMode mode, double quality) {
    Phrase phrase = Phrase.of(text, mode);
    if (!phrase.isEmpty()) {
      lookups.add(new Lookup(tokens, phrase, quality));
    }
  }

  public List<Span.Value> spans(Survey survey) {
    List<Phrase> phrases = matching().phrases();
    Map<Integer, Map<String, List<Source.Hit>>> found = new LinkedHashMap<>();
    for (Source.Hit hit :
        context
            .ask((source, scope) -> source.match(phrases, Target.VALUES, new int[0], scope))
            .items()) {
      if (hit.term() != null
          && hit.text() != null
          && (hit.quality() == 1 || !hit.text().contains("://"))
          && !isOtherNumber(hit.text(), lookups.get(hit.phrase()))) {
        found
            .computeIfAbsent(hit.phrase(), key -> new LinkedHashMap<>())
            .computeIfAbsent(hit.term(), key -> new ArrayList<>())
            .add(hit);
      }
    }
    found.forEach(
        (index, byPredicate) -> {
          Signs typed = Signs.after(Tokens.last(lookups.get(index).tokens()), sentence);
          byPredicate.replaceAll(
              (term, hits) -> typed.select(hits, hit -> String.valueOf(hit.text())));
          byPredicate.values().removeIf(List::isEmpty);
        });
    List<Span.Value> spans = new ArrayList<>();
    found.forEach(
        (index, byPredicate) ->
            byPredicate.entrySet().stream()
                .filter(entry -> !context.modelling().has(Modelling.Role.NOTES, entry.getKey()))
                .map(
                    entry ->
                        span(
                            lookups.get(index),
                            survey.predicate(entry.getKey()),
                            entry.getValue(),
                            survey))
                .sorted((a, b) -> Double.compare(b.quality(), a.quality()))
                .limit(MOST_PREDICATES)
                .forEach(spans::add));
    return spans.stream().filter(span -> !isInsideLonger(span, spans)).toList();
  }

  /** "Ann" is no value of its own in a line that has all of "Ann Lee". */
  private static boolean isInsideLonger(Span.Value value, List<Span.Value> all) {
    return value.isPartial()
        && all.stream()
            .anyMatch(
                other ->
                    other.predicate().equals(value.predicate())
                        && other.tokens() != value.tokens()
                        && (other.tokens() & value.tokens()) == value.tokens());
  }

  /** A text is whole also with what follows a comma: "Leeds" is all of "Leeds, United Kingdom". */
  private static Span.Value span(
      Lookup lookup, SchemaTerm predicate, List<Source.Hit> hits, Survey survey) {
    String words = lookup.phrase().folded();
    Map<String, Boolean> isWhole = new LinkedHashMap<>();
    for (Source.Hit hit : hits) {
      isWhole.computeIfAbsent(
          String.valueOf(hit.text()),
          text -> hit.quality() == 1 || Folding.fold(text.split(",", 2)[0]).equals(words));
    }
    boolean hasWhole = isWhole.containsValue(true);
    Set<String> texts =
        isWhole.keySet().stream()
            .filter(text -> !hasWhole || isWhole.getOrDefault(text, false))
            .collect(Collectors.toUnmodifiableSet());
    IntArrayList holders =
        IntArrayList.toList(
            hits.stream()
                .filter(hit -> texts.contains(String.valueOf(hit.text())))
                .mapToInt(Source.Hit::node)
                .distinct()
                .limit(MOST_HOLDERS));
    return new Span.Value(
        lookup.tokens(),
        predicate,
        new Condition.OneOf(lookup.phrase().typed(), texts),
        survey.of(holders),
        hasWhole ? lookup.quality() : Span.Value.PARTIAL);
  }

  /** Folding drops signs and points, so it finds -3 for 3, and 1.5 for "1 5". */
  private boolean isOtherNumber(String text, Lookup lookup) {
    Numeral typed = Numeral.at(Tokens.first(lookup.tokens()), sentence.line);
    return ValueKind.isNumber(text)
        && typed != null
        && (typed.scale() != Scale.NUMBER
            || typed.tokens() != lookup.tokens()
            || Scale.NUMBER.compare(text, typed.value()) != 0);
  }
}
