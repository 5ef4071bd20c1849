package dev.musubi.search.read;

import static java.util.stream.Collectors.groupingBy;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Query;
import dev.musubi.text.lexicon.Language;
import dev.musubi.text.lexicon.Language.WordClass;
import dev.musubi.text.lexicon.Lexicon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** One line as a person typed it, divided into words, with what its function words say about it. */
public record Line(String text, Language language, List<Token> tokens, Kind kind) {
  public static final int MOST_WORDS = 60;

  /** What a line is. The less it is like a sentence, the less it may leave a word unused. */
  public enum Kind {
    /** Content words only: "Voss, Holm". */
    KEYWORDS,
    /** It asks how some things are connected: "how are libraries and archives related". */
    CONNECTION,
    /** With function words: "pots with a lid". */
    PHRASE,
    /** It asks for something, or whether something is so: "who directed Alien". */
    QUESTION
  }

  /**
   * Reads a line in the language that has most of its words among its function words.
   *
   * @throws BadInputException if it has no word, or too many
   */
  public static Line of(String text) {
    if (text.length() > Query.MAX_KEYWORD_LENGTH) {
      throw new BadInputException(
          "a line may have %d characters, not %d; ask for one thing at a time"
              .formatted(Query.MAX_KEYWORD_LENGTH, text.length()));
    }
    Language language = Language.known().get(0);
    List<Token> tokens = Tokenizer.tokens(text, language);
    for (Language other : Language.known().subList(1, Language.known().size())) {
      List<Token> others = other.hasFunctionWords() ? Tokenizer.tokens(text, other) : List.of();
      if (functionWords(others) > functionWords(tokens)) {
        language = other;
        tokens = others;
      }
    }
    if (tokens.isEmpty()) {
      throw new BadInputException("the line has no words; type a name, a few names or a question");
    }
    if (tokens.size() > MOST_WORDS) {
      throw new BadInputException(
          "a line may have %d words, not %d; ask for one thing at a time"
              .formatted(MOST_WORDS, tokens.size()));
    }
    Lexicon lexicon = language.lexicon();
    List<Token> known =
        new ArrayList<>(tokens.stream().map(token -> withDictionary(token, lexicon)).toList());
    Kind kind = kindOf(known);
    Token first = known.get(0);
    // Bare keywords are no sentence, so nothing else explains a capital at their start.
    if ((kind == Kind.KEYWORDS || kind == Kind.CONNECTION)
        && Character.isUpperCase(first.text().codePointAt(0))
        && !first.isFunctionWord()
        && known.stream().anyMatch(Token::capitalised)) {
      known.set(
          0,
          new Token(
              first.text(),
              first.folded(),
              first.start(),
              first.part(),
              first.classes(),
              first.marked(),
              true,
              first.senses()));
    }
    return new Line(text, language, List.copyOf(known), kind);
  }

  private static long functionWords(List<Token> tokens) {
    return tokens.stream().filter(Token::isFunctionWord).count();
  }

  private static Token withDictionary(Token token, Lexicon lexicon) {
    if (token.marked() || token.isFunctionWord()) {
      return token;
    }
    int senses =
        token.is(WordClass.COMPARING)
            ? 10
            : Character.isDigit(token.folded().charAt(0))
                ? 0
                : Arrays.stream(token.folded().split(" ", -1))
                    .mapToInt(lexicon::senses)
                    .min()
                    .orElse(0);
    Set<WordClass> classes =
        senses > 0 && lexicon.isComparative(token.folded())
            ? Set.of(WordClass.COMPARING)
            : token.classes();
    return new Token(
        token.text(),
        token.folded(),
        token.start(),
        token.part(),
        classes,
        false,
        token.capitalised(),
        senses);
  }

  private static Kind kindOf(List<Token> tokens) {
    if (asksForConnection(tokens)) {
      return Kind.CONNECTION;
    }
    if (tokens.get(0).is(WordClass.AUXILIARY)
        || IntStream.range(0, tokens.size()).anyMatch(i -> asks(tokens, i))) {
      return Kind.QUESTION;
    }
    Collection<List<Token>> parts = tokens.stream().collect(groupingBy(Token::part)).values();
    return parts.stream().anyMatch(Line::isPhrase) ? Kind.PHRASE : Kind.KEYWORDS;
  }

  /**
   * A word such as "related" asks for a connection if the rest is names. With ordinary words it
   * does so only in "how are X and Y related", "the link between X and Y" and "what do X and Y have
   * in common".
   */
  private static boolean asksForConnection(List<Token> tokens) {
    List<Token> connecting =
        tokens.stream().filter(token -> token.is(WordClass.CONNECTING)).toList();
    if (connecting.isEmpty() || tokens.stream().anyMatch(token -> token.is(WordClass.COMPARING))) {
      return false;
    }
    Token last = tokens.get(tokens.size() - 1);
    boolean opensWithHow =
        tokens.get(0).is(WordClass.MANNER)
            && tokens.size() > 1
            && tokens.get(1).is(WordClass.AUXILIARY);
    boolean isPair = tokens.stream().anyMatch(token -> token.is(WordClass.PAIRING));
    int first = tokens.indexOf(connecting.get(0));
    return opensWithHow
        || (isPair
            && (last.is(WordClass.CONNECTING)
                || tokens.subList(0, first).stream().allMatch(Token::isFunctionWord)))
        || tokens.stream()
            .allMatch(
                token ->
                    token.isFunctionWord()
                        || (token.looksLikeName()
                            && !Character.isDigit(
                                token.folded().isEmpty() ? ' ' : token.folded().charAt(0))));
  }

  /** The line without its commas. It stays of the kind that it was. */
  public Line asOnePart() {
    char[] joined = text.toCharArray();
    for (int at = 1; at < tokens.size(); at++) {
      if (tokens.get(at).part() != tokens.get(at - 1).part()) {
        Arrays.fill(joined, tokens.get(at - 1).end(), tokens.get(at).start(), ' ');
      }
    }
    Line whole = of(new String(joined));
    return new Line(whole.text, whole.language, whole.tokens, kind);
  }

  /** Whether it has no grammar to go by, so that every word is taken for a name. */
  public boolean isList() {
    return kind == Kind.KEYWORDS || kind == Kind.CONNECTION;
  }

  /**
   * Whether the tokens between two commas have both an ordinary word and a function word. After a
   * comma, a capital starts a name, such as "Notes on the Art of Glazing".
   */
  private static boolean isPhrase(List<Token> part) {
    return (part.get(0).part() == 0 || !part.get(0).capitalised())
        && part.stream().anyMatch(token -> token.isFunctionWord() && !token.capitalised())
        && part.stream()
            .anyMatch(
                token ->
                    !token.isFunctionWord()
                        && !token.looksLikeName()
                        && !Character.isUpperCase(token.text().codePointAt(0)));
  }

  private static boolean asks(List<Token> tokens, int index) {
    Token token = tokens.get(index);
    boolean opens = index == 0 || (index == 1 && tokens.get(0).is(WordClass.TO_OBJECT));
    return !token.capitalised()
        && (token.is(WordClass.QUESTION) || (opens && token.is(WordClass.OPENING)));
  }

  /** Whether a run of tokens is all that there is between two commas, or the ends of the line. */
  boolean isWholePart(int first, int end) {
    int part = tokens.get(first).part();
    return (first == 0 || tokens.get(first - 1).part() != part)
        && tokens.get(end - 1).part() == part
        && (end == tokens.size() || tokens.get(end).part() != part);
  }

  /** The text of the tokens from {@code first} to before {@code end}, as it was typed. */
  public String text(int first, int end) {
    return text.substring(
        tokens.get(first).start() - (followsMinus(first) ? 1 : 0), tokens.get(end - 1).end());
  }

  /** Whether a token is a number with a minus sign before it. */
  public boolean followsMinus(int index) {
    Token token = tokens.get(index);
    return Character.isDigit(token.text().codePointAt(0))
        && text.substring(0, token.start()).matches("(?s)(.*[\\s(])?[-−]");
  }

  public Lexicon lexicon() {
    return language.lexicon();
  }
}
