package dev.musubi.question.annotate;

import dev.musubi.model.Target;
import dev.musubi.question.run.Things;
import dev.musubi.question.schema.Survey;
import dev.musubi.rdf.Iris;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.read.Mention;
import dev.musubi.source.EdgeCost;
import dev.musubi.source.NodeNumbering;
import dev.musubi.table.TableIris;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses, of all that each mention matches, the entities that a question may mean by it. */
record NameFinder(Sentence sentence, Survey survey, WeightedGraph graph, Things things) {
  private static final int MOST_CHOICES = 7;

  /** An ordinary word is seldom a name, and then of something well known. */
  private static final int MOST_CHOICES_FOR_WORDS = 3;

  private static final int MOST_NAMESAKES = 40;

  /** A candidate that costs so much more than the first is some 50 times less likely. */
  private static final int UNLIKELY = EdgeCost.units(4);

  /** Namesakes of one class are all meant, unless one is better known by this much. */
  private static final int AS_LIKELY = EdgeCost.units(1.2);

  List<Span.Entity> find(List<Mention> matched) {
    List<Mention> mentions =
        survey.schema.hasTables()
            ? matched.stream().map(this::withTypedSigns).filter(one -> one.size() > 0).toList()
            : matched;
    Map<Mention, IntList> ranks = new LinkedHashMap<>();
    IntList nodes = new IntArrayList();
    List<Span.Entity> spans = new ArrayList<>();
    for (Mention mention : mentions) {
      IntList own = likely(mention);
      for (IntList alike :
          survey.schema.hasTables()
              ? CellNames.meantTogether(mention, graph.unweighted().numbering())
              : List.<IntList>of()) {
        own.removeAll(alike);
        IntList all =
            IntArrayList.toList(alike.intStream().map(rank -> mention.candidate(rank).node()));
        spans.add(
            new Span.Entity(
                tokens(mention),
                mention,
                alike.getInt(0),
                alike.getInt(0),
                all,
                survey.of(all),
                isInsideLonger(mention, mentions)));
      }
      ranks.put(mention, own);
      own.forEach((int rank) -> nodes.add(mention.candidate(rank).node()));
    }
    survey.classesOf(nodes);
    ranks.forEach(
        (mention, own) -> spans.addAll(choices(mention, own, isInsideLonger(mention, mentions))));
    return spans;
  }

  /** A mention without the cells of a table that end in other signs than it does. */
  private Mention withTypedSigns(Mention mention) {
    NodeNumbering numbering = graph.unweighted().numbering();
    IntList nodes =
        IntArrayList.toList(
            IntStream.range(0, mention.size()).map(rank -> mention.candidate(rank).node()));
    List<Integer> cells =
        nodes.intStream().filter(node -> TableIris.isName(numbering.key(node))).boxed().toList();
    IntSet kept = new IntOpenHashSet(nodes);
    cells.forEach(cell -> kept.remove((int) cell));
    kept.addAll(
        Signs.after(mention.end - 1, sentence)
            .select(cells, cell -> Iris.name(numbering.key(cell))));
    return kept.size() == nodes.size() ? mention : mention.narrowedTo(kept);
  }

  private IntList likely(Mention mention) {
    IntList ranks = new IntArrayList();
    int most = looksLikeName(mention) ? MOST_CHOICES : MOST_CHOICES_FOR_WORDS;
    for (int rank = 0; rank < Math.min(mention.size(), MOST_NAMESAKES); rank++) {
      Candidate candidate = mention.candidate(rank);
      int behind = mention.cost(rank) - mention.cost(0);
      boolean isName = candidate.target() == Target.LABELS || candidate.target() == Target.IRIS;
      boolean isNamesake = candidate.isExact() && behind <= AS_LIKELY;
      if (isName
          && (isNamesake || (ranks.size() < most && behind <= UNLIKELY))
          && !isOnlyTerm(candidate.node())) {
        ranks.add(rank);
      }
    }
    return ranks;
  }

  /** A class or a predicate has a label too. Unless something is said of it, it is no entity. */
  private boolean isOnlyTerm(int node) {
    return graph.degree(node) == 0
        && survey.schema.isTerm(graph.unweighted().numbering().key(node));
  }

  private List<Span.Entity> choices(Mention mention, IntList ranks, boolean isInsideLonger) {
    IntList nodes =
        IntArrayList.toList(ranks.intStream().map(rank -> mention.candidate(rank).node()));
    List<List<String>> classes = survey.classesOf(nodes);
    List<Span.Entity> choices = new ArrayList<>();
    IntSet taken = new IntOpenHashSet();
    int most = looksLikeName(mention) ? MOST_CHOICES : MOST_CHOICES_FOR_WORDS;
    for (int i = 0; i < nodes.size() && choices.size() < most; i++) {
      int rank = ranks.getInt(i);
      IntList own = new IntArrayList(1);
      for (int j = i; j < nodes.size(); j++) {
        int other = ranks.getInt(j);
        boolean isAlike =
            !classes.get(i).isEmpty()
                && Set.copyOf(classes.get(i)).equals(Set.copyOf(classes.get(j)))
                && mention.candidate(rank).isExact()
                && mention.candidate(other).isExact()
                && mention.cost(other) - mention.cost(rank) <= AS_LIKELY;

        if ((j == i || (isAlike && !own.isEmpty())) && taken.add(things.of(nodes.getInt(j)))) {
          own.add(nodes.getInt(j));
        }
      }
      if (!own.isEmpty()) {
        choices.add(
            new Span.Entity(
                tokens(mention),
                mention,
                rank,
                CellNames.isAsGoodAsTheBest(mention, rank, graph.unweighted().numbering())
                    ? 0
                    : rank,
                own,
                survey.of(own),
                isInsideLonger));
      }
    }
    return choices;
  }

  private boolean looksLikeName(Mention mention) {
    return Long.bitCount(tokens(mention) & sentence.required) > 1
        || Tokens.indexes(tokens(mention)).anyMatch(at -> sentence.part(at) == Sentence.Part.NAME);
  }

  private boolean isInsideLonger(Mention mention, List<Mention> all) {
    long own = tokens(mention) & sentence.required;
    return all.stream()
        .anyMatch(
            other ->
                (tokens(other) & own) == own
                    && (tokens(other) & sentence.required) != own
                    && Mention.isWholeName(other.candidate(0)));
  }

  private static long tokens(Mention mention) {
    return Tokens.range(mention.first, mention.end);
  }
}
