package dev.musubi.model;

import java.util.List;

/**
 * Why a question has no result.
 *
 * @param reason {@code unknown-word}, {@code negation}, {@code alternative}, {@code grouping},
 *     {@code arithmetic}, {@code comparison}, {@code uncertain} or {@code incomplete}. Later
 *     releases may add more.
 * @param words the words of the line that are the cause, if any are
 * @param message the cause in sentences, with the relations that the things named do have
 * @param tryInstead lines that do get a result. In JSON this is {@code try}.
 */
public record Declined(
    String reason, List<String> words, String message, List<String> tryInstead) {}
