package dev.musubi.question.annotate;

import dev.musubi.question.schema.KindWords;
import dev.musubi.question.schema.KindWords.Kinds;
import dev.musubi.question.schema.SchemaTerm;
import dev.musubi.question.schema.Wording;
import dev.musubi.text.Folding;
import dev.musubi.text.lexicon.Kinship;
import dev.musubi.text.lexicon.Kinship.Degree;
import dev.musubi.text.lexicon.Lexicon;
import dev.musubi.text.lexicon.WordMeaning;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How well the words of one line fit the names of predicates and classes. Each fit is kept. */
public final class Fits {
  /** Stands for all words of a name. */
  public static final int WHOLE = -1;

  /** The farthest that a word may be from another of the same meaning, and from a kind of it. */
  private static final double CLOSE = 1.0;

  private static final double KIND_OF = 2.2;

  /** A majority of this many to one counts as nearly all. */
  private static final double NEARLY_ALL = 2;

  /** In choosing among a term's names, the cost of each word of a name that the line lacks. */
  private static final double UNSAID = 0.5;

  /**
   * A token as one word of one name.
   *
   * @param word the index of that word, or {@link #WHOLE} for a name in quotes
   */
  public record Fit(Wording wording, int word, Kinship kinship) {}

  /**
   * How far some nodes bear a noun out.
   *
   * @param fitting the share of them that has a word that fits it
   * @param contrary the share that has none, and is stated to be something else
   */
  public record Support(double fitting, double contrary) {
    private static final double LEAST_FITTING = 0.07;

    /** Whether some of the nodes fit the noun, and more fit than do not. */
    public boolean holds() {
      return fitting >= LEAST_FITTING && fitting > contrary;
    }
  }

  private static final Fit NO_FIT =
      new Fit(new Wording("", List.of(), Wording.Form.NOUN, 0, 0), 0, Kinship.NONE);

  private record End(int token, SchemaTerm predicate, boolean objects) {}

  private final Sentence sentence;
  private final KindWords kinds;
  private final Map<End, Support> usual = new HashMap<>();
  private final List<Function<WordMeaning, Kinship>> kinships = new ArrayList<>();

  private final List<Map<SchemaTerm, Fit>> fits = new ArrayList<>();
  private final IdentityHashMap<Wording, Integer> said = new IdentityHashMap<>();

  /** For each token, what its language lists as its meanings: "place" for "where". */
  private final List<List<Function<WordMeaning, Kinship>>> implied = new ArrayList<>();

  public Fits(Sentence sentence, KindWords kinds) {
    this.sentence = sentence;
    this.kinds = kinds;
    for (int at = 0; at < sentence.size(); at++) {
      Lexicon lexicon = sentence.line.lexicon();
      WordMeaning typed = sentence.meaning(at);
      boolean isNoun =
          sentence.part(at) != Sentence.Part.VERB && sentence.part(at) != Sentence.Part.ADJECTIVE;
      boolean isWord =
          Tokens.has(sentence.required, at)
              && !typed.text().isEmpty()
              && !sentence.token(at).marked();
      kinships.add(isWord ? lexicon.kinshipsOf(typed, isNoun) : named -> Kinship.NONE);
      fits.add(new HashMap<>());
      implied.add(
          typed.listed().stream()
              .map(word -> lexicon.kinshipsOf(lexicon.meaning(word), true))
              .toList());
    }
  }

  /**
   * How a token is related to a word of a name. A token that looks like a name must be that word.
   */
  public Kinship kinship(int token, WordMeaning named) {
    Kinship known = kinships.get(token).apply(named);
    if (!known.exists()) {
      return known;
    }
    WordMeaning typed = sentence.meaning(token);
    boolean isClose = known.isWithin(Degree.SPELLING);
    boolean isOperator =
        sentence.isOperator(token) && !sentence.phrases.is("sortingNeedsKey", token);
    // "Highest" may be a word of "highest point", but it is no word for "height".
    boolean isBarred =
        isOperator
            ? !typed.text().equals(named.text()) && !(isClose && typed.canBeNoun())
            : !isClose && sentence.part(token) == Sentence.Part.NAME;
    return isBarred ? Kinship.NONE : known;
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
    return fit.kinship().distance() + UNSAID * unsaid(fit);
  }

  /** How many words of a fit's name the line lacks. */
  public int unsaid(Fit fit) {
    Wording wording = fit.wording();
    return wording.words().size() == 1 || fit.word() == WHOLE
        ? 0
        : Integer.bitCount(
            wording.all() & ~said(wording) & ~wording.unspoken() & ~(1 << fit.word()));
  }

  /** The word of one name that a token fits best, other than some that are taken. */
  public @Nullable Fit of(int token, Wording wording, int taken) {
    if (sentence.token(token).marked()) {
      boolean isIt =
          taken == 0 && sentence.token(token).folded().equals(Folding.fold(wording.text()));
      return isIt ? new Fit(wording, WHOLE, Kinship.SAME) : null;
    }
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
    return token >= 0
        && sentence.part(token) == Sentence.Part.IDLE
        && !implied.get(token).isEmpty();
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
    double least = Double.POSITIVE_INFINITY;
    for (Function<WordMeaning, Kinship> meaning : implied.get(token)) {
      Kinship kinship = meaning.apply(word);
      least = isKindOf(kinship) ? Math.min(least, kinship.distance()) : least;
    }
    return least;
  }

  /** How far some nodes bear out a noun, or what a function word implies. */
  public Support support(int token, IntList nodes) {
    return support(token, kinds.of(nodes), true);
  }

  /** The same for all the objects, or all the subjects, of a predicate. */
  public Support support(int token, SchemaTerm predicate, boolean objects) {
    End end = new End(token, predicate, objects);
    Support known = usual.get(end);
    if (known == null) {
      known = support(token, kinds.atEndOf(predicate, objects), false);
      usual.put(end, known);
    }
    return known;
  }

  /** Whether some nodes have a word of their own that fits a noun, and others do not. */
  public boolean fitsOnlySome(int token, IntList nodes) {
    double fitting = support(token, kinds.of(nodes), false).fitting();
    return fitting > 0 && fitting < 1;
  }

  /**
   * A node with no stated kind is judged by its predicates. If nearly all known subjects of
   * "starring" are films, this one counts as a film too.
   */
  private Support support(int token, List<Kinds> nodes, boolean byPredicates) {
    double fitting = 0;
    double contrary = 0;
    for (Kinds own : nodes) {
      boolean fits = anyFits(token, own.stated()) || anyFits(token, own.hinted());
      // That something is a "work" does not say that it is no film.
      boolean isOther =
          !fits
              && own.stated().stream()
                  .anyMatch(word -> kinship(token, word).degree() != Degree.BROADER);
      for (int i = 0; byPredicates && !fits && !isOther && i < own.predicates().size(); i++) {
        Support subjects = support(token, own.predicates().get(i), false);
        fits = subjects.holds() && subjects.fitting() >= NEARLY_ALL * subjects.contrary();
      }
      fitting += fits ? 1 : 0;
      contrary += isOther ? 1 : 0;
    }
    return new Support(fitting / Math.max(1, nodes.size()), contrary / Math.max(1, nodes.size()));
  }

  private boolean anyFits(int token, List<WordMeaning> words) {
    for (WordMeaning word : words) {
      // The words of a label have no senses, and most are met once.
      if (!word.isKnown()
          ? sentence.meaning(token).isFormOf(word)
          : implies(token, word) <= KIND_OF
              || (!isTelling(token) && isKindOf(kinship(token, word)))) {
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
