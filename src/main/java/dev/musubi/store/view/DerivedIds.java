package dev.musubi.store.view;

import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Term;
import dev.musubi.store.dictionary.TermDictionary;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntLinkedOpenHashMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Gives ids to the terms that the rules make. One that the store has keeps its id. For one thread.
 */
final class DerivedIds {
  /** A literal that has been forgotten gets a second id, which only takes some room. */
  private static final int LITERALS_KEPT = 50_000;

  private static final int MOST_PREDICATES = 10_000;

  private final TermDictionary written;
  private final Consumer<Term> appended;
  private final Object2IntLinkedOpenHashMap<Term> literals = new Object2IntLinkedOpenHashMap<>();
  private final Map<String, Integer> predicates = new HashMap<>();
  private final Int2ObjectMap<String> names = new Int2ObjectOpenHashMap<>();

  /** The other names of each predicate that has any. */
  final Int2ObjectMap<Set<String>> synonyms = new Int2ObjectOpenHashMap<>();

  private int next;

  /** Ids that go on from a store's. Each new term is handed to {@code appended}. */
  DerivedIds(TermDictionary written, Consumer<Term> appended) {
    this.written = written;
    this.appended = appended;
    next = written.size();
  }

  int of(Term.Literal literal) {
    int id = literals.getOrDefault(literal, TermDictionary.ABSENT);
    if (id == TermDictionary.ABSENT) {
      id = add(literal);
      literals.put(literal, id);
      if (literals.size() > LITERALS_KEPT) {
        literals.removeFirstInt();
      }
    }
    return id;
  }

  /** The predicate with the first of some names; none once there are too many. */
  OptionalInt predicate(List<String> called) {
    String iri = Derived.predicate(called.get(0));
    if (!predicates.containsKey(iri) && predicates.size() == MOST_PREDICATES) {
      return OptionalInt.empty();
    }
    int id = predicates.computeIfAbsent(iri, key -> add(new Term.Iri(key)));
    names.put(id, called.get(0));
    if (called.size() > 1) {
      synonyms.computeIfAbsent(id, key -> new TreeSet<>()).addAll(called.subList(1, called.size()));
    }
    return OptionalInt.of(id);
  }

  /** The name of a predicate, if it was made here. */
  Optional<String> nameOf(int id) {
    return Optional.ofNullable(names.get(id));
  }

  private int add(Term term) {
    int id = written.id(term);
    if (id != TermDictionary.ABSENT) {
      return id;
    }
    appended.accept(term);
    return next++;
  }
}
