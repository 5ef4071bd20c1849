/**
 * Finds the best answers without trying them all. Start at {@code BestFirstSearch}, which both
 * rankings share. {@code ScoreSpace} is the papers' ranking: {@code RankKey} is its order of
 * answers, and {@code SteinerBound} says why whole sets of them can be passed over.
 */
@NullMarked
package dev.musubi.search.rank;

import org.jspecify.annotations.NullMarked;
