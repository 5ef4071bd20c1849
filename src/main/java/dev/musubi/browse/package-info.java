/**
 * Single entities rather than trees: completing a name, and reading what is known of one. Start at
 * {@code Browser}.
 */
@NullMarked
package dev.musubi.browse;

import org.jspecify.annotations.NullMarked;
