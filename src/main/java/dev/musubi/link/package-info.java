/**
 * Works on tables: finds the entity that each row's name means, and fetches more columns for it.
 *
 * <p>Start at {@code Reconciler}. {@code RowEvidence} holds a row's other cells against each
 * candidate. {@code PropertyFinder} offers the columns that could be added, and {@code
 * ColumnFetcher} fills them.
 */
@NullMarked
package dev.musubi.link;

import org.jspecify.annotations.NullMarked;
