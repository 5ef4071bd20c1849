package dev.musubi.search;

import static java.util.stream.Collectors.joining;

import dev.musubi.model.Keyword;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.Warning;
import dev.musubi.search.match.KeywordMatcher;
import dev.musubi.search.read.Line;
import dev.musubi.search.read.Mention;
import dev.musubi.search.read.Respelling;
import dev.musubi.search.read.Token;
import dev.musubi.search.relevance.CostedTree;
import dev.musubi.source.SearchContext;
import dev.musubi.text.Folding;
import dev.musubi.text.NearWords;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Says what about a line was not understood or not answered, and what to try. */
final class LineHints {
  /** Looking for spellings reads every word of the labels, so it is done for only a few. */
  private static final int MOST_UNKNOWN = 3;

  private final Line line;
  private final List<Token> tokens;
  private final List<Mention> mentions;
  private final List<Respelling> tried;
  private final Query query;
  private final SearchContext context;
  private final List<Keyword> unknown = new ArrayList<>();

  /** The unknown names that one likely spelling was found for. */
  private final List<Respelling> respellings = new ArrayList<>();

  /** Hints for a search that has tried some respellings already. */
  LineHints(
      Line line,
      List<Mention> mentions,
      List<Respelling> tried,
      Query query,
      SearchContext context) {
    this.tried = tried;
    this.line = line;
    this.mentions = mentions;
    this.query = query;
    this.context = context;
    tokens = line.tokens();
  }

  /**
   * Finds the names that match nothing, and spellings of them that would.
   *
   * @param best the first answer, if there is one. A word that it uses is not unknown.
   */
  void findUnknownWords(@Nullable CostedTree best) {
    for (int index = 0; index < tokens.size() && unknown.size() < MOST_UNKNOWN; index++) {
      if (isUnknown(index, best)) {
        // The whole name is respelled: "Ridly Scott", and not only "Ridly".
        int first = index;
        while (first > 0 && continuesName(first, first - 1, best)) {
          first--;
        }
        while (index + 1 < tokens.size() && continuesName(index, index + 1, best)) {
          index++;
        }
        String text = line.text(first, index + 1);
        List<String> suggestions = new KeywordMatcher(context, query).suggestions(text);
        unknown.add(new Keyword(text, 0, suggestions));
        if (!suggestions.isEmpty()
            && query.match() == MatchMode.LOOSE
            && !tokens.get(index).marked()) {
          respellings.add(new Respelling(first, index + 1, suggestions.get(0)));
        }
      }
    }
    if (unknown.isEmpty() && best != null && query.match() == MatchMode.LOOSE) {
      findSplitName(best);
    }
  }

  /**
   * In a large graph nearly any word matches something, so "Stanly Kubrick" is read as two names.
   * Two such words side by side may be one name with a slip in it.
   */
  private void findSplitName(CostedTree best) {
    List<Mention> names = best.reading().mentions();
    for (int i = 1; i < names.size(); i++) {
      int first = names.get(i - 1).first;
      if (names.get(i).end == first + 2
          && tokens.get(first + 1).capitalised()
          && continuesName(first + 1, first, best)) {
        String text = line.text(first, first + 2);
        NearWords near = new NearWords(Folding.fold(text));
        new KeywordMatcher(context, query)
            .suggestions(text).stream()
                .filter(name -> near.edits(Folding.fold(name)) == 1)
                .findFirst()
                .ifPresent(name -> respellings.add(new Respelling(first, first + 2, name)));
        return;
      }
    }
  }

  private boolean isUnknown(int index, @Nullable CostedTree best) {
    Token token = tokens.get(index);
    boolean matches = mentions.stream().anyMatch(mention -> mention.covers(index));
    return !matches
        && (best == null
            ? !token.isFunctionWord()
                && (token.looksLikeName()
                    || (mentions.isEmpty() && tokens.stream().noneMatch(Token::looksLikeName))
                    || line.isList())
            : token.looksLikeName() && best.reading().unused().contains(token.text()));
  }

  private boolean continuesName(int index, int next, @Nullable CostedTree best) {
    Token token = tokens.get(next);
    // Without spaces, what looks like a function word may be a character of the name.
    int beyond = 2 * next - index;
    boolean isWithin =
        token.isUnspaced()
            && next > index
            && beyond < tokens.size()
            && tokens.get(beyond).isUnspaced()
            && IntStream.rangeClosed(beyond, Math.min(beyond + 1, tokens.size() - 1))
                .anyMatch(at -> isUnknown(at, best));
    return token.part() == tokens.get(index).part()
        && !token.marked()
        && !tokens.get(index).marked()
        && (token.looksLikeName()
            || isWithin
            || isUnknown(next, best)
            || (line.isList() && !token.isFunctionWord()));
  }

  /** Whether an answer uses only ordinary words, while the name in the line is unknown. */
  boolean lacksItsName(CostedTree best) {
    return !unknown.isEmpty()
        && best.reading().mentions().stream()
            .allMatch(
                mention ->
                    tokens.subList(mention.first, mention.end).stream()
                            .noneMatch(Token::looksLikeName)
                        && (mention.end - mention.first == 1 || mention.isClass()));
  }

  List<Respelling> respellings() {
    return List.copyOf(respellings);
  }

  List<Keyword> keywords() {
    return List.copyOf(unknown);
  }

  String whyNothing() {
    List<Warning> warnings = context.warnings();
    if (!warnings.isEmpty()) {
      return Hints.incomplete(warnings);
    }
    if (!unknown.isEmpty()) {
      return unknownWords();
    }
    if (mentions.isEmpty()) {
      return "The line has only words such as \"%s\", and no name. Add one; a name made of such words goes in double quotes."
          .formatted(tokens.get(0).text());
    }
    long parts = tokens.stream().map(Token::part).distinct().count();
    return parts > Query.MAX_KEYWORDS
        ? "A line may name %d things, not %d.".formatted(Query.MAX_KEYWORDS, parts)
        : Hints.tooFarApart(query);
  }

  /** What the first answer leaves unanswered, if that is more than an ordinary word. */
  @Nullable String about(CostedTree best) {
    List<String> sentences = new ArrayList<>();
    for (Respelling respelling : tried) {
      if (best.reading().mentions().stream()
          .anyMatch(
              mention -> mention.first == respelling.first() && mention.end == respelling.end())) {
        sentences.add(
            Hints.readAs(line.text(respelling.first(), respelling.end()), respelling.text()));
      }
    }
    if (!unknown.isEmpty()) {
      sentences.add(unknownWords());
    } else if (!best.reading().unused().isEmpty()) {
      sentences.add(
          "Nothing near the names fits \"%s\", so it was left out."
              .formatted(String.join(" ", best.reading().unused())));
    }
    return sentences.isEmpty() ? null : String.join(" ", sentences);
  }

  private String unknownWords() {
    return unknown.stream()
        .map(word -> Hints.nothingMatches(word.text(), word.suggestions()))
        .collect(joining(" "));
  }
}
