/**
 * What a question means, apart from its words and from any source. Start at {@code QueryGraph}.
 * {@code SparqlWriter} gives the same meaning in SPARQL, and {@code Paraphrase} in English.
 */
@NullMarked
package dev.musubi.question.graph;

import org.jspecify.annotations.NullMarked;
