package dev.musubi.store.view;

import static java.util.Objects.requireNonNull;

import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Store;
import dev.musubi.store.Triples;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;

/** Finds the predicates that give names since the data declares them sub-properties of such. */
final class NamingProperties {
  private NamingProperties() {}

  /** Adds their ranks to some roles. A predicate that has one of those already keeps it. */
  static void add(Store store, Modelling modelling, Map<Role, int[]> ranks) {
    Triples triples = store.triples();
    BitSet taken = triples.ranks(store.naming().labels());
    List<Role> naming = List.of(Role.IDENTIFIERS, Role.SYNONYMS, Role.NAMES);
    Stream.concat(naming.stream(), Stream.of(Role.GIVEN_NAMES, Role.FAMILY_NAMES, Role.NOTES))
        .flatMapToInt(role -> Arrays.stream(requireNonNull(ranks.get(role))))
        .forEach(taken::set);
    for (Role role : naming) {
      List<String> above = new ArrayList<>(modelling.of(role));
      if (role == Role.NAMES) {
        above.addAll(store.naming().labels());
      } else if (role == Role.SYNONYMS) {
        above.add(Vocabulary.SKOS + "altLabel");
      }
      int[] more =
          below(above, triples)
              .intStream()
              .map(triples.predicates()::rank)
              .filter(rank -> rank >= 0 && !taken.get(rank))
              .toArray();
      Arrays.stream(more).forEach(taken::set);
      ranks.merge(role, more, ArrayUtils::addAll);
    }
  }

  /** The ids of some predicates, and of all their sub-properties. */
  private static IntSet below(List<String> predicates, Triples triples) {
    int subProperty = triples.rank(Vocabulary.SUB_PROPERTY_OF);
    IntArrayList open =
        IntArrayList.toList(
            predicates.stream().mapToInt(iri -> triples.terms().id(new Term.Iri(iri))));
    IntSet found = new IntLinkedOpenHashSet(open);
    RelayIndex.Reader uses = triples.ops().reader();
    while (!open.isEmpty()) {
      uses.values(open.popInt(), subProperty).intStream().filter(found::add).forEach(open::add);
    }
    return found;
  }
}
