/**
 * What library users hand to {@code Musubi} and get back. Start at {@code Query} and {@code
 * SearchResult}.
 *
 * <p>A later version may add components to any record here, so programs should not call their
 * constructors. Results are only read, and requests are made with their static methods and changed
 * with their {@code with} methods.
 */
@NullMarked
package dev.musubi.model;

import org.jspecify.annotations.NullMarked;
