package dev.musubi.store.load;

import dev.musubi.model.Progress;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Naming;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.index.TextIndex;
import dev.musubi.text.FoldedLabel;
import java.util.BitSet;
import java.util.regex.Pattern;

/** Picks the texts that a store's text indexes hold. */
final class TextIndexer {
  /** A longer literal is prose. It would match nearly any keyword, and swamp the real matches. */
  private static final int LONGEST_VALUE = 64;

  /** Coordinates and measures, whose digits would turn into words that nobody means. */
  private static final Pattern FRACTION = Pattern.compile("[-+]?\\d*\\.\\d+([eE][-+]?\\d+)?");

  private final Triples triples;
  private final Naming naming;
  private final BitSet labelRanks;

  TextIndexer(Triples triples, Naming naming) {
    this.triples = triples;
    this.naming = naming;
    labelRanks = triples.ranks(naming.labels());
  }

  /** Adds each label with its node. */
  void addLabels(TextIndex.Writer index, Progress progress) {
    StageProgress tally =
        new StageProgress(
            progress, "Indexing labels", triples.terms().size() - triples.endNode(), "literals");
    TermDictionary.Reader terms = triples.terms().reader();
    RelayIndex.Reader uses = triples.ops().reader();
    for (int literal = triples.endNode(); literal < triples.terms().size(); literal++) {
      tally.step();
      for (uses.open(literal); uses.nextPredicate(); ) {
        if (labelRanks.get(uses.predicate())) {
          FoldedLabel label = FoldedLabel.of(((Term.Literal) terms.term(literal)).text());
          while (uses.hasValue()) {
            index.add(label, uses.nextValue());
          }
        }
      }
    }
    if (naming.nameFromIri()) {
      RelayIndex.Reader reader = triples.spo().reader();
      for (int node = triples.firstNode(); node < triples.endNode(); node++) {
        if (!hasLabel(reader, node) && terms.term(node) instanceof Term.Iri iri) {
          index.add(FoldedLabel.of(Iris.name(iri.value())), node);
        }
      }
    }
  }

  /** Adds each short literal that is the value of something other than a label, with its own id. */
  void addValues(TextIndex.Writer index) {
    TermDictionary.Reader terms = triples.terms().reader();
    RelayIndex.Reader uses = triples.ops().reader();
    for (int literal = triples.endNode(); literal < triples.terms().size(); literal++) {
      for (uses.open(literal); uses.nextPredicate(); ) {
        if (!labelRanks.get(uses.predicate())) {
          String text = ((Term.Literal) terms.term(literal)).text();
          if (text.length() <= LONGEST_VALUE && !FRACTION.matcher(text).matches()) {
            index.add(FoldedLabel.of(text), literal);
          }
          break;
        }
      }
    }
  }

  /** Adds the names of each predicate and class. */
  void addVocabulary(TextIndex.Writer index) {
    for (int rank = 0; rank < triples.predicates().size(); rank++) {
      addNames(index, triples.predicates().id(rank));
    }
    BitSet classifying = triples.ranks(Vocabulary.INTO_CLASSES);
    RelayIndex.Reader uses = triples.ops().reader();
    for (int node = triples.ops().firstKey(); node < triples.endNode(); node++) {
      if (uses.hasAny(node, classifying)) {
        addNames(index, node);
      }
    }
  }

  private void addNames(TextIndex.Writer index, int id) {
    if (triples.terms().term(id) instanceof Term.Iri iri) {
      index.add(FoldedLabel.of(Iris.words(iri.value())), id);
    }
    RelayIndex.Reader reader = triples.spo().reader();
    for (reader.open(id); reader.nextPredicate(); ) {
      while (labelRanks.get(reader.predicate()) && reader.hasValue()) {
        if (triples.terms().term(reader.nextValue()) instanceof Term.Literal label) {
          index.add(FoldedLabel.of(label.text()), id);
        }
      }
    }
  }

  private boolean hasLabel(RelayIndex.Reader reader, int node) {
    for (reader.open(node); reader.nextPredicate(); ) {
      while (labelRanks.get(reader.predicate()) && reader.hasValue()) {
        if (triples.terms().isLiteral(reader.nextValue())) {
          return true;
        }
      }
    }
    return false;
  }
}
