package dev.musubi.question.schema;

import static java.util.Objects.requireNonNull;

import dev.musubi.question.run.Things;
import dev.musubi.rdf.PathStep;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How the nodes that a line names are joined to a sort whose {@link Survey#members} are known. */
public final class SortLinks {
  private record Between(Sort named, Sort sort) {}

  private final Sampler sampler;
  private final Things things;
  private final EdgeRule rule;
  private final SurveyRehearsal rehearsal;
  private final SearchContext context;
  private final Map<Between, List<Source.Link>> links = new HashMap<>();

  SortLinks(
      Sampler sampler,
      Things things,
      EdgeRule rule,
      SurveyRehearsal rehearsal,
      SearchContext context) {
    this.sampler = sampler;
    this.things = things;
    this.rule = rule;
    this.rehearsal = rehearsal;
    this.context = context;
  }

  /** The members of a sort that a relation of the named nodes leads to. */
  public IntList reached(Sort named, Relation relation, Sort sort) {
    List<PathStep> steps = sampler.steps(relation.term);
    IntSet ends = new IntOpenHashSet(things.withTwins(requireNonNull(named.members)));
    IntList found = new IntArrayList(0);
    for (Source.Link link : linksBetween(named, sort)) {
      boolean leaves = ends.contains(link.subject());
      int member = leaves ? link.object() : link.subject();
      if (steps.contains(new PathStep(link.predicate(), leaves == relation.forward))
          && !found.contains(member)) {
        found.add(member);
      }
    }
    return found;
  }

  /** Whether any edge joins the named nodes to a sort. */
  public boolean areLinked(Sort named, Sort sort) {
    return !linksBetween(named, sort).isEmpty();
  }

  private List<Source.Link> linksBetween(Sort named, Sort sort) {
    List<Source.Link> known = links.get(new Between(named, sort));
    if (known == null
        && rehearsal.lacks(() -> things.scout.require(requireNonNull(sort.members)))) {
      return List.of();
    }
    if (known == null) {
      int[] ends = things.loadWithTwins(requireNonNull(named.members));
      int[] members = things.loadWithTwins(requireNonNull(sort.members));
      known =
          context.ask((source, scope) -> source.linksBetween(members, ends, rule, scope)).items();
      links.put(new Between(named, sort), known);
    }
    return known;
  }

  /** Whether a sort has one of the named nodes. */
  public boolean overlap(Sort sort, Sort named) {
    IntSet own = new IntOpenHashSet(things.loadWithTwins(requireNonNull(named.members)));
    return requireNonNull(sort.members).intStream().anyMatch(own::contains);
  }

  void forget() {
    links.clear();
  }
}
