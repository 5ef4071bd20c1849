/**
 * Runs each request: {@code schedule} admits it and gives it a thread, and {@code Coordinator}
 * hands it to a search, a question or a browser. {@code FanOut} carries their questions to the
 * endpoints. Start at {@code Coordinator}.
 */
@NullMarked
package dev.musubi.coordinator;

import org.jspecify.annotations.NullMarked;
