/**
 * Marks what the words of a question could be. Start at {@code Annotations}. {@code Sentence} knows
 * the grammar, and each {@code Span} is some words taken as a name, a value or an operator. Spans
 * overlap, and nothing is decided here.
 *
 * <p>A set of tokens is a {@code long} with a bit for each, which a line of at most 60 words fits.
 */
@NullMarked
package dev.musubi.question.annotate;

import org.jspecify.annotations.NullMarked;
