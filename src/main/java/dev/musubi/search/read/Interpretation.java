package dev.musubi.search.read;

import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.match.KeywordMatches;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One way of dividing a line into names.
 *
 * @param unused the words that are part of none, other than function words
 * @param cost what all its answers pay before any match or edge
 */
public record Interpretation(List<Mention> mentions, List<String> unused, int cost) {
  /** The keywords of a search, each taken as it stands. None may be without candidates. */
  public static Interpretation of(List<KeywordMatches> keywords, WeightedGraph graph) {
    graph.loadDegrees(
        IntArrayList.toList(
            keywords.stream().flatMapToInt(keyword -> Arrays.stream(keyword.nodes()))));
    List<Mention> mentions =
        IntStream.range(0, keywords.size())
            .mapToObj(i -> new Mention(i, i + 1, keywords.get(i), false, graph))
            .toList();
    return new Interpretation(mentions, List.of(), 0);
  }
}
