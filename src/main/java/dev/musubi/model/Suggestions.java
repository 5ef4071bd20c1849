package dev.musubi.model;

import java.util.List;

/**
 * The entities that a half-typed name may mean, best first.
 *
 * @param complete whether every source answered in full; if not, the warnings say why
 */
public record Suggestions(
    List<EntitySummary> suggestions, boolean complete, List<Warning> warnings) {}
