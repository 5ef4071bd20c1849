package dev.musubi.question.annotate;

import dev.musubi.search.read.Line;
import dev.musubi.search.read.Token;
import dev.musubi.text.lexicon.Lexicon;
import dev.musubi.text.lexicon.Units;
import dev.musubi.text.lexicon.WordMeaning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The words of a question with their parts of speech, its operators, and the word that asks. */
public final class Sentence {
  /** A part of speech, as far as a few rules can tell. */
  public enum Part {
    /** A query graph need not account for it. */
    IDLE,
    NOUN,
    VERB,
    ADJECTIVE,
    /** It has a capital or a digit, or the dictionary lacks it. */
    NAME
  }

  public final Line line;
  public final Phrases phrases;
  public final List<Operator> operators;

  /** The tokens that a reading must account for. */
  public final long required;

  /** Those of them that say so little that a reading may pass over them. */
  public final long filler;

  /**
   * The "clay" of "what kind of clay". A reading may pass over it if "kind" itself names a
   * predicate.
   */
  public final long topic;

  /** The index of the word that asks, such as "which" or "list", or -1. */
  public final int asking;

  private final List<Token> tokens;
  private final Lexicon lexicon;
  private final List<WordMeaning> meanings = new ArrayList<>();
  private final Part[] parts;

  /** The words that open a sentence, or that only lead up to it. */
  private final long opening;

  private final long operating;
  private final long plurals;

  public Sentence(Line line) {
    this.line = line;
    tokens = line.tokens();
    lexicon = line.lexicon();
    phrases = new Phrases(line);
    tokens.forEach(token -> meanings.add(lexicon.meaning(token.folded())));
    plurals = Tokens.where(size(), at -> !lexicon.singulars(token(at).folded()).isEmpty());
    long idle = phrases.all("politeness") | phrases.all("existential");
    for (int at = 0; at < size(); at++) {
      int joined = phrases.end("coordinating", at);
      idle |= joined > at + 1 ? Tokens.range(at, joined) : 0;
    }
    long commands = commands(idle);
    opening = commands | idle;
    operators = OperatorFinder.find(line, phrases, idle);
    operating = operators.stream().mapToLong(Operator::tokens).reduce(0, (a, b) -> a | b);
    asking = findAsking(commands);
    parts = new Part[size()];
    long content = 0;
    for (int at = 0; at < size(); at++) {
      parts[at] = Tokens.has(opening, at) ? Part.IDLE : tag(at);
      content |= parts[at] == Part.IDLE ? 0 : 1L << at;
    }
    required = content | operating;
    topic = findTopic();
    filler = findFiller() | topic;
  }

  public int size() {
    return tokens.size();
  }

  public Token token(int index) {
    return tokens.get(index);
  }

  public WordMeaning meaning(int index) {
    return meanings.get(index);
  }

  /** A token's part of speech. Outside the line, all is idle. */
  public Part part(int index) {
    return index < 0 || index >= size() ? Part.IDLE : parts[index];
  }

  /** Whether a token is part of an operator. */
  public boolean isOperator(int index) {
    return Tokens.has(operating, index);
  }

  public boolean isPlural(int index) {
    return Tokens.has(plurals, index);
  }

  boolean isGerund(int index) {
    return endsWith("gerundEnding", index);
  }

  private boolean endsWith(String key, int index) {
    return line.language().list(key).stream().anyMatch(token(index).folded()::endsWith);
  }

  /** Whether it asks for yes or no. */
  public boolean isYesOrNo() {
    return asking < 0 && phrases.is("auxiliary", 0) && !Tokens.has(opening, 0);
  }

  /** Whether the word that asks is in one of the language's lists. */
  public boolean asksWith(String key) {
    return phrases.is(key, asking);
  }

  /** Those of some tokens that name a unit, but none of those with some symbols. */
  public long unitsOtherThan(List<String> symbols, long among) {
    Units units = new Units(line.language());
    return Tokens.where(
        size(),
        at -> {
          List<String> own = Tokens.has(among, at) ? units.symbols(meaning(at).forms()) : List.of();
          return !own.isEmpty() && Collections.disjoint(own, symbols);
        });
  }

  /** The text of some tokens, each run of them as it was typed. */
  public List<String> texts(long some) {
    List<String> texts = new ArrayList<>();
    for (long left = some; left != 0; ) {
      int first = Tokens.first(left);
      int end = Tokens.first(~(left | Tokens.range(0, first)));
      texts.add(line.text(first, end));
      left &= ~Tokens.range(first, end);
    }
    return texts;
  }

  /** What stands between a token and the one before it. */
  public String gapBefore(int index) {
    Token before = index == 0 ? null : token(index - 1);
    return line.text()
        .substring(
            before == null ? 0 : before.start() + before.text().length(), token(index).start());
  }

  private boolean startsSentence(int index) {
    return index == 0 || gapBefore(index).matches("(?s).*[.?!;:]\\s.*");
  }

  /** The verbs such as "list" that give an order, and are no nouns here. */
  private long commands(long idle) {
    long found = 0;
    for (int at = 0; at < size(); at++) {
      if (!phrases.is("commanding", at) || at + 1 == size()) {
        continue;
      }
      int before = at - 1;
      while (before >= 0 && (Tokens.has(idle, before) || phrases.is("politeness", before))) {
        before--;
      }
      boolean opens = before < 0 || startsSentence(before + 1) || startsSentence(at);
      boolean hasObject = phrases.is("objectOpening", at + 1);
      boolean isNoun = phrases.is("determiners", before) || phrases.is("ofSubject", at + 1);
      boolean isPlain =
          phrases.is("opening", at) || !lexicon.isNoun(token(at).folded()) || size() > 3;
      found |=
          (opens
                  ? (hasObject || isPlain) && !phrases.is("ofSubject", at + 1)
                  : hasObject
                      && !isNoun
                      && (phrases.is("opening", at) || gapBefore(at).contains(",")))
              ? 1L << at
              : 0;
    }
    return found;
  }

  /** The last word that opens a sentence by asking, or else the first that asks in the middle. */
  private int findAsking(long commands) {
    int found = -1;
    for (int at = 0; at < size(); at++) {
      boolean opens =
          startsSentence(at)
              || Tokens.has(opening, at - 1)
              || (startsSentence(at - 1)
                  && token(at - 1).isFunctionWord()
                  && !phrases.is("auxiliary", at - 1));
      boolean asks =
          phrases.is("question", at)
              || (phrases.is("opening", at) && !phrases.is("commanding", at));
      // A sentence that only says how to sort does not take over from the one that asks.
      boolean commandsAnew =
          Tokens.has(commands, at) && (found < 0 || !phrases.is("operator.order", at));
      found = commandsAnew || (asks && opens) ? at : found;
    }
    for (int at = 1; at < size() && found < 0; at++) {
      boolean followsWord = !token(at - 1).isFunctionWord() && phrases.is("pronouns", at);
      found =
          phrases.is("question", at) && !followsWord && !phrases.is("possessor", at) ? at : found;
    }
    return found;
  }

  private Part tag(int at) {
    Token token = token(at);
    String word = token.folded();
    if (token.isFunctionWord()) {
      if (phrases.is("weighty", at)) {
        return Part.ADJECTIVE;
      }
      if ((token.capitalised() && phrases.is("months", at)) || isLetter(at)) {
        return Part.NAME;
      }
      boolean isWord =
          phrases.is("commanding", at) || (phrases.is("connecting", at) && meaning(at).isKnown());
      if (!isWord) {
        return Part.IDLE;
      }
    } else if (token.isUnspaced()) {
      return Part.NOUN;
    } else if (token.looksLikeName() && !phrases.is("filler", at)) {
      boolean isRegular =
          !token.capitalised()
              && endsWith("pastEnding", at)
              && (phrases.is("agent", at + 1) || phrases.is("auxiliary", at - 1));
      return isRegular ? Part.VERB : Part.NAME;
    }
    boolean followsDeterminer =
        phrases.is("determiners", at - 1) && !phrases.is("pronouns", at - 1);
    if (lexicon.isParticiple(word)) {
      boolean followsSubject = part(at - 1) == Part.NOUN || part(at - 1) == Part.NAME;
      if (phrases.is("ofSubject", at + 1) && followsDeterminer) {
        return Part.NOUN;
      }
      if (meaning(at).canBeNoun()
          && isGerund(at)
          && !followsSubject
          && !phrases.is("passive", at - 1)) {
        return Part.NOUN;
      }
      boolean precedesWord =
          at + 1 < size() && !token(at + 1).isFunctionWord() && !token(at + 1).looksLikeName();
      return followsDeterminer && precedesWord ? Part.ADJECTIVE : Part.VERB;
    }
    if (lexicon.isVerb(word) && !followsDeterminer && standsAsVerb(at)) {
      return Part.VERB;
    }
    boolean isListed =
        followsDeterminer || gapBefore(at).contains(",") || phrases.is("ofSubject", at + 1);
    return meaning(at).canBeNoun() || (isListed && !lexicon.isAdjective(word))
        ? Part.NOUN
        : lexicon.isVerb(word) && !lexicon.isAdjective(word) ? Part.VERB : Part.ADJECTIVE;
  }

  /** The "A" of "grade A in maths" has no noun after it, and so is no article. */
  private boolean isLetter(int at) {
    return at > 0
        && token(at).text().length() == 1
        && phrases.is("articles", at)
        && (at + 1 == size()
            || phrases.is("toObject", at + 1)
            || phrases.is("coordinating", at + 1));
  }

  /** Whether a word that could also be a noun is the verb of its clause. */
  private boolean standsAsVerb(int at) {
    boolean endsPhrase =
        at + 1 == size() || token(at + 1).isFunctionWord() || token(at + 1).looksLikeName();
    if (at - 1 == asking && !phrases.is("beforeVerb", asking)) {
      boolean objectFollows =
          at + 1 < size() && (token(at + 1).looksLikeName() || phrases.is("determiners", at + 1));
      return asksWith("identity") && isPlural(at) && objectFollows && !hasAuxiliary(at, size());
    }
    if (phrases.is("pronouns", at - 1)) {
      return !phrases.is("ofSubject", at + 1);
    }
    if ((part(at - 1) != Part.NOUN && part(at - 1) != Part.NAME)
        || phrases.is("ofSubject", at + 1)) {
      return false;
    }
    int clause = at - 1;
    while (clause > 0
        && part(clause) != Part.VERB
        && !phrases.is("pronouns", clause)
        && !phrases.is("auxiliary", clause)) {
      clause--;
    }
    if (phrases.is("doing", clause)) {
      return endsPhrase && !isPlural(at);
    }
    // With no word that asks, "history books" is a noun phrase and needs no verb.
    boolean lacksVerb =
        phrases.is("pronouns", clause)
            || (asking >= 0 && part(clause) != Part.VERB && !phrases.is("auxiliary", clause));
    boolean agrees =
        (clause > asking
                && phrases.is("relative", clause)
                && !phrases.is("having", clause)
                && phrases.is("definite", clause + 1))
            || (part(at - 1) == Part.NAME ? isPlural(at) : isPlural(at - 1) != isPlural(at));
    return lacksVerb
        && agrees
        && endsPhrase
        && !Tokens.has(opening, clause)
        && !phrases.is("auxiliary", at + 1)
        && (at + 1 < size() || clause > asking);
  }

  private boolean hasAuxiliary(int from, int to) {
    return phrases.anyIn("auxiliary", Tokens.range(from, to));
  }

  private long findTopic() {
    int kind = asking + 1;
    if (asking < 0
        || kind >= size()
        || !line.language().has("classifying", meaning(kind))
        || !phrases.is("ofSubject", kind + 1)) {
      return 0;
    }
    int end = kind + 2;
    while (part(end) == Part.NOUN || part(end) == Part.ADJECTIVE) {
      end++;
    }
    return Tokens.range(kind + 2, end);
  }

  private long findFiller() {
    long found = 0;
    long numbers =
        operators.stream()
            .filter(one -> one.kind() == Operator.Kind.COMPARE)
            .mapToLong(Operator::tokens)
            .reduce(0, (a, b) -> a | b);
    for (int at = 0; at < size(); at++) {
      WordMeaning word = meaning(at);
      boolean isUnit =
          line.language().has("units", word)
              && (Tokens.has(numbers, at - 1)
                  || Tokens.has(numbers, at + 1)
                  || (Tokens.has(found, at - 1) && line.language().has("units", meaning(at - 1))));
      boolean isEmpty =
          line.language().has("emptyNoun", word)
              && (phrases.is("ofSubject", at + 1) || part(at - 1) != Part.IDLE);
      boolean isFiller =
          (line.language().has("filler", word)
                  && (part(at) != Part.NOUN || phrases.is("filler", at)))
              || phrases.is("connecting", at);
      found |= !token(at).marked() && (isUnit || isEmpty || isFiller) ? 1L << at : 0;
    }
    return found & required;
  }
}
