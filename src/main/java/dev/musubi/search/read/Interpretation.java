package dev.musubi.search.read;

import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.match.KeywordMatches;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One way of dividing a line: which words are names, and what is to be done with them. Which of the
 * other words are used is settled by each answer.
 *
 * @param cost what all its answers pay before any match or edge
 */
public record Interpretation(Goal goal, List<Mention> mentions, List<Word> words, int cost) {
  /** What its answers are. */
  public enum Goal {
    /** Trees that connect the mentions. All words are left unused, and the cost includes that. */
    CONNECT,
    /** Nodes a step or two from the names, by relations that the words may name. */
    FIND
  }

  /** The keywords of a search, each taken as it stands. None may be without candidates. */
  public static Interpretation of(List<KeywordMatches> keywords, WeightedGraph graph) {
    graph.loadDegrees(
        IntArrayList.toList(
            keywords.stream().flatMapToInt(keyword -> Arrays.stream(keyword.nodes()))));
    List<Mention> mentions =
        IntStream.range(0, keywords.size())
            .mapToObj(i -> new Mention(i, i + 1, keywords.get(i), false, graph))
            .toList();
    return new Interpretation(Goal.CONNECT, mentions, List.of(), 0);
  }
}
