package dev.musubi.link;

import dev.musubi.model.EntitySummary;
import dev.musubi.model.NameQuery;
import dev.musubi.model.Query;
import dev.musubi.model.Reconciliation;
import dev.musubi.model.Reconciliation.Proposal;
import dev.musubi.model.Target;
import dev.musubi.model.Warning;
import dev.musubi.search.Federation;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.UnionGraph;
import dev.musubi.search.describe.EntitySummaries;
import dev.musubi.search.match.Taxonomy;
import dev.musubi.search.resolve.Namesakes;
import dev.musubi.search.resolve.Namesakes.Namesake;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * Finds the entity that a name in a table means.
 *
 * <p>A proposal's score, out of 100, is the quality of its name times the mean weight of the {@link
 * Verdict}s of the row's other cells. Ties go to the better connected.
 */
public final class Reconciler {
  /** How many points the first proposal must lead by to be taken without asking. */
  private static final double CLEAR_LEAD = 5;

  /** The share of its score that an entity with no class keeps, where a class is asked for. */
  private static final double UNTYPED = 0.8;

  private static final int MOST_CELLS = 12;

  /**
   * A candidate, with what the row says about it.
   *
   * @param isClassGiven whether a class was asked for, so that having it is evidence
   */
  private record Judged(
      Namesake entity, boolean hasClass, boolean isClassGiven, List<Verdict> verdicts) {
    double score() {
      double evidence =
          verdicts.stream().mapToDouble(verdict -> verdict.weight).average().orElse(1);
      return 100 * entity.quality() * evidence * (hasClass ? 1 : UNTYPED);
    }

    /** Whether it could be taken, if it had no rival. A cell must make up for any doubt. */
    boolean isConvincing() {
      return verdicts.isEmpty()
          ? isClassGiven && fitsPerfectly()
          : entity.isWhole() && Verdict.confirm(verdicts);
    }

    /** Whether no looser reading of the name could do better. */
    boolean isEnough() {
      return verdicts.isEmpty() ? fitsPerfectly() : isConvincing();
    }

    private boolean fitsPerfectly() {
      return entity.quality() == 1 && hasClass;
    }
  }

  private final Query query;
  private final UnionGraph graph;
  private final SameAsClosure twins;
  private final SearchContext context;

  public Reconciler(Query query, Federation federation, SearchContext context) {
    this.query = query.withIn(List.of(Target.LABELS));
    graph = federation.graph(query, context, Direction.BOTH);
    twins = federation.twins(context);
    this.context = context;
  }

  /**
   * The proposals for each name. If the time runs out there are none at all, since the protocol
   * cannot say that a name's candidates are not all that there are.
   */
  public Reconciliation reconcile(List<NameQuery> names) {
    List<List<Proposal>> proposals = new ArrayList<>();
    for (NameQuery name : names) {
      context.untilExceeded(
          () -> proposals.add(isKeyword(name.text()) ? propose(name) : List.of()));
      if (context.wasCutShort()) {
        throw new CancellationException(
            "the batch was not answered in time; send fewer queries at once");
      }
    }
    List<Warning> warnings = context.warnings();
    return new Reconciliation(List.copyOf(proposals), warnings.isEmpty(), warnings);
  }

  private List<Proposal> propose(NameQuery name) {
    Namesakes namesakes = new Namesakes(query, graph, twins, context);
    List<Judged> ranked = rank(namesakes.find(name.text(), false), name);
    if (ranked.isEmpty() || !ranked.get(0).isEnough()) {
      ranked = rank(namesakes.find(name.text(), true), name);
    }
    if (ranked.stream().noneMatch(one -> one.entity().isWhole())) {
      List<Judged> contained =
          QualifiedName.of(name.text())
              .map(parts -> byContainer(parts, name, namesakes))
              .orElse(List.of());
      ranked = contained.isEmpty() ? ranked : contained;
    }
    int[] shown =
        ranked.stream().limit(name.limit()).mapToInt(one -> one.entity().node()).toArray();
    List<Proposal> proposals = new ArrayList<>();
    for (EntitySummary entity : new EntitySummaries(query, graph, context).of(shown)) {
      double score = ranked.get(proposals.size()).score();
      proposals.add(
          new Proposal(
              entity, Math.round(10 * score) / 10.0, proposals.isEmpty() && isClear(ranked)));
    }
    return List.copyOf(proposals);
  }

  /** Takes "Leeds, United Kingdom" for the name "Leeds", in a row that has "United Kingdom" too. */
  private List<Judged> byContainer(QualifiedName parts, NameQuery name, Namesakes namesakes) {
    List<String> row = Stream.concat(parts.qualifiers().stream(), name.row().stream()).toList();
    return rank(namesakes.find(parts.name(), false), name.withRow(row));
  }

  private boolean isClear(List<Judged> ranked) {
    Judged best = ranked.get(0);
    // To set aside the name as typed for a looser one takes more than a loose link.
    boolean fitsBest =
        ranked.stream().allMatch(other -> other.entity().quality() <= best.entity().quality());
    return best.isConvincing()
        && (fitsBest || best.verdicts().contains(Verdict.AGREES))
        && context.warnings().isEmpty()
        && (ranked.size() == 1 || best.score() - ranked.get(1).score() >= CLEAR_LEAD);
  }

  private List<Judged> rank(List<Namesake> candidates, NameQuery name) {
    List<Judged> judged = ofClasses(candidates, name.classes());
    List<NameQuery.Cell> cells = cells(name);
    if (!judged.isEmpty() && !cells.isEmpty()) {
      RowEvidence evidence =
          new RowEvidence(
              judged.stream().map(Judged::entity).toList(),
              query,
              graph.filter().rule(),
              twins,
              context);
      for (NameQuery.Cell cell : cells) {
        List<Verdict> verdicts = evidence.verdicts(cell);
        // A column that the data knows nothing of, such as a note, counts for nothing.
        if (verdicts.stream().anyMatch(verdict -> verdict != Verdict.SILENT)) {
          for (int i = 0; i < judged.size(); i++) {
            judged.get(i).verdicts().add(verdicts.get(i));
          }
        }
      }
    }
    judged.sort(Comparator.comparingDouble(Judged::score).reversed());
    return judged;
  }

  /** The candidates that have one of some classes, or no class at all. */
  private List<Judged> ofClasses(List<Namesake> candidates, List<String> classes) {
    int[] nodes =
        candidates.stream().flatMapToInt(one -> Arrays.stream(one.twins().nodes())).toArray();
    Taxonomy taxonomy = Taxonomy.above(classes.isEmpty() ? new int[0] : nodes, context);
    IntSet instances = new IntOpenHashSet();
    classes.forEach(type -> instances.addAll(taxonomy.instances(context.numbering().number(type))));
    List<Judged> kept = new ArrayList<>();
    for (Namesake one : candidates) {
      boolean hasClass =
          classes.isEmpty() || Arrays.stream(one.twins().nodes()).anyMatch(instances::contains);
      if (hasClass || Arrays.stream(one.twins().nodes()).noneMatch(taxonomy::isTyped)) {
        kept.add(new Judged(one, hasClass, !classes.isEmpty(), new ArrayList<>()));
      }
    }
    return kept;
  }

  private static List<NameQuery.Cell> cells(NameQuery name) {
    return Stream.concat(
            name.cells().stream(),
            name.row().stream().map(text -> new NameQuery.Cell("", List.of(text))))
        .map(
            cell ->
                new NameQuery.Cell(
                    cell.property(),
                    cell.values().stream()
                        .filter(Reconciler::isKeyword)
                        .limit(MOST_CELLS)
                        .toList()))
        .filter(cell -> !cell.values().isEmpty())
        .limit(MOST_CELLS)
        .toList();
  }

  private static boolean isKeyword(String text) {
    return !text.isBlank() && text.length() <= Query.MAX_KEYWORD_LENGTH;
  }
}
