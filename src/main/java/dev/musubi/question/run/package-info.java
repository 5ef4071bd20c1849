/**
 * Runs a query graph over the sources. Start at {@code GraphRunner}. {@code Solutions} finds the
 * values of each variable, {@code PairFetcher} asks the sources for them, and {@code Table} holds
 * the rows that the head makes of them. Nothing here knows any English.
 */
@NullMarked
package dev.musubi.question.run;

import org.jspecify.annotations.NullMarked;
