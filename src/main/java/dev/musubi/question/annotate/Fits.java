package dev.musubi.question.annotate;

import dev.musubi.question.schema.KindWords.Kinds;
import dev.musubi.question.schema.SchemaTerm;
import dev.musubi.question.schema.Wording;
import dev.musubi.text.lexicon.Kinship;
import dev.musubi.text.lexicon.Kinship.Degree;
import dev.musubi.text.lexicon.WordMeaning;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How well the words of one line fit the names of predicates and classes. Each fit is kept. */
public final class Fits {
  /** The farthest that a word may be from another of the same meaning, and from a kind of it. */
  private static final double CLOSE = 1.0;

  private static final double KIND_OF = 1.8;

  /** What a name's word that the line lacks counts as, in choosing among a term's names. */
  private static final double UNSAID = 0.5;

  /**
   * A token as one word of one name.
   *
   * @param word the index of that word
   */
  public record Fit(Wording wording, int word, Kinship kinship) {}

  /**
   * How far some nodes bear a noun out.
   *
   * @param fitting the share of them that has a word that fits it
   * @param contrary the share that has none, and is stated to be something else
   */
  public record Support(double fitting, double contrary) {}

  private static final Fit NO_FIT =
      new Fit(new Wording("", List.of(), Wording.Form.NOUN, 0, 0), 0, Kinship.NONE);

  private final Sentence sentence;
  private final List<Map<WordMeaning, Kinship>> kinships = new ArrayList<>();
  private final List<Map<SchemaTerm, Fit>> fits = new ArrayList<>();
  private final Map<Wording, Integer> said = new IdentityHashMap<>();

  /** For each token, what it means as a function word: "place" for "where". */
  private final List<List<WordMeaning>> implied = new ArrayList<>();

  public Fits(Sentence sentence) {
    this.sentence = sentence;
    for (int at = 0; at < sentence.size(); at++) {
      kinships.add(new IdentityHashMap<>());
      fits.add(new IdentityHashMap<>());
      implied.add(
          sentence.part(at) != Sentence.Part.IDLE
              ? List.of()
              : sentence.meaning(at).listed().stream()
                  .map(sentence.line.lexicon()::meaning)
                  .toList());
    }
  }

  /**
   * How a token is related to a word of a name. A token that looks like a name must be that word.
   */
  public Kinship kinship(int token, WordMeaning named) {
    Kinship known = kinships.get(token).get(named);
    if (known == null) {
      WordMeaning typed = sentence.meaning(token);
      known =
          typed.text().isEmpty() || sentence.token(token).marked()
              ? Kinship.NONE
              : typed.kinshipTo(
                  named,
                  sentence.part(token) != Sentence.Part.VERB
                      && sentence.part(token) != Sentence.Part.ADJECTIVE);
      if (!known.isWithin(Degree.SPELLING) && sentence.part(token) == Sentence.Part.NAME) {
        known = Kinship.NONE;
      }
      // "Highest" may be a word of "highest point", but it is no word for "height".
      if (sentence.isOperator(token)
          && !typed.text().equals(named.text())
          && !(known.isWithin(Degree.SPELLING) && typed.canBeNoun())) {
        known = Kinship.NONE;
      }
      kinships.get(token).put(named, known);
    }
    return known;
  }

  /** The word of a term's names that a token fits best, if it fits any. */
  public @Nullable Fit of(int token, SchemaTerm term) {
    Fit best = fits.get(token).get(term);
    if (best == null) {
      best = NO_FIT;
      double least = Double.POSITIVE_INFINITY;
      for (Wording wording : term.wordings) {
        Fit fit = of(token, wording, 0);
        if (fit != null) {
          double cost = cost(fit);
          best = cost < least ? fit : best;
          least = Math.min(least, cost);
        }
      }
      fits.get(token).put(term, best);
    }
    return best.kinship().exists() ? best : null;
  }

  /** A rough measure of a fit, by which the best few are chosen before any is scored. */
  public double cost(Fit fit) {
    Wording wording = fit.wording();
    int unsaid = wording.all() & ~said(wording) & ~wording.unspoken() & ~(1 << fit.word());
    return fit.kinship().distance() + UNSAID * Integer.bitCount(unsaid);
  }

  /** The word of one name that a token fits best, other than some that are taken. */
  public @Nullable Fit of(int token, Wording wording, int taken) {
    Fit best = null;
    for (int i = 0; i < wording.words().size(); i++) {
      Kinship kinship =
          (taken >>> i & 1) == 0 ? kinship(token, wording.words().get(i)) : Kinship.NONE;
      if (kinship.exists() && (best == null || kinship.distance() <= best.kinship().distance())) {
        best = new Fit(wording, i, kinship);
      }
    }
    return best;
  }

  /**
   * A bit for each word of a name that the line says anywhere, or that a word such as "when"
   * implies.
   */
  public int said(Wording wording) {
    Integer known = said.get(wording);
    if (known == null) {
      int words = 0;
      for (int i = 0; i < wording.words().size(); i++) {
        WordMeaning word = wording.words().get(i);
        boolean isSaid = sentence.asking >= 0 && implies(sentence.asking, word) <= CLOSE;
        for (int at = 0; at < sentence.size() && !isSaid; at++) {
          isSaid = Tokens.has(sentence.required, at) && kinship(at, word).isWithin(Degree.SPELLING);
        }
        words |= isSaid ? 1 << i : 0;
      }
      known = words;
      said.put(wording, known);
    }
    return known;
  }

  /** Whether a function word implies anything. */
  public boolean isTelling(int token) {
    return token >= 0 && !implied.get(token).isEmpty();
  }

  /**
   * From 1 down to 0, how well what a function word implies fits a term: "where" fits "home town".
   */
  public double implies(int token, SchemaTerm term) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; isTelling(token) && i < term.wordings.size(); i++) {
      for (WordMeaning word : term.wordings.get(i).words()) {
        least = Math.min(least, implies(token, word));
      }
    }
    return least > KIND_OF ? 0 : 1 - least / (2 * KIND_OF);
  }

  private double implies(int token, WordMeaning word) {
    Kinship known = kinships.get(token).get(word);
    if (known == null) {
      known = Kinship.NONE;
      for (WordMeaning meaning : implied.get(token)) {
        Kinship kinship = meaning.kinshipTo(word, true);
        known = isKindOf(kinship) ? known.or(kinship.degree(), kinship.distance()) : known;
      }
      kinships.get(token).put(word, known);
    }
    return known.distance();
  }

  /** How far the words for some nodes bear out a noun, or what a function word implies. */
  public Support support(int token, List<Kinds> nodes) {
    double fitting = 0;
    double contrary = 0;
    for (Kinds kinds : nodes) {
      boolean fits = anyFits(token, kinds.stated()) || anyFits(token, kinds.hinted());
      fitting += fits ? 1 : 0;
      contrary += !fits && !kinds.stated().isEmpty() ? 1 : 0;
    }
    return new Support(fitting / Math.max(1, nodes.size()), contrary / Math.max(1, nodes.size()));
  }

  private boolean anyFits(int token, List<WordMeaning> words) {
    for (WordMeaning word : words) {
      if (isTelling(token) ? implies(token, word) <= KIND_OF : isKindOf(kinship(token, word))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isKindOf(Kinship kinship) {
    return kinship.isWithin(Degree.NARROWER)
        && kinship.distance() <= (kinship.degree() == Degree.NARROWER ? KIND_OF : CLOSE);
  }
}
