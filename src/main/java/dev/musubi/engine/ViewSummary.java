package dev.musubi.engine;

import dev.musubi.model.SourceInfo;
import dev.musubi.rdf.Ontologies;
import dev.musubi.store.view.NameCensus;
import dev.musubi.store.view.Scaffolding;
import dev.musubi.store.view.Scaffolding.Purpose;
import dev.musubi.store.view.StoreView;
import java.util.List;
import java.util.Map;

/** Tells a user what was understood of a local source. */
final class ViewSummary {
  private ViewSummary() {}

  static SourceInfo.Understanding of(StoreView view, List<Ontologies> loaded) {
    NameCensus census = view.census();
    Scaffolding scaffolding = view.scaffolding();
    return new SourceInfo.Understanding(
        census.named().entrySet().stream()
            .sorted(Map.Entry.<Integer, Integer>comparingByValue().reversed())
            .map(
                count ->
                    new SourceInfo.NameCount(
                        view.triples().predicateIri(count.getKey()), count.getValue()))
            .toList(),
        census.unnamed(),
        scaffolding.count(Purpose.NAME),
        scaffolding.count(Purpose.EDGE),
        scaffolding.count(Purpose.ANNOTATION),
        scaffolding.count(Purpose.REDIRECT),
        scaffolding.count(Purpose.PAGE),
        view.countDeprecated(),
        scaffolding.count(Purpose.VALUE),
        (long) scaffolding.count(Purpose.ROLE) + scaffolding.count(Purpose.EVENT),
        view.ontologies().missingFrom(loaded));
  }
}
