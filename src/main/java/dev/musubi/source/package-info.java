/**
 * All that a search knows of a knowledge base. Start at {@code Source}.
 *
 * <p>Nodes are ints. Those of local stores are numbered once, by the {@code ResidentGraph} that
 * joins them; any other gets a number from the search's {@code NodeNumbering}, which means nothing
 * outside that search.
 */
@NullMarked
package dev.musubi.source;

import org.jspecify.annotations.NullMarked;
