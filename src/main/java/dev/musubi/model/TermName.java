package dev.musubi.model;

/**
 * A term or a shape, for programs and for people.
 *
 * @param full an IRI, or else as in N-Triples
 * @param brief with the schema's prefixes
 */
public record TermName(String full, String brief) {}
