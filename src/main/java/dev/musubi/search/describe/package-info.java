/**
 * From numbers back to words: the last stage, and the only one that decodes IRIs and labels. Start
 * at {@code AnswerWriter}.
 *
 * <p>Every client shows the sentences that {@code Captions} writes, and makes none of its own.
 */
@NullMarked
package dev.musubi.search.describe;

import org.jspecify.annotations.NullMarked;
