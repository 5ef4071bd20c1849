/**
 * Measures a federation with a set of queries or questions: the experiments of Nakano and Amagasa,
 * "Keyword Search over Multiple Knowledge Bases", and quality and latency besides. Start at {@code
 * Evaluation}, which fills an {@code EvaluationReport} from what {@code ProbeFile} reads.
 */
@NullMarked
package dev.musubi.eval;

import org.jspecify.annotations.NullMarked;
