package dev.musubi.text.lexicon;

import dev.musubi.text.lexicon.Kinship.Degree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Where some senses of one word stand among WordNet's meanings. Each table gives the cost of
 * getting from the word to a synset or a stem, read as −log of a likelihood: a rare sense costs
 * more, and so does each link.
 */
final class Senses {
  /** Nothing further away is worth following. */
  private static final double FARTHEST = 3;

  /** Times the log of a sense's rank, since WordNet lists the commonest first. */
  private static final double RARER_SENSE = 0.4;

  /** From "direct" to "director". */
  private static final double DERIVATION = 0.3;

  /** Between two words of one synset. */
  private static final double SYNONYM = 0.3;

  /** Each step up from a kind to a wider one, and what starting on such steps adds. */
  private static final double GENERALISATION = 0.35;

  private static final double FIRST_GENERALISATION = 0.3;

  /** Between two kinds of the same thing. */
  private static final double SIBLING = 1.2;

  /** To a word whose definition uses this one. */
  private static final double DEFINITION = 1.5;

  private final SynsetCosts own = new SynsetCosts();

  /** The same ideas in other parts of speech. */
  private final SynsetCosts derived = new SynsetCosts();

  /** All that those and its own senses are kinds of. */
  private final SynsetCosts above = new SynsetCosts();

  /** What its own senses are kinds of directly. */
  private final SynsetCosts parents = new SynsetCosts();

  /** The stems of the words that define its senses. */
  private final Map<String, Double> definedBy = new HashMap<>();

  private boolean isEmpty = true;

  /** Adds the senses that one base form has in one part of speech. */
  void add(WordNet wordNet, int word, int part, UnaryOperator<String> stemmer) {
    isEmpty = false;
    int rank = 0;
    for (int sense : wordNet.senses.get(word)) {
      if (WordNet.kindOf(sense) == part) {
        double cost = RARER_SENSE * Math.log1p(rank++);
        int synset = WordNet.synsetOf(sense);
        lower(own, synset, cost);
        addAbove(wordNet, synset, cost + FIRST_GENERALISATION);
        for (int pointer : wordNet.pointers.get(synset)) {
          if ((pointer & 3) == WordNet.HYPERNYM) {
            lower(parents, pointer >>> 2, cost);
          } else if (lower(derived, pointer >>> 2, cost + DERIVATION) && part != WordNet.NOUN) {
            addAbove(wordNet, pointer >>> 2, cost + DERIVATION + FIRST_GENERALISATION);
          }
        }
        for (int defining : wordNet.glosses.get(synset)) {
          definedBy.merge(stemmer.apply(wordNet.word(defining)), cost + DEFINITION, Math::min);
        }
      }
    }
  }

  private void addAbove(WordNet wordNet, int synset, double cost) {
    for (int pointer : wordNet.pointers.get(synset)) {
      if ((pointer & 3) == WordNet.HYPERNYM && lower(above, pointer >>> 2, cost + GENERALISATION)) {
        addAbove(wordNet, pointer >>> 2, cost + GENERALISATION);
      }
    }
  }

  private static boolean lower(SynsetCosts costs, int synset, double cost) {
    return cost < FARTHEST && costs.lower(synset, cost);
  }

  boolean isEmpty() {
    return isEmpty;
  }

  /** The closer of a known kinship and that of these senses, as typed, to those of a name. */
  Kinship closer(Kinship known, Senses named) {
    return isEmpty || named.isEmpty
        ? known
        : known
            .or(Degree.SYNONYM, SYNONYM + own.meet(named.own))
            .or(Degree.SYNONYM, SYNONYM + derived.meet(named.own))
            .or(Degree.SYNONYM, SYNONYM + own.meet(named.derived))
            .or(Degree.NARROWER, own.meet(named.above))
            .or(Degree.BROADER, above.meet(named.own))
            .or(Degree.NEAR, SIBLING + parents.meet(named.parents));
  }

  /** The cost of getting here from a word that these senses are defined by, or infinity. */
  double definedBy(List<String> stems) {
    double least = Double.POSITIVE_INFINITY;
    for (String stem : stems) {
      least = Math.min(least, definedBy.getOrDefault(stem, Double.POSITIVE_INFINITY));
    }
    return least;
  }
}
