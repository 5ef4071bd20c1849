package dev.musubi.search.read;

import dev.musubi.model.Query;
import dev.musubi.search.connect.CostList;
import dev.musubi.search.read.Interpretation.Goal;
import dev.musubi.source.Direction;
import dev.musubi.source.EdgeCost;
import dev.musubi.text.Folding;
import dev.musubi.text.lexicon.Language.WordClass;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the likeliest ways of dividing a line into names and other words, by a beam search from
 * left to right. It only proposes them: they then compete by the cost of their answers.
 */
public final class LineReader {
  private static final int BEAM = 40;
  private static final int MOST_TO_FIND = 12;
  private static final int MOST_TO_CONNECT = 6;
  private static final int MOST_NAMES_TO_FIND = 3;

  /** A division whose guess is so much above that of one with no more names is not searched. */
  private static final int UNLIKELY = EdgeCost.units(3.5);

  /** What any name costs, so that one long name beats two short ones. */
  private static final int NAME = EdgeCost.units(0.75);

  /** What it costs to take one ordinary word for a name, several, or only function words. */
  private static final int COMMON_WORD = EdgeCost.units(1.5);

  private static final int COMMON_WORDS = EdgeCost.units(0.75);
  private static final int FUNCTION_WORDS = EdgeCost.units(2);

  /** What it costs to leave a word with a capital, such as "The", out of the name that follows. */
  private static final int STRAY_CAPITAL = EdgeCost.units(1);

  /** What it costs to take a word that looks like a name for a relation or a class. */
  private static final int NAME_AS_WORD = EdgeCost.units(1.25);

  /** The same among bare keywords, where it competes with the cost of connecting the name. */
  private static final int KEYWORD_AS_WORD = EdgeCost.units(20);

  /** How near a bare keyword must be to a relation to name it. */
  private static final double CLOSELY = 1.1;

  /** What it costs to leave an ordinary word unused, a name, or a word such as "where". */
  private static final int UNUSED_WORD = EdgeCost.units(2.5);

  private static final int UNUSED_NAME = EdgeCost.units(4.5);
  private static final int UNUSED_OPTIONAL = EdgeCost.units(2);

  /** A title is seldom missed. */
  private static final int UNUSED_TITLE = EdgeCost.units(0.5);

  /** More than connecting any two names costs, so a keyword is dropped only as a last resort. */
  private static final int UNUSED_KEYWORD = EdgeCost.units(60);

  /** What it costs to answer a question with no more than the things that it names. */
  private static final int UNANSWERED = EdgeCost.units(4);

  /** What each word costs besides, that such an answer ignores. */
  private static final int IGNORED = EdgeCost.units(1.5);

  /** What it costs if no relation stands for the "by" or "from" before a name. */
  private static final int UNUSED_PREPOSITION = EdgeCost.units(1.5);

  /** What it costs to walk a relation against the grammar, and against what is asked for. */
  private static final int AGAINST_GRAMMAR = EdgeCost.units(0.6);

  private static final int HEAD_AS_SUBJECT = EdgeCost.units(2);

  /** A word with many senses is seldom a name, and one with few is seldom idle. */
  private static final double EVERYDAY = 0.4;

  private static final double TECHNICAL = 0.3;

  /** The beam's guess at what an ordinary word will cost in an answer. */
  private static final int EXPECTED_WORD = EdgeCost.units(1.25);

  /** A division of the tokens so far: its mentions, and a guess at the cost of its answers. */
  private record Division(List<Mention> mentions, int guess) {}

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
    List<Interpretation> all = new ArrayList<>();
    reader
        .divide(Goal.CONNECT)
        .limit(MOST_TO_CONNECT)
        .map(division -> reader.toConnect(division.mentions()))
        .filter(reading -> reading.cost() < CostList.FAR)
        .forEach(all::add);
    if (line.kind() != Line.Kind.YES_OR_NO) {
      List<Division> asking =
          reader
              .divide(Goal.FIND)
              .filter(division -> reader.asksForSomething(reader.toFind(division.mentions())))
              .limit(MOST_TO_FIND)
              .toList();
      // Several names may have no answer in common, so they are no measure for a single one.
      for (Division division : asking) {
        if (asking.stream()
            .noneMatch(
                other ->
                    other.mentions().size() <= division.mentions().size()
                        && other.guess() + UNLIKELY < division.guess())) {
          all.add(reader.toFind(division.mentions()));
        }
      }
    }
    return all;
  }

  /** The divisions with at least one mention, the likeliest first. */
  private Stream<Division> divide(Goal goal) {
    int most = goal == Goal.FIND ? MOST_NAMES_TO_FIND : Query.MAX_KEYWORDS;
    List<List<Division>> upTo =
        Stream.<List<Division>>generate(ArrayList::new).limit(tokens.size() + 1L).toList();
    upTo.get(0).add(new Division(List.of(), 0));
    for (int at = 0; at < tokens.size(); at++) {
      for (Division before : likeliest(upTo.get(at)).toList()) {
        upTo.get(at + 1)
            .add(new Division(before.mentions(), before.guess() + guessAsWord(at, goal)));
        for (Mention mention : mentions) {
          if (mention.first == at
              && before.mentions().size() < most
              && (goal == Goal.CONNECT || !mention.isClass())) {
            List<Mention> more = new ArrayList<>(before.mentions());
            more.add(mention);
            // Each mention will need an edge or more.
            upTo.get(mention.end)
                .add(
                    new Division(
                        more,
                        before.guess()
                            + costAsName(mention)
                            + mention.cost(0)
                            + EdgeCost.units(goal == Goal.FIND ? 1.5 : 4)));
          }
        }
      }
    }
    return likeliest(upTo.get(tokens.size())).filter(division -> !division.mentions().isEmpty());
  }

  private static Stream<Division> likeliest(List<Division> divisions) {
    return divisions.stream().sorted(Comparator.comparingInt(Division::guess)).limit(BEAM);
  }

  private int guessAsWord(int place, Goal goal) {
    Token token = tokens.get(place);
    if (token.isFunctionWord()) {
      return token.capitalised() ? STRAY_CAPITAL : 0;
    }
    int unused = unusedCost(place, place + 1);
    return goal == Goal.CONNECT || token.marked()
        ? unused
        : Math.min(unused, token.looksLikeName() ? UNUSED_NAME : EXPECTED_WORD);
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

  private int unusedCost(int first, int end) {
    Token token = tokens.get(first);
    if (token.marked()
        || (line.kind() == Line.Kind.KEYWORDS
            && (line.isWholePart(first, end) || token.looksLikeName()))) {
      return CostList.FAR;
    }
    if (line.kind() == Line.Kind.KEYWORDS) {
      return UNUSED_KEYWORD * (end - first);
    }
    int length = token.isUnspaced() ? (line.text(first, end).length() + 1) / 2 : 1;
    // Without a word that asks, a name that is dropped is more likely to be a mistake of ours.
    return token.looksLikeName()
        ? (line.kind() == Line.Kind.QUESTION ? UNUSED_NAME : UNUSED_KEYWORD)
        : length * UNUSED_WORD
            + (token.isUnspaced()
                ? 0
                : EdgeCost.units(
                    TECHNICAL * Math.max(0, Math.log(8.0 / Math.max(1, token.senses())))));
  }

  private Interpretation toConnect(List<Mention> chosen) {
    List<Word> words = words(chosen);
    boolean listsClass =
        chosen.stream().anyMatch(Mention::isClass) && words.stream().allMatch(Word::optional);
    boolean answers = asksWhatItIs(chosen) || listsClass || !hasOpenQuestion(chosen);
    int cost = baseCost(chosen) + (answers ? 0 : UNANSWERED);
    for (Word word : words) {
      cost +=
          word.optional() && answers
              ? 0
              : word.unusedCost()
                  + (word.optional() || line.kind() == Line.Kind.KEYWORDS ? 0 : IGNORED);
    }
    return new Interpretation(Goal.CONNECT, chosen, words, cost);
  }

  private Interpretation toFind(List<Mention> chosen) {
    return new Interpretation(Goal.FIND, chosen, words(chosen), baseCost(chosen));
  }

  private boolean asksForSomething(Interpretation reading) {
    return reading.words().stream().anyMatch(word -> !word.optional())
        || (hasOpenQuestion(reading.mentions()) && !asksWhatItIs(reading.mentions()));
  }

  /** Whether a word that asks is left over. In "Who Framed Roger Rabbit" none is. */
  private boolean hasOpenQuestion(List<Mention> chosen) {
    return line.kind() == Line.Kind.QUESTION
        && IntStream.range(0, tokens.size())
            .anyMatch(place -> line.asks(place) && isFree(place, chosen));
  }

  /** Whether the line is no more than "who is X". */
  private boolean asksWhatItIs(List<Mention> chosen) {
    List<Token> rest =
        IntStream.range(0, tokens.size())
            .filter(place -> isFree(place, chosen))
            .mapToObj(tokens::get)
            .toList();
    return chosen.size() == 1
        && rest.stream()
            .allMatch(
                token ->
                    token.isFunctionWord()
                        && !token.is(WordClass.INDEFINITE)
                        && !token.is(WordClass.TO_OBJECT)
                        && !token.is(WordClass.OF_SUBJECT))
        && rest.stream().anyMatch(token -> token.is(WordClass.COPULA))
        && rest.stream()
            .allMatch(
                token ->
                    token.is(WordClass.IDENTITY)
                        || !(token.is(WordClass.OPENING) || token.is(WordClass.QUESTION)));
  }

  private int baseCost(List<Mention> chosen) {
    int cost = chosen.stream().mapToInt(this::costAsName).sum();
    for (int place = 0; place < tokens.size(); place++) {
      cost +=
          isFree(place, chosen)
                  && tokens.get(place).isFunctionWord()
                  && tokens.get(place).capitalised()
              ? STRAY_CAPITAL
              : 0;
    }
    return cost;
  }

  private static boolean isFree(int place, List<Mention> chosen) {
    return chosen.stream().noneMatch(mention -> mention.first <= place && place < mention.end);
  }

  /** The words outside the mentions. Adjacent characters of a script without spaces make one. */
  private List<Word> words(List<Mention> chosen) {
    List<Word> words = new ArrayList<>();
    // The head is the first run of content words, unless a name or a word like "where" comes first.
    boolean inHead = line.kind() != Line.Kind.KEYWORDS;
    boolean headBegun = false;
    for (int first = 0, end; first < tokens.size(); first = end) {
      Token token = tokens.get(first);
      end = first + 1;
      if (!isFree(first, chosen)) {
        inHead = false;
      } else if (token.isFunctionWord()) {
        List<String> meanings = line.language().meaningsOf(token.folded());
        if (!meanings.isEmpty()
            && (line.asks(first)
                || (end == tokens.size()
                    && !words.isEmpty()
                    && words.stream().allMatch(Word::optional)))) {
          words.add(
              new Word(
                  first,
                  token.text(),
                  meanings,
                  true,
                  true,
                  true,
                  Word.FARTHEST,
                  Direction.FORWARD,
                  HEAD_AS_SUBJECT,
                  0,
                  UNUSED_OPTIONAL));
          inHead &= token.is(WordClass.IDENTITY);
        } else if (!meanings.isEmpty() && introducesName(first, chosen)) {
          words.add(
              new Word(
                  first,
                  token.text(),
                  meanings,
                  true,
                  false,
                  false,
                  Word.FARTHEST,
                  Direction.BACKWARD,
                  CostList.FAR,
                  0,
                  UNUSED_PREPOSITION));
        }
        // In "what kind of music" the head goes on, and in "what has" there is none.
        boolean goesOn =
            token.is(WordClass.OF_SUBJECT)
                && end < tokens.size()
                && !tokens.get(end).isFunctionWord();
        inHead &=
            headBegun
                ? goesOn
                : !token.is(WordClass.POSSESSOR)
                    && (!token.is(WordClass.AUXILIARY) || token.is(WordClass.COPULA));
      } else {
        while (token.isUnspaced()
            && end < tokens.size()
            && isFree(end, chosen)
            && tokens.get(end).isUnspaced()
            && !tokens.get(end).isFunctionWord()
            && tokens.get(end).start() == tokens.get(end - 1).end()) {
          end++;
        }
        headBegun = true;
        String text = line.text(first, end);
        // The town that is asked for is the object of "home town", and not its subject.
        boolean isRole = inHead && isNoun(first);
        words.add(
            new Word(
                first,
                text,
                meanings(Folding.fold(text)),
                false,
                inHead,
                !token.common() || isNoun(first),
                farthest(token),
                isRole ? Direction.FORWARD : expected(first, end),
                isRole ? HEAD_AS_SUBJECT : AGAINST_GRAMMAR,
                usedCost(token),
                !inHead && isTitle(first, chosen) ? UNUSED_TITLE : unusedCost(first, end)));
      }
    }
    return words;
  }

  /** Whether a word only says what the name after it is, as in "the painter Turner". */
  private boolean isTitle(int place, List<Mention> chosen) {
    Token token = tokens.get(place);
    return line.kind() != Line.Kind.KEYWORDS
        && !token.looksLikeName()
        && !token.marked()
        && place > 0
        && tokens.get(place - 1).is(WordClass.DEFINITE)
        && isNoun(place)
        && chosen.stream().anyMatch(mention -> mention.first == place + 1);
  }

  private List<String> meanings(String folded) {
    return Stream.concat(
            Stream.of(folded.split(" ", -1)), line.language().meaningsOf(folded).stream())
        .toList();
  }

  private boolean introducesName(int place, List<Mention> chosen) {
    int next = place + 1;
    while (next < tokens.size() && tokens.get(next).isFunctionWord() && isFree(next, chosen)) {
      next++;
    }
    return !isFree(next, chosen);
  }

  /** After a plural, as in "which bridges cross", a word that could be either is the verb. */
  private boolean isNoun(int place) {
    return line.lexicon().isNoun(tokens.get(place).folded())
        && (place == 0
            || tokens.get(place - 1).isFunctionWord()
            || line.lexicon().singulars(tokens.get(place - 1).folded()).isEmpty());
  }

  /** Among bare keywords nothing says that a word is no name, so it must fit a relation closely. */
  private double farthest(Token token) {
    if (token.is(WordClass.COMPARING)
        || (line.kind() == Line.Kind.KEYWORDS && token.capitalised())) {
      return 0;
    }
    return line.kind() == Line.Kind.KEYWORDS ? CLOSELY : Word.FARTHEST;
  }

  private int usedCost(Token token) {
    if (token.marked()) {
      return CostList.FAR;
    }
    return line.kind() == Line.Kind.KEYWORDS
        ? (token.capitalised() ? KEYWORD_AS_WORD : 0)
        : token.looksLikeName() ? NAME_AS_WORD : 0;
  }

  private Direction expected(int first, int end) {
    if ((end < tokens.size() && tokens.get(end).is(WordClass.OF_SUBJECT))
        || (first > 0 && tokens.get(first - 1).is(WordClass.POSSESSIVE))) {
      return Direction.FORWARD;
    }
    boolean beforeObject =
        end + 1 < tokens.size()
            && (tokens.get(end).is(WordClass.TO_OBJECT) || tokens.get(end).is(WordClass.COPULA))
            && (tokens.get(end).is(WordClass.TO_OBJECT)
                || tokens.subList(0, first).stream()
                    .anyMatch(token -> token.is(WordClass.POSSESSOR)));
    return beforeObject ? Direction.BACKWARD : Direction.BOTH;
  }
}
