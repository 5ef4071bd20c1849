/**
 * Finds what one source's entity, or a row of a table, is in another source. The package {@code
 * find} links whole sources. This one reconciles single rows, and fetches more columns for them.
 *
 * <p>Start at {@code Reconciler}. {@code RowEvidence} holds a row's other cells against each
 * candidate. {@code PropertyFinder} offers the columns that could be added, and {@code
 * ColumnFetcher} fills them.
 */
@NullMarked
package dev.musubi.link;

import org.jspecify.annotations.NullMarked;
