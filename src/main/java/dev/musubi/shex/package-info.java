/**
 * Checks a store against a ShEx schema, and suggests repairs. Start at {@code Validator}.
 *
 * <p>{@code Typing} decides which nodes have which shapes, in a few bits a node. {@code Diagnosis}
 * then tells the nodes that are at fault from those that only refer to them, {@code Explainer}
 * words each fault, and {@code RepairFinder} finds the cheapest edits.
 */
@NullMarked
package dev.musubi.shex;

import org.jspecify.annotations.NullMarked;
