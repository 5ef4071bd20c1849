package dev.musubi.model;

import java.util.List;

/**
 * The entities that each name of a batch may mean.
 *
 * @param proposals for each name in order, best first
 * @param complete whether every source answered in full; if not, the warnings say why
 */
public record Reconciliation(
    List<List<Proposal>> proposals, boolean complete, List<Warning> warnings) {
  /**
   * An entity that a name may mean.
   *
   * @param score out of 100
   * @param certain whether it can be taken without asking a person
   */
  public record Proposal(EntitySummary entity, double score, boolean certain) {}
}
