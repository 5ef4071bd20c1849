package dev.musubi.question.annotate;

import dev.musubi.question.annotate.Sentence.Part;
import dev.musubi.question.schema.Wording;
import java.util.ArrayList;
import java.util.List;

/**
 * What the order of a sentence's words says about which belong together, and which way a relation
 * goes.
 */
public final class Grammar {
  /** The end of a predicate that a phrase is at. */
  public enum End {
    SUBJECT,
    OBJECT,
    UNKNOWN;

    End other() {
      return this == UNKNOWN ? this : this == SUBJECT ? OBJECT : SUBJECT;
    }
  }

  private final Sentence sentence;
  private final Phrases phrases;

  /** The runs of nouns, adjectives and names, in order. */
  private final List<Long> nounPhrases = new ArrayList<>();

  private final long[] owners;

  public Grammar(Sentence sentence) {
    this.sentence = sentence;
    phrases = sentence.phrases;
    long run = 0;
    for (int at = 0; at <= sentence.size(); at++) {
      Part part = sentence.part(at);
      boolean isNominal = part != Part.IDLE && part != Part.VERB && !phrases.is("weighty", at);
      if (run != 0 && (!isNominal || sentence.gapBefore(at).matches("(?s).*[,.?;].*"))) {
        nounPhrases.add(run);
        run = 0;
      }
      run |= isNominal ? 1L << at : 0;
    }
    owners = new long[sentence.size()];
    for (int i = 0; i < nounPhrases.size(); i++) {
      long owner = ownerOf(i);
      Tokens.indexes(nounPhrases.get(i)).forEach(at -> owners[at] = owner);
    }
  }

  public List<Long> nounPhrases() {
    return nounPhrases;
  }

  /** The noun phrase that a token is in, or the token alone. */
  public long phraseOf(int index) {
    for (long phrase : nounPhrases) {
      if (Tokens.has(phrase, index)) {
        return phrase;
      }
    }
    return 1L << index;
  }

  /**
   * The phrase that a noun is said to be of: "hosts" in "name and age of the hosts". It may be
   * empty.
   */
  public long owner(int noun) {
    return owners[noun];
  }

  private long ownerOf(int phrase) {
    int first = Tokens.first(nounPhrases.get(phrase));
    if (phrase > 0 && phrases.is("possessive", first - 1)) {
      return nounPhrases.get(phrase - 1);
    }
    for (int next = phrase + 1; next < nounPhrases.size(); next++) {
      int after = Tokens.last(nounPhrases.get(next - 1)) + 1;
      int start = Tokens.first(nounPhrases.get(next));
      if (phrases.is("owning", after) && (Tokens.range(after, start) & sentence.required) == 0) {
        return nounPhrases.get(next);
      }
      if (!isCoordinated(start)) {
        break;
      }
    }
    return 0;
  }

  /** Whether the phrase of a token follows "and" or a comma. */
  public boolean isCoordinated(int index) {
    int at = Tokens.first(phraseOf(index));
    while (at > 0
        && !sentence.gapBefore(at).contains(",")
        && (phrases.is("determiners", at - 1)
            || phrases.is("question", at - 1)
            || Tokens.has(sentence.filler, at - 1))) {
      at--;
    }
    for (int start = Math.max(0, at - 3); start < at; start++) {
      if (phrases.end("coordinating", start) == at) {
        return true;
      }
    }
    return at > 0 && sentence.gapBefore(at).contains(",");
  }

  /** The nearest function word before a token's phrase that is no article, or -1. */
  public int introducer(int index) {
    int at = Tokens.first(phraseOf(index)) - 1;
    while (phrases.is("determiners", at)) {
      at--;
    }
    return at >= 0 && sentence.part(at) == Part.IDLE ? at : -1;
  }

  /** The end of a predicate that one token is at, if another token names the predicate. */
  public End endOf(int thing, int word, Wording.Form form) {
    return sentence.part(word) == Part.VERB ? ofVerb(thing, word, form) : ofNoun(thing, word, form);
  }

  private End ofNoun(int thing, int noun, Wording.Form form) {
    End end = asPossessor(thing, noun);
    return switch (form) {
      case NOUN, AGENT, PASSIVE, GERUND -> end;
      case NOUN_OF -> end.other();
      case VERB -> sentence.isPlural(noun) ? End.UNKNOWN : end.other();
      case PREPOSITION -> End.UNKNOWN;
    };
  }

  /**
   * The end that a thing is at: the subject if it has what the noun names, and the object if it is
   * what the noun names.
   */
  private End asPossessor(int thing, int noun) {
    int before = introducer(noun);
    if (Tokens.has(owner(noun), thing)) {
      // "In the town of Holm" says which town, and not whose.
      return phrases.is("toObject", before) && !phrases.is("having", before)
          ? End.UNKNOWN
          : End.SUBJECT;
    }
    int after = Tokens.last(phraseOf(noun)) + 1;
    if (phrases.is("having", before)) {
      return thing < noun ? End.SUBJECT : End.OBJECT;
    }
    if (phrases.is("as", before)) {
      return thing == Tokens.last(sentence.required & Tokens.range(0, before))
          ? End.OBJECT
          : End.UNKNOWN;
    }
    if (thing < noun && phrases.is("ofSubject", after)) {
      return phrases.anyIn("auxiliary", Tokens.range(0, noun)) && sentence.part(thing) == Part.NAME
          ? End.OBJECT
          : End.UNKNOWN;
    }
    // What is asked for is the object: "which country is X in", "a song by X" says no more.
    return thing > noun
            && before == sentence.asking
            && before >= 0
            && !Tokens.has(phraseOf(noun), thing)
        ? End.SUBJECT
        : End.UNKNOWN;
  }

  private End ofVerb(int thing, int verb, Wording.Form form) {
    boolean hasAgent =
        phrases.is("agent", verb + 1) || phrases.is("agent", verb + 2) || phrases.is("agent", 0);
    boolean isPassive = hasAgent || isPassive(verb);
    boolean isFronted = thing < verb && isFronted(thing, verb);
    boolean isBefore = thing < verb && !isFronted;
    if (thing > verb && isPassive && !phrases.is("agent", introducer(thing))) {
      // "Born in York" and "founded in 1900" have no agent.
      return form == Wording.Form.NOUN || form == Wording.Form.PREPOSITION
          ? End.OBJECT
          : End.UNKNOWN;
    }
    End agent = isBefore != isPassive ? End.SUBJECT : End.OBJECT;
    return switch (form) {
      case VERB -> agent;
      case PASSIVE, AGENT -> agent.other();
      case PREPOSITION -> isBefore ? End.SUBJECT : End.OBJECT;
      case NOUN -> hasAgent ? End.UNKNOWN : isBefore ? End.SUBJECT : End.OBJECT;
      case NOUN_OF, GERUND -> End.UNKNOWN;
    };
  }

  private boolean isPassive(int verb) {
    String word = sentence.token(verb).folded();
    if (!sentence.line.lexicon().isParticiple(word) || sentence.isGerund(verb)) {
      return false;
    }
    for (int at = verb - 1; at >= 0; at--) {
      if (phrases.is("auxiliary", at) || phrases.is("passive", at) || phrases.is("pronouns", at)) {
        return phrases.is("passive", at);
      }
    }
    return sentence.part(verb + 1) == Part.IDLE
        && !phrases.is("determiners", verb + 1)
        && !phrases.is("question", verb + 1)
        && !phrases.is("who", verb + 1)
        && verb + 1 < sentence.size();
  }

  /**
   * Whether a thing before a verb is its object, since another phrase stands between as the
   * subject.
   */
  private boolean isFronted(int thing, int verb) {
    int subject = Tokens.last(sentence.required & Tokens.range(0, verb));
    if (subject < 0 || Tokens.has(phraseOf(subject), thing)) {
      return false;
    }
    int opener = introducer(subject);
    return opener > thing && (phrases.is("auxiliary", opener) || phrases.is("pronouns", opener));
  }
}
