package dev.musubi.table;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Decides which columns of text hold names that become nodes, and which of those share their nodes.
 * A place of birth and a place of death do, and so they connect people. A colour and a surname do
 * not, though both may be "Brown".
 */
final class NameGroups {
  /**
   * A column's names count as repeating if its distinct values are at most this share of its cells.
   */
  private static final double MOST_VARIETY = 0.9;

  /** The part of the smaller column's names that two columns must share. */
  private static final double OVERLAP = 0.2;

  private record Member(TableModel table, TableColumn column, Set<String> names) {
    String namespace() {
      return table.iris.names(column.header.slug());
    }
  }

  private NameGroups() {}

  /** Gives its meaning to each column that has none yet. */
  static void decide(List<TableModel> tables) {
    List<Member> members = new ArrayList<>();
    for (TableModel table : tables) {
      for (TableColumn column : table.columns) {
        if (column.meaning == null) {
          column.meaning = new CellMeaning.Texts();
          if (isGiven(column) || mayBeNames(table, column)) {
            members.add(
                new Member(
                    table,
                    column,
                    column.items().stream()
                        .map(name -> name.toLowerCase(Locale.ROOT))
                        .collect(toSet())));
          }
        }
      }
    }
    members.sort(Comparator.comparing(Member::namespace));
    for (Set<Member> group : groups(members)) {
      if (group.size() > 1 || group.stream().anyMatch(member -> isNames(member.column()))) {
        String namespace =
            group.stream().map(Member::namespace).min(Comparator.naturalOrder()).orElseThrow();
        String kind = kind(group);
        group.forEach(
            member -> member.column().meaning = new CellMeaning.NameNodes(namespace, kind));
      }
    }
  }

  /**
   * What the names of a group are of, if its headers agree and say no more than that. A "city" is a
   * kind of thing, while a "place of birth" is only a role that a city has.
   */
  private static String kind(Set<Member> group) {
    Set<List<String>> stems =
        group.stream().map(member -> member.column().header.stem()).collect(toSet());
    List<String> stem = stems.iterator().next();
    return stems.size() == 1 && !stem.isEmpty() && stem.stream().allMatch(TableWords::isPlainNoun)
        ? String.join(" ", stem)
        : "";
  }

  private static boolean isGiven(TableColumn column) {
    return column.settings.type() == TableSettings.ColumnType.NAMES;
  }

  private static boolean mayBeNames(TableModel table, TableColumn column) {
    Header header = column.header;
    return !column.equals(table.key)
        && column.holdsWords()
        && column.shareOfItems(item -> item.length() == 1 && item.charAt(0) < 0x80) < 0.5
        && !header.endsIn(TableWords.PROSE)
        && !header.endsIn(TableWords.TRAIT)
        && !header.is(TableWords.GIVEN_NAME)
        && !header.is(TableWords.FAMILY_NAME);
  }

  /** Whether a column is names even if it shares none with another. */
  private static boolean isNames(TableColumn column) {
    return isGiven(column)
        || TableWords.PLACE.hasAny(column.header.words())
        || !column.split.equals(ListSplit.NONE)
        || column.sample.variety() <= MOST_VARIETY;
  }

  /** The connected components of the columns that share names. */
  private static List<Set<Member>> groups(List<Member> members) {
    List<Set<Member>> groups = new ArrayList<>();
    for (Member member : members) {
      Set<Member> merged = Collections.newSetFromMap(new IdentityHashMap<>());
      merged.add(member);
      groups.removeIf(
          group -> group.stream().anyMatch(other -> share(member, other)) && merged.addAll(group));
      groups.add(merged);
    }
    return groups;
  }

  private static boolean share(Member one, Member other) {
    Set<String> fewer = one.names().size() < other.names().size() ? one.names() : other.names();
    Set<String> more = one.names().size() < other.names().size() ? other.names() : one.names();
    long common = fewer.stream().filter(more::contains).count();
    boolean areAlike =
        !Collections.disjoint(one.column().header.words(), other.column().header.words());
    return areAlike
        ? common > 0 && common >= OVERLAP / 4 * fewer.size()
        : common > 1 && common >= OVERLAP * fewer.size();
  }
}
