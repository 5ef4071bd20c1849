package dev.musubi.question.build;

import dev.musubi.question.annotate.Fits;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.graph.Condition;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.SchemaTerm;
import dev.musubi.question.schema.Sort;
import dev.musubi.question.schema.Wording;
import dev.musubi.rdf.ValueKind;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A variable of a {@link Draft}, with the edge from its parent. Only a fresh copy is ever changed.
 */
final class DraftNode implements Cloneable {
  /**
   * The tokens that stand for some words of one name of a term.
   *
   * @param words a bit for each of those words
   */
  record Use(Wording wording, int words, long tokens) {
    Use with(int word, int token) {
      return new Use(
          wording, word == Fits.WHOLE ? wording.all() : words | 1 << word, tokens | 1L << token);
    }
  }

  final int parent;

  /** What leads here from the parent; null at the root. */
  final @Nullable Relation relation;

  Sort sort;

  /** Null if no word names the relation. */
  @Nullable Use edgeUse;

  @Nullable SchemaTerm type;
  @Nullable Use typeUse;

  /** The nouns that are taken to say what it is, where no class does. */
  long claims;

  /** Other words for it, such as "name". */
  long aliases;

  Span.@Nullable Entity entity;
  Span.@Nullable Value value;

  /**
   * Whether its entity is a table's cell with an ordinary word, such as "van" or "sold". That says
   * what a row is like, just as a literal would.
   */
  boolean isTrait;

  List<Condition> conditions = List.of();

  /** The tokens of the operators that apply to it. */
  long operators;

  DraftNode(int parent, @Nullable Relation relation, Sort sort) {
    this.parent = parent;
    this.relation = relation;
    this.sort = sort;
  }

  DraftNode copy() {
    try {
      return (DraftNode) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  boolean isLiteral() {
    return relation != null && !relation.leadsToNodes();
  }

  boolean isBoolean() {
    return relation != null && relation.kind == ValueKind.BOOLEAN;
  }

  /** Whether the line gives its name or its text. */
  boolean isGiven() {
    return entity != null || value != null;
  }

  long edgeTokens() {
    return edgeUse == null ? 0 : edgeUse.tokens();
  }

  long typeTokens() {
    return typeUse == null ? 0 : typeUse.tokens();
  }

  long givenTokens() {
    return entity != null ? entity.tokens() : value != null ? value.tokens() : 0;
  }
}
