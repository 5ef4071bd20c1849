/**
 * Measures a federation with a set of queries: the experiments of Nakano and Amagasa, "Keyword
 * Search over Multiple Knowledge Bases", and quality and latency besides. Start at {@code
 * Evaluation}, which fills a {@code EvaluationReport}.
 */
@NullMarked
package dev.musubi.eval;

import org.jspecify.annotations.NullMarked;
