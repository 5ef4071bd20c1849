package dev.musubi.store.view;

/** A term that has been reached from a subject, and the predicate of the edge that leads there. */
record Arrival(int predicate, int node, Step last) {}
