/**
 * Scores the readings of a question. A reading has a {@code Tally} of named {@code Feature}s, and
 * {@code Weights} turns that into a rank and a certainty. The weights are fitted by the trainer.
 */
@NullMarked
package dev.musubi.question.score;

import org.jspecify.annotations.NullMarked;
