package dev.musubi.question.schema;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a variable of a question may stand for: some groups of the summary, or some known nodes. It
 * belongs to one {@link Survey}, which fills it in.
 */
public final class Sort {
  /** At least this share of a sort must have a class for classes to tell what it is. */
  static final double TYPED = 0.8;

  /** A class is no filter where less than this share has any. */
  public static final double MOSTLY = 0.5;

  /**
   * What kinds of node a sort has.
   *
   * @param classes each with the share of the sort that has it or a subclass
   * @param typed the share that has any class
   * @param named the share that has a name of its own
   */
  record Census(BitSet groups, Map<SchemaTerm, Double> classes, double typed, double named) {}

  /** Where its members are found, if they have not been yet. */
  final @Nullable Sort origin;

  final @Nullable Relation via;
  final BitSet groups;

  /** Null for groups of the summary. */
  @Nullable IntList members;

  /** Whether its members are all that it has. */
  boolean isWhole = true;

  @Nullable Census census;
  @Nullable List<Relation> relations;

  Sort(BitSet groups, @Nullable IntList members, @Nullable Sort origin, @Nullable Relation via) {
    this.groups = groups;
    this.members = members;
    this.origin = origin;
    this.via = via;
  }

  /** Whether it stands for certain nodes, and not for all of some groups. */
  public boolean isConcrete() {
    return members != null || origin != null;
  }
}
