package dev.musubi.source.remote;

import static java.util.Objects.requireNonNull;

import dev.musubi.rdf.Term;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/**
 * One solution. All queries use the same few variables, so that rows need no names. A number is -1
 * and a term is null where its variable is unbound, a blank node or of another sort.
 *
 * @param key ?k: which of the request's IRIs or queries it answers, by index
 * @param subject ?s
 * @param predicate ?p
 * @param value ?o
 * @param count ?c
 * @param tie ?t: the code of a {@link Tie}
 * @param hit ?h: text that differs for each hit of a text search
 * @param quality ?q: how well a label matches, if the endpoint has judged that; else 0
 */
record Row(
    int key,
    @Nullable String subject,
    @Nullable String predicate,
    @Nullable Term value,
    int count,
    int tie,
    @Nullable String hit,
    double quality) {
  /** A row without the columns of a text search. */
  Row(
      int key,
      @Nullable String subject,
      @Nullable String predicate,
      @Nullable Term value,
      int count,
      int tie) {
    this(key, subject, predicate, value, count, tie, null, 0);
  }

  /** How a triple is tied to the node that was asked about. */
  enum Tie {
    /** It is no edge: it is a loop, its other end cannot be asked about, or it was filtered out. */
    NONE(0),
    ARRIVING(1),
    LEAVING(2),
    /** It gives the node a literal. */
    LITERAL(3),
    /** Never sent by an endpoint: the row says that the count of the arriving triples was cut. */
    MORE_ARRIVING(4),
    /** The same for the others. */
    MORE_LEAVING(5),
    /** Never sent either: the count was cut at a low limit, and a thorough one may get further. */
    HASTY(6);

    /** What stands for it in queries. */
    final int code;

    Tie(int code) {
      this.code = code;
    }
  }

  /** A row that says nothing but how it is tied. */
  static Row of(Tie tie) {
    return new Row(-1, null, null, null, 0, tie.code);
  }

  boolean is(Tie wanted) {
    return tie == wanted.code;
  }

  /** ?o, or null if it is no IRI. */
  @Nullable String object() {
    return value instanceof Term.Iri iri ? iri.value() : null;
  }

  /** ?o as the other end of an edge. Unpacked, an end that was made text comes as a literal. */
  @Nullable String end() {
    return value instanceof Term.Literal text && !text.text().isEmpty() ? text.text() : object();
  }

  /** This row of an edge, with its other end as an IRI. */
  Row asEdge() {
    return new Row(key, subject, predicate, new Term.Iri(requireNonNull(end())), count, tie);
  }

  /**
   * This row of a count, with the label or the class that it lists. A label comes as its language,
   * an "@" and its text, and has lost any datatype.
   */
  Row asDescription() {
    if (!is(Tie.LITERAL)) {
      return asEdge();
    }
    String[] parts = requireNonNull(end()).split("@", 2);
    Term label =
        new Term.Literal(parts[parts.length - 1], parts[0].isEmpty() ? "" : "@" + parts[0]);
    return new Row(key, subject, predicate, label, count, tie);
  }

  /** ?o, or null if it is no literal. */
  Term.@Nullable Literal literal() {
    return value instanceof Term.Literal literal ? literal : null;
  }

  /** About how much heap the row takes. Its predicate is shared with others. */
  int weight() {
    int text = value instanceof Term.Literal literal ? 2 * literal.text().length() : 0;
    return 64 + weight(subject) + weight(object()) + weight(hit) + text + (value == null ? 0 : 24);
  }

  private static int weight(@Nullable String text) {
    return text == null ? 0 : 40 + text.length();
  }

  /** The number that some text is, or -1. */
  static int number(@Nullable String text) {
    return NumberUtils.toInt(text, -1);
  }
}
