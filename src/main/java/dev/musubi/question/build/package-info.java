/**
 * Makes query graphs from a question's spans. Start at {@code GraphBuilder}.
 *
 * <p>A {@code Draft} is a tree that grows outward from one name, value or class, and takes in the
 * next word on its left or its right at each step. {@code WordMoves} and {@code SpanMoves} are
 * those steps, and {@code Layout} scores how well the tree follows the sentence. Once every word is
 * accounted for, {@code OperatorBinder} applies the operators, {@code HeadChooser} settles what is
 * asked for, and {@code ParseWriter} writes the query graph.
 */
@NullMarked
package dev.musubi.question.build;

import org.jspecify.annotations.NullMarked;
