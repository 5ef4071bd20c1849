/**
 * Follows paths through a store, after Matono et al., "An Indexing Scheme for RDF and RDF Schema
 * Based on Suffix Array". Start at {@code PathFollower}.
 *
 * <p>{@code Extraction} draws one of the four graphs from the store, {@code PathExpressions} lists
 * its paths to a bounded depth, and {@code SuffixSorter} writes their {@code SuffixArray}. A {@code
 * Walk} narrows a range of that array step by step, and asks again where a suffix ends.
 */
@NullMarked
package dev.musubi.pathindex;

import org.jspecify.annotations.NullMarked;
