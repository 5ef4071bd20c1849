/**
 * Regular bag expressions, with no notion of RDF. A bag is a multiset of numbered symbols, and an
 * expression says how many of each it may hold. For ShEx, a symbol is an arc of a shape, and an
 * item is a triple.
 *
 * <p>{@code BagExpression} matches a bag by counting. {@code Assignment} handles items that could
 * each stand for several symbols, and finds the cheapest edits when they do not match.
 */
@NullMarked
package dev.musubi.shex.bag;

import org.jspecify.annotations.NullMarked;
