package dev.musubi.model;

import java.util.List;

/**
 * A guess that two sources mean one thing by two IRIs.
 *
 * @param confidence how likely it is, from 0 to 1
 * @param certain whether it is very likely, more than the name agrees, and nothing speaks against
 *     it
 * @param evidence what agrees, in words, the strongest first
 */
public record FoundLink(
    String subject,
    String subjectLabel,
    String object,
    String objectLabel,
    double confidence,
    boolean certain,
    List<String> evidence) {}
