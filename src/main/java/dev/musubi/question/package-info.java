/**
 * Answers questions with a whole result, or declines. Start at {@code Questions}, and then {@code
 * Inquiry}.
 *
 * <p>A question flows one way. {@code annotate} marks what its words could be, and {@code build}
 * makes query graphs of them over what {@code schema} knows of the data. {@code run} evaluates the
 * likeliest, {@code score} weighs them, and {@code Ballot} decides. Sources are known here only by
 * their interface.
 */
@NullMarked
package dev.musubi.question;

import org.jspecify.annotations.NullMarked;
