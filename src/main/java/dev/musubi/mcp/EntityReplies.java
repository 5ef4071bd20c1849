package dev.musubi.mcp;

import static dev.musubi.mcp.FactText.fact;
import static dev.musubi.mcp.FactText.node;
import static dev.musubi.mcp.FactText.sources;
import static dev.musubi.mcp.FactText.term;
import static dev.musubi.mcp.ToolReply.text;

import dev.musubi.format.Terminal;
import dev.musubi.model.Entity;
import dev.musubi.model.EntitySummary;
import dev.musubi.model.Links;
import dev.musubi.model.Suggestions;
import java.util.List;

/** An entity's facts, and the entities that a name may be, as a model reads them. */
final class EntityReplies {
  private EntityReplies() {}

  static String of(Entity entity, Links links) {
    ToolReply reply = new ToolReply().warn(entity.warnings());
    if (entity.omitted() > 0) {
      reply.incomplete(
          Terminal.count(entity.omitted(), "more fact") + " left out, which sparql can list");
    }
    reply.add(
        term(entity.label(), entity.iri()) + sources(entity.sources()) + " is the subject of:");
    List<Links.Group> incoming =
        links.groups().stream().filter(group -> !group.outgoing()).toList();
    if (entity.warnings().isEmpty()) {
      reply.warn(links.warnings());
    }
    // A long list of facts must not crowd out the links.
    int kept = incoming.isEmpty() ? 0 : reply.room() / 3;
    for (Entity.Fact fact : entity.facts()) {
      if (kept > 0 && reply.room() - fact(fact).length() < kept) {
        reply.incomplete("further facts did not fit, which sparql can list");
        break;
      }
      reply.add(fact(fact));
    }
    addIncoming(incoming, reply);
    return reply.toString();
  }

  private static void addIncoming(List<Links.Group> groups, ToolReply reply) {
    if (!groups.isEmpty()) {
      reply.add("\nIt is the object of:");
    }
    for (Links.Group group : groups) {
      String predicate = term(group.label(), group.predicate());
      group
          .nodes()
          .forEach(
              node ->
                  reply.add(
                      term(node.label(), node.iri())
                          + " | "
                          + predicate
                          + sources(List.of(group.source()))));
      if (group.count() > group.nodes().size()) {
        reply.add(
            "These are the first %d of %d for %s."
                .formatted(group.nodes().size(), group.count(), predicate));
      }
    }
    if (groups.stream().anyMatch(group -> group.count() > group.nodes().size())) {
      reply.incomplete("some links to it are only counted, and ask or sparql can list them");
    }
  }

  /** The first few entities, and how many there are, which is counted up to {@code most}. */
  static String of(Suggestions found, int limit, int most) {
    ToolReply reply = new ToolReply().warn(found.warnings());
    if (found.suggestions().isEmpty()) {
      reply.add("No name starts like that. ask forgives more.");
    }
    int count = found.suggestions().size();
    if (count > limit) {
      reply.incomplete(
          "these are the first %d of %s, so raise limit or give more of the name"
              .formatted(limit, count > most ? "over " + most : count));
    }
    for (EntitySummary one : found.suggestions().subList(0, Math.min(limit, count))) {
      reply.add(
          term(one.label(), one.iri())
              + (one.description().isEmpty() ? "" : " (" + text(one.description()) + ")")
              + sources(one.sources()));
    }
    return reply.toString();
  }
}
