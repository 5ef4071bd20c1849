/**
 * Finds the trees that connect keywords or names. Start at {@code TreeSearch}.
 *
 * <p>A query flows one way: keywords become candidates in {@code match}, {@code connect} measures
 * the graph between them as {@code rank} asks, and {@code describe} names the winners. For {@code
 * ask}, {@code read} first divides the line, and {@code relevance} takes the place of {@code rank}.
 * Sources are known here only by their interface.
 */
@NullMarked
package dev.musubi.search;

import org.jspecify.annotations.NullMarked;
