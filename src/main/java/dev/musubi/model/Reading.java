package dev.musubi.model;

import java.util.List;

/**
 * How a line was understood.
 *
 * @param mentions the words that were used, in the order of the line
 * @param unused the words that were not, other than function words such as "the"
 */
public record Reading(List<Mention> mentions, List<String> unused) {
  /** Some words of the line, and whether they name an entity, a class, a relation or a value. */
  public record Mention(String text, Target in) {}
}
