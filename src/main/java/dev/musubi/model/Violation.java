package dev.musubi.model;

import org.jspecify.annotations.Nullable;

/**
 * One way in which a node breaks a shape.
 *
 * @param predicate null if it is about the node itself
 */
public record Violation(Kind kind, @Nullable TermName predicate, String expected, String found) {
  /** What is wrong. */
  public enum Kind {
    MISSING,
    SURPLUS,
    VALUE,
    CLOSED,
    NODE
  }

  /** The problem, without what is particular to one node. */
  public String summary() {
    String what =
        switch (kind) {
          case MISSING -> "too few; ";
          case SURPLUS -> "too many; ";
          case VALUE -> "a wrong value; ";
          case CLOSED, NODE -> "";
        };
    return topic() + what + "expected " + expected;
  }

  public String message() {
    return topic() + "expected " + expected + ", found " + found;
  }

  private String topic() {
    return predicate == null ? "" : predicate.brief() + ": ";
  }
}
