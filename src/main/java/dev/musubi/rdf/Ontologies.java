package dev.musubi.rdf;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;

/**
 * The IRIs of the ontologies that some data imports, and of those that it holds. An import is never
 * fetched.
 */
public record Ontologies(List<String> imported, List<String> held) {
  public static final Ontologies NONE = new Ontologies(List.of(), List.of());

  /** Those that it imports, and that none of some data holds. */
  public List<String> missingFrom(List<Ontologies> all) {
    Set<String> present =
        all.stream().flatMap(one -> one.held.stream()).map(Ontologies::essence).collect(toSet());
    return imported.stream().filter(iri -> !present.contains(essence(iri))).toList();
  }

  /** An ontology is often imported by its namespace. */
  private static String essence(String iri) {
    return iri.replaceFirst("[/#]$", "");
  }
}
