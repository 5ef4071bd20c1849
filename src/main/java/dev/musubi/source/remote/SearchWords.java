package dev.musubi.source.remote;

import dev.musubi.config.Dialect;
import dev.musubi.config.Dialect.Unspaced;
import dev.musubi.text.Folding;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The words of a keyword as an engine's index may hold them. Musubi ends a word at any mark, and
 * many engines do not: for them "Higgins" is no word of "O'Higgins". So each word is sent in every
 * form that it is likely to have there.
 *
 * <p>Only letters, digits and the engine's joiners are sent, in lower case. So no keyword can be an
 * operator or end a quotation, and nothing needs escaping.
 */
final class SearchWords {
  /**
   * The longest few words narrow a search enough, and keep it within an engine's limit on clauses.
   */
  private static final int MOST_WORDS = 5;

  /** No name has a longer word, and Virtuoso refuses a search for a very long one. */
  private static final int LONGEST_JOINED = 30;

  private static final String WORD = "[\\p{L}\\p{N}][\\p{L}\\p{N}\\p{M}]*+";
  private static final Pattern PART = Pattern.compile(WORD);
  private static final Pattern TOKEN = Pattern.compile(WORD + "(?:['’._]" + WORD + ")*+");
  private static final String APOSTROPHES = "'’";

  /** What Irish, French, Italian, Catalan, Dutch and transcribed names put before an apostrophe. */
  private static final List<String> ELISIONS =
      List.of(
          "o", "d", "l", "m", "n", "s", "t", "c", "j", "qu", "all", "dall", "dell", "nell", "sant");

  /** What English puts after one. */
  private static final List<String> CLITICS = List.of("s", "t", "n", "d", "m", "ll", "re", "ve");

  private final Dialect.Words syntax;
  private final boolean hasAlternatives;

  SearchWords(Dialect.Words syntax) {
    this.syntax = syntax;
    hasAlternatives = !syntax.or().isEmpty() || !syntax.anyOf().isEmpty();
  }

  /**
   * For each word that is worth sending, the longest first, the forms of which a matching label has
   * one. There are none if the engine's index cannot find any word of the keyword.
   */
  List<List<String>> of(String keyword) {
    String typed =
        Normalizer.normalize(keyword, Normalizer.Form.NFKC)
            .toLowerCase(Locale.ROOT)
            .replace("i\u0307", "i");
    // An engine that takes only one form is sent a word with its marks, if it keeps them.
    List<String> words =
        found(hasAlternatives || syntax.joiners().isEmpty() ? PART : TOKEN, typed).stream()
            .flatMap(this::pieces)
            .toList();
    List<Integer> indexed =
        IntStream.range(0, words.size())
            .filter(i -> !syntax.stopWords().contains(words.get(i)))
            .boxed()
            .toList();
    // Initials narrow little, and are where engines disagree most.
    List<Integer> telling =
        indexed.stream().filter(i -> !words.get(i).matches("\\p{Alnum}")).toList();
    return (telling.isEmpty() ? indexed : telling)
        .stream()
            .sorted(Comparator.comparingInt(i -> -words.get(i).length()))
            .map(
                i -> hasAlternatives ? forms(words, i, found(TOKEN, typed)) : List.of(words.get(i)))
            .distinct()
            .limit(MOST_WORDS)
            .toList();
  }

  /** Those parts of a word that the index can find. */
  private Stream<String> pieces(String word) {
    if (syntax.unspaced() == Unspaced.FRAGMENTS
        || word.codePoints().noneMatch(Folding::isUnspaced)) {
      return Stream.of(word);
    }
    return syntax.unspaced() == Unspaced.RUNS
        ? Stream.empty()
        : word.codePoints()
            .filter(
                c ->
                    Character.isIdeographic(c)
                        || Character.UnicodeScript.of(c) == Character.UnicodeScript.HIRAGANA)
            .mapToObj(Character::toString);
  }

  private List<String> forms(List<String> words, int index, List<String> tokens) {
    String word = words.get(index);
    Set<String> forms = new LinkedHashSet<>(List.of(word));
    if (word.codePoints().noneMatch(Folding::isUnspaced)) {
      syntax
          .joiners()
          .chars()
          .mapToObj(Character::toString)
          .forEach(mark -> forms.addAll(joined(words, index, mark)));
      for (String token : syntax.joiners().isEmpty() ? List.<String>of() : tokens) {
        if (found(PART, token).contains(word)) {
          forms.addAll(List.of(token, token.replace('’', '\''), token.replace('\'', '’')));
        }
      }
    }
    List.copyOf(forms).stream()
        .map(SearchWords::folded)
        .filter(TOKEN.asMatchPredicate())
        .forEach(forms::add);
    return List.copyOf(forms);
  }

  /**
   * A word joined by a mark to the words that were typed beside it, and to those that often are.
   */
  private static List<String> joined(List<String> words, int index, String mark) {
    List<String> forms = new ArrayList<>();
    for (int first = Math.max(0, index - 1); first <= index; first++) {
      for (int end = index + 1; end <= Math.min(words.size(), index + 2); end++) {
        forms.add(String.join(mark, words.subList(first, end)));
      }
    }
    forms.add(
        String.join(
            mark,
            words.subList(
                Math.max(0, index - MOST_WORDS), Math.min(words.size(), index + MOST_WORDS))));
    if (APOSTROPHES.contains(mark)) {
      ELISIONS.forEach(elision -> forms.add(elision + mark + words.get(index)));
      CLITICS.forEach(clitic -> forms.add(words.get(index) + mark + clitic));
    }
    return forms.stream().filter(form -> form.length() <= LONGEST_JOINED).toList();
  }

  private static String folded(String form) {
    return PART.matcher(form)
        .replaceAll(part -> Matcher.quoteReplacement(Folding.fold(part.group())));
  }

  private static List<String> found(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(MatchResult::group).toList();
  }
}
