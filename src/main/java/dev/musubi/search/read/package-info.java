/**
 * From one line to the ways in which it can be read. {@code Line} divides it into words, {@code
 * MentionFinder} looks up the runs of them that may be names, and {@code LineReader} chooses sets
 * of those that do not overlap. Start at {@code LineReader}.
 */
@NullMarked
package dev.musubi.search.read;

import org.jspecify.annotations.NullMarked;
