package dev.musubi.search.read;

import dev.musubi.model.Query;
import dev.musubi.search.connect.CostList;
import dev.musubi.search.match.Segmenter;
import dev.musubi.source.EdgeCost;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the likeliest ways of dividing a line into names and other words. It only proposes them:
 * they then compete by the cost of their answers.
 */
public final class LineReader {
  private static final int BEAM = 40;

  private static final int MOST_READINGS = 6;

  /** What any name costs, so that one long name beats two short ones. */
  private static final int NAME = EdgeCost.units(0.75);

  /** What it costs to take one ordinary word for a name, several, or only function words. */
  private static final int COMMON_WORD = EdgeCost.units(1.5);

  private static final int COMMON_WORDS = EdgeCost.units(0.75);
  private static final int FUNCTION_WORDS = EdgeCost.units(2);

  /** What it costs to leave a word with a capital, such as "The", out of the name that follows. */
  private static final int STRAY_CAPITAL = EdgeCost.units(1);

  /** What it costs to leave an ordinary word of a sentence unused, or a name. */
  private static final int UNUSED_WORD = EdgeCost.units(4);

  private static final int UNUSED_NAME = EdgeCost.units(6);

  /** More than connecting any two names costs, so a keyword is dropped only as a last resort. */
  private static final int UNUSED_KEYWORD = EdgeCost.units(60);

  /** The beam's guess at what connecting one more name will cost. */
  private static final int EXPECTED_PATH = EdgeCost.units(4);

  /** A word with many senses is seldom a name. */
  private static final double EVERYDAY = 0.4;

  private final Line line;
  private final List<Token> tokens;
  private final List<Mention> mentions;

  private LineReader(Line line, List<Mention> mentions) {
    this.line = line;
    this.mentions = mentions;
    tokens = line.tokens();
  }

  /** The interpretations that are worth searching, in no particular order. */
  public static List<Interpretation> read(Line line, List<Mention> mentions) {
    LineReader reader = new LineReader(line, mentions);
    return reader
        .divide()
        .limit(MOST_READINGS)
        .map(reader::interpretation)
        .filter(reading -> reading.cost() < CostList.FAR)
        .toList();
  }

  /** The divisions with at least one mention, the likeliest first. */
  private Stream<List<Mention>> divide() {
    List<Segmenter.Run<Mention>> runs =
        mentions.stream()
            .map(
                mention ->
                    new Segmenter.Run<>(
                        mention.first,
                        mention.end,
                        mention,
                        costAsName(mention) + mention.cost(0) + EXPECTED_PATH))
            .toList();
    return Segmenter.divide(tokens.size(), runs, this::costUnused, BEAM, Query.MAX_KEYWORDS)
        .stream()
        .filter(division -> !division.isEmpty());
  }

  /** What it costs to leave a token out of every name. */
  private int costUnused(int index) {
    Token token = tokens.get(index);
    if (token.isFunctionWord()) {
      return token.capitalised() ? STRAY_CAPITAL : 0;
    }
    if (token.marked()
        || (line.isList() && (line.isWholePart(index, index + 1) || token.looksLikeName()))) {
      return CostList.FAR;
    }
    // Without a word that asks, a name that is dropped is more likely to be a mistake of ours.
    if (line.isList() || (token.looksLikeName() && line.kind() != Line.Kind.QUESTION)) {
      return UNUSED_KEYWORD;
    }
    return token.looksLikeName() ? UNUSED_NAME : UNUSED_WORD;
  }

  private int costAsName(Mention mention) {
    List<Token> run = tokens.subList(mention.first, mention.end);
    List<Token> content = run.stream().filter(token -> !token.isFunctionWord()).toList();
    if (content.isEmpty()) {
      return NAME + FUNCTION_WORDS;
    }
    if (mention.isClass() || content.stream().anyMatch(Token::looksLikeName)) {
      return NAME;
    }
    if (run.get(0).isUnspaced()) {
      return NAME + (mention.text().length() <= 2 ? COMMON_WORD : 0);
    }
    return NAME
        + (content.size() == 1
            ? COMMON_WORD
                + EdgeCost.units(EVERYDAY * Math.log(Math.max(1, content.get(0).senses())))
            : COMMON_WORDS);
  }

  private Interpretation interpretation(List<Mention> chosen) {
    long cost = chosen.stream().mapToInt(this::costAsName).sum();
    List<String> unused = new ArrayList<>();
    boolean continuesWord = false;
    for (int index = 0; index < tokens.size(); index++) {
      int at = index;
      Token token = tokens.get(index);
      boolean isFree = chosen.stream().noneMatch(mention -> mention.covers(at));
      boolean isWord = isFree && !token.isFunctionWord();
      cost += isFree ? costUnused(index) : 0;
      if (isWord) {
        // Adjacent characters of a script without spaces make one word.
        boolean joins =
            continuesWord && token.isUnspaced() && tokens.get(index - 1).end() == token.start();
        unused.add((joins ? unused.remove(unused.size() - 1) : "") + token.text());
      }
      continuesWord = isWord && token.isUnspaced();
    }
    return new Interpretation(chosen, unused, (int) Math.min(cost, CostList.FAR));
  }
}
