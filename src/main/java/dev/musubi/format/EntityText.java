package dev.musubi.format;

import dev.musubi.model.Entity;
import dev.musubi.rdf.PrefixTable;
import java.util.Map;

/** An entity's facts for a terminal: a line for each, under its predicate. */
public final class EntityText {
  private static final int WIDEST_PREDICATE = 28;

  private EntityText() {}

  public static String of(Entity entity, Map<String, String> names, Palette palette) {
    PrefixTable prefixes = PrefixTable.ofMap(names);
    StringBuilder out = new StringBuilder();
    out.append(palette.strong(entity.label()))
        .append("  ")
        .append(palette.faint(prefixes.abbreviate(entity.iri())))
        .append('\n');
    out.append(
            Terminal.safe(
                "In "
                    + String.join(", ", entity.sources())
                    + ", with "
                    + Terminal.count(entity.degree(), "edge")))
        .append(".\n");
    int width =
        Math.min(
            WIDEST_PREDICATE,
            entity.facts().stream().mapToInt(fact -> fact.label().length()).max().orElse(0));
    String last = null;
    for (Entity.Fact fact : entity.facts()) {
      String label = fact.predicate().equals(last) ? "" : fact.label();
      String detail =
          fact.object() != null
              ? prefixes.abbreviate(fact.object())
              : fact.language() != null ? "@" + fact.language() : "";
      out.append(last == null ? "\n  " : "  ")
          .append(palette.relation(label))
          .append(" ".repeat(Math.max(0, width - label.length()) + 2))
          .append(
              Terminal.safe(
                  fact.value()
                      + (fact.qualifiers() == null
                          ? ""
                          : " (" + String.join("; ", fact.qualifiers()) + ")")))
          .append(
              palette.faint(
                  (detail.isEmpty() ? "" : "  " + detail)
                      + (entity.sources().size() > 1 ? "  [" + fact.source() + "]" : "")))
          .append('\n');
      last = fact.predicate();
    }
    return entity.omitted() == 0
        ? out.toString()
        : out
            + "\nNot shown: "
            + Terminal.count(entity.omitted(), "more fact")
            + ". musubi follow and musubi sparql list all.\n";
  }
}
