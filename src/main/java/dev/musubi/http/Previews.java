package dev.musubi.http;

import static java.util.stream.Collectors.joining;
import static org.apache.commons.text.StringEscapeUtils.escapeXml10;

import dev.musubi.model.Entity;
import dev.musubi.model.EntitySummary;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Vocabulary;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/** The small pieces of HTML in which a reconciliation client shows an entity. */
final class Previews {
  private static final int PAGE_FACTS = 8;
  private static final int FLYOUT_FACTS = 4;

  private Previews() {}

  /**
   * A page for a frame, which may run no script. It has a section for each entity whose IRI adds a
   * fragment to the one given, and its style shows the one that the address ends in.
   */
  static String page(String iri, List<Entity> entities, List<EntitySummary> others) {
    StringBuilder page =
        new StringBuilder(
            "<!doctype html><meta charset=\"utf-8\"><link rel=\"stylesheet\" href=\"../assets/style.css\"><title>Preview</title><body class=\"preview\">");
    entities.forEach(
        one ->
            page.append(
                section(
                    iri,
                    one.iri(),
                    one.label(),
                    "<dl>" + facts(one, PAGE_FACTS, "<dt>%s<dd>%s") + "</dl>")));
    others.forEach(
        one -> page.append(section(iri, one.iri(), one.label(), escapeXml10(one.description()))));
    if (entities.stream().allMatch(one -> one.iri().startsWith(iri + "#"))) {
      page.append("<section>There is no preview of this entity.</section>");
    }
    return page.toString();
  }

  private static String section(String stem, String iri, String label, String html) {
    String id =
        iri.startsWith(stem + "#")
            ? " id=\"" + escapeXml10(iri.substring(stem.length() + 1)) + "\""
            : "";
    return "<section" + id + "><h2>" + escapeXml10(label) + "</h2>" + html + "</section>";
  }

  /** A fragment that the client puts into its own page, beside a suggestion. */
  static String flyout(String iri, Optional<Entity> entity) {
    return "<div style=\"font-size: 0.8em; color: black; overflow-wrap: anywhere\"><b>"
        + escapeXml10(entity.map(Entity::label).orElseGet(() -> Iris.words(iri)))
        + "</b><br>"
        + escapeXml10(iri)
        + entity.map(known -> facts(known, FLYOUT_FACTS, "<br>%s: %s")).orElse("")
        + "</div>";
  }

  /** One value each of the first predicates, those that lead to entities before the rest. */
  private static String facts(Entity entity, int most, String form) {
    Set<String> seen = new HashSet<>();
    return entity.facts().stream()
        .filter(
            fact ->
                !Vocabulary.LABELS.contains(fact.predicate())
                    && !fact.predicate().equals(Vocabulary.SAME_AS))
        .sorted(Comparator.comparing(fact -> fact.object() == null))
        .filter(fact -> seen.add(fact.label()))
        .limit(most)
        .map(
            fact ->
                form.formatted(
                    escapeXml10(fact.label()),
                    escapeXml10(StringUtils.abbreviate(fact.value(), 200))))
        .collect(joining());
  }
}
