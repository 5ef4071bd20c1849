package dev.musubi.search.read;

/**
 * What some tokens that match nothing were most likely meant to be.
 *
 * @param end one past the index of the last
 */
public record Respelling(int first, int end, String text) {}
