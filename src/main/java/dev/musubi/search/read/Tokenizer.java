package dev.musubi.search.read;

import dev.musubi.text.Folding;
import dev.musubi.text.lexicon.Language;
import dev.musubi.text.lexicon.Language.WordClass;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Divides a line into the {@link Token}s of one language. */
final class Tokenizer {
  private static final String UNSPACED =
      "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\p{IsLao}\\p{IsKhmer}\\p{IsMyanmar}\\p{IsTibetan}ー";
  private static final String LETTER = "[\\p{L}\\p{N}\\p{M}&&[^" + UNSPACED + "]]";

  /** A run of katakana is a word. Other characters of such scripts are taken one by one. */
  private static final Pattern PIECE =
      Pattern.compile(
          "(?<marked>[\"“「『][^\"“”「」『』]+[\"”」』]|<[^<>:\\s]*:[^<>]*>|https?://\\S*[^\\s,?])"
              + "|(?<prefixed>(?<!\\S)(?:[a-z][\\w-]*)?:\\w(?:\\S*[^\\s,?;])?)"
              + "|(?<comma>[,;、，|](?!(?<=\\d,)\\d))"
              + "|(?<unspaced>[\\p{IsKatakana}ー][\\p{IsKatakana}ーﾞﾟ\\p{M}]*+|["
              + UNSPACED
              + "]\\p{M}*+)"
              + "|(?<clitic>(?<=\\p{L})['’]\\p{L}{1,2}(?!\\p{L}))"
              + "|"
              + LETTER
              + "++(?:(?:[-.&/:_\\p{Cf}]|['’](?=\\p{L}{3}))"
              + LETTER
              + "++)*+[#+*♯♭＃＋]*+");

  /** All that there is between two commas, when it has no letter or digit: the band "!!!". */
  private static final Pattern SYMBOLS =
      Pattern.compile("\\s*+([^\\p{L}\\p{N}\\s,;、，|]++)\\s*+(?=[,;、，|]|$)");

  private static final int LONGEST_FUNCTION_WORD = 5;

  private final String line;
  private final Language language;
  private final List<Token> tokens = new ArrayList<>();

  /** In a line without small letters, capitals say nothing. */
  private final boolean hasCase;

  private int part;

  private Tokenizer(String line, Language language) {
    this.line = line;
    this.language = language;
    hasCase = line.codePoints().anyMatch(Character::isLowerCase);
  }

  static List<Token> tokens(String line, Language language) {
    Tokenizer tokenizer = new Tokenizer(line, language);
    tokenizer.run();
    return List.copyOf(tokenizer.tokens);
  }

  private void run() {
    Matcher piece = PIECE.matcher(line);
    addSymbols(0);
    for (int at = 0; piece.find(at); ) {
      at = piece.end();
      if (piece.group("comma") != null) {
        part++;
        addSymbols(at);
      } else if (piece.group("marked") != null) {
        tokens.add(
            new Token(
                piece.group(),
                Folding.fold(piece.group()),
                piece.start(),
                part,
                Set.of(),
                true,
                false,
                0));
      } else if (piece.group("prefixed") != null) {
        add(piece.start(), at);
      } else if (piece.group("unspaced") != null) {
        at = endOfUnspacedWord(piece.start(), at);
        add(piece.start(), at);
      } else if (piece.group("clitic") != null
          && classesOf(piece.group()).isEmpty()
          && !tokens.isEmpty()) {
        add(
            tokens.remove(tokens.size() - 1).start(),
            at); // as in "Sant'An", it is part of the word
      } else {
        Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
        boolean phrase = last != null && !classesOf(last.text() + " " + piece.group()).isEmpty();
        add(phrase ? tokens.remove(tokens.size() - 1).start() : piece.start(), at);
      }
    }
  }

  private void addSymbols(int startOfPart) {
    Matcher symbols = SYMBOLS.matcher(line).region(startOfPart, line.length());
    if (symbols.lookingAt()) {
      tokens.add(new Token(symbols.group(1), "", symbols.start(1), part, Set.of(), true, false, 0));
    }
  }

  /** The end of the longest function word that starts here, or else of the piece itself. */
  private int endOfUnspacedWord(int start, int endOfPiece) {
    for (int end = Math.min(line.length(), start + LONGEST_FUNCTION_WORD);
        end > endOfPiece;
        end--) {
      if (!classesOf(line.substring(start, end)).isEmpty()) {
        return end;
      }
    }
    return endOfPiece;
  }

  private void add(int start, int end) {
    String text = line.substring(start, end);
    String folded = Folding.fold(text);
    if (folded.isEmpty()) {
      return;
    }
    if (isThanOfRelation(folded, end)) {
      String of = language.list("ofSubject").get(0);
      tokens.add(new Token(text, of, start, part, classesOf(of), false, false, 0));
      return;
    }
    Set<WordClass> classes = classesOf(text);
    boolean acronym = hasCase && text.length() > 1 && text.chars().allMatch(Character::isUpperCase);
    boolean capitalised =
        acronym
            || (hasCase
                && !tokens.isEmpty()
                && Character.isUpperCase(text.codePointAt(0))
                && text.length() > 1);
    // No pronoun follows "the" or "in", so "the us" is a name.
    boolean isName =
        acronym
            || (language.has("alsoNames", folded)
                && !tokens.isEmpty()
                && language.has("beforeNames", tokens.get(tokens.size() - 1).folded()));
    tokens.add(
        new Token(text, folded, start, part, isName ? Set.of() : classes, false, capitalised, 0));
  }

  /**
   * Whether a word is the "than" of "narrower than Trees", which names a relation and compares
   * nothing.
   */
  private boolean isThanOfRelation(String folded, int end) {
    return language.has("compare.than", folded)
        && !tokens.isEmpty()
        && language.has("compare.relations", tokens.get(tokens.size() - 1).folded())
        && !line.substring(end).stripLeading().matches("(?s)\\d.*");
  }

  private Set<WordClass> classesOf(String text) {
    return language.classesOf(Token.asListed(text));
  }
}
