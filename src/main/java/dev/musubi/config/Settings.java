package dev.musubi.config;

import dev.musubi.model.Query;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Spellings;
import java.nio.file.Path;
import java.util.List;

/**
 * A federation, as its user described it.
 *
 * @param defaults a query without keywords, from which all others start
 * @param ignoredPredicates the predicates that make no edges
 * @param modelling the vocabularies by which local sources are read
 * @param words what questions may call some of the classes and predicates
 * @param cache where stores, joins and downloads are kept
 * @param link whether to find the links between the sources when they open
 */
public record Settings(
    List<SourceSettings> sources,
    Query defaults,
    List<String> ignoredPredicates,
    Modelling modelling,
    Spellings spellings,
    List<TaughtWord> words,
    Path cache,
    ServerSettings server,
    boolean link) {

  public List<LocalSettings> localSources() {
    return sources.stream()
        .filter(LocalSettings.class::isInstance)
        .map(LocalSettings.class::cast)
        .toList();
  }
}
