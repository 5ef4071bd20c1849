package dev.musubi.rdf;

/**
 * Something that is said of an edge, such as when it began or the role that it stands for.
 *
 * @param label a readable name for the predicate
 * @param text the value as a person is to read it
 */
public record Qualifier(String predicate, String label, Term value, String text) {}
