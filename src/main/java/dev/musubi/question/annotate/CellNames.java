package dev.musubi.question.annotate;

import dev.musubi.rdf.Iris;
import dev.musubi.search.read.Mention;
import dev.musubi.source.NodeNumbering;
import dev.musubi.table.TableIris;
import dev.musubi.text.Folding;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds the cells of a table that one name stands for. A column of places is seldom tidy, and has
 * "London" beside "London, England", and "France" beside "Paris, France". Each is a node of its
 * own, but whoever asks about London or France means both.
 */
final class CellNames {
  /** The ranks of the candidates in one column that have the name as one of their parts. */
  private record Found(IntList alone, IntList first, IntList later) {
    Found() {
      this(new IntArrayList(), new IntArrayList(), new IntArrayList());
    }

    /**
     * Groups the cells that a bare name stands for. Of "London, England" and "London, Ontario",
     * "London" stands only for the commoner.
     */
    IntList together() {
      IntList all = new IntArrayList(alone);
      all.addAll(first.subList(0, alone.isEmpty() ? 0 : Math.min(1, first.size())));
      all.addAll(alone.isEmpty() && !first.isEmpty() ? IntList.of() : later);
      return all;
    }
  }

  private CellNames() {}

  /** Groups of two or more of a mention's candidates, by their ranks. Each starts with its best. */
  static List<IntList> meantTogether(Mention mention, NodeNumbering numbering) {
    String typed = mention.matches.phrase().folded();
    Map<String, Found> byColumn = new TreeMap<>();
    for (int rank = 0; rank < mention.size(); rank++) {
      String iri = numbering.key(mention.candidate(rank).node());
      if (TableIris.isName(iri)) {
        List<String> parts = parts(iri);
        int at = parts.lastIndexOf(typed);
        if (at >= 0) {
          Found found = byColumn.computeIfAbsent(column(iri), key -> new Found());
          (parts.size() == 1 ? found.alone() : at == 0 ? found.first() : found.later()).add(rank);
        }
      }
    }
    return byColumn.values().stream()
        .map(Found::together)
        .filter(ranks -> ranks.size() > 1)
        .toList();
  }

  /**
   * Whether a candidate is a cell such as "Leeds, England", for a name that is whole in another
   * table only. It then fits that name as well as the other does.
   */
  static boolean isAsGoodAsTheBest(Mention mention, int rank, NodeNumbering numbering) {
    String iri = numbering.key(mention.candidate(rank).node());
    String best = numbering.key(mention.candidate(0).node());
    return TableIris.isName(iri)
        && Mention.isWholeName(mention.candidate(0))
        && !best.startsWith(column(iri))
        && parts(iri).get(0).equals(mention.matches.phrase().folded());
  }

  private static String column(String iri) {
    return iri.substring(0, iri.lastIndexOf('/'));
  }

  private static List<String> parts(String iri) {
    return Arrays.stream(Iris.name(iri).split(",", -1)).map(Folding::fold).toList();
  }
}
