package dev.musubi.question.schema;

import dev.musubi.rdf.PathStep;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up the triples at some sort of thing by relation, under every name that each triple has. */
final class Tallies<T> {
  record Key(SchemaTerm term, boolean forward, boolean toNodes) {}

  private final SchemaGraph schema;
  private final Map<Key, List<T>> byKey = new LinkedHashMap<>();

  Tallies(SchemaGraph schema) {
    this.schema = schema;
  }

  /** Files a count of a predicate, whose term has been loaded. */
  void add(String predicate, boolean forward, boolean toNodes, T count) {
    List<Key> keys = new ArrayList<>(1);
    for (PathStep step : schema.implied(predicate)) {
      SchemaTerm term = schema.terms.predicate(step.predicate());
      Key key = new Key(term, term.isMutual || step.forward() == forward, toNodes);
      if (!keys.contains(key) && (toNodes || key.forward())) {
        keys.add(key);
        byKey.computeIfAbsent(key, unused -> new ArrayList<>(2)).add(count);
      }
    }
  }

  Collection<Map.Entry<Key, List<T>>> entries() {
    return byKey.entrySet();
  }
}
