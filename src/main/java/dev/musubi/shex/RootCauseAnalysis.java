package dev.musubi.shex;

import static java.util.stream.Collectors.joining;

import dev.musubi.model.Repair;
import dev.musubi.model.ValidationReport;
import dev.musubi.model.Violation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * Traces false claims to their roots. A root is a node that would fail even if every neighbour had
 * the type that it is meant to have. A dependent is a node that fails only because of a root.
 *
 * <p>A root is always found. If some false claims depended only on each other, they would all be
 * true in the greatest fixed point that {@link Typing} computes.
 */
final class RootCauseAnalysis {
  private static final int MOST_TIES = 32;

  private record CauseKey(int type, String summary) {}

  /** The roots with one cause. Root i's dependents end at {@code ends[i]}. */
  private record Roots(LongList claims, IntList ends, LongList dependents) {
    int size() {
      return claims.size() + dependents.size();
    }
  }

  private final BoundSchema bound;
  private final ShapeFormatter formatter;
  private final FaultAttribution attribution;
  private final ShapeMatcher lenient;
  private final ViolationFinder violationFinder;
  private final RepairFinder repairFinder;
  private final List<Integer> subjectTypes;
  private final PagedBitSet[] asked;
  private final PagedBitSet[] traced;
  private final PagedBitSet[] dependent;
  private final PagedBitSet untyped = new PagedBitSet();
  private final Map<CauseKey, Roots> causes = new LinkedHashMap<>();

  RootCauseAnalysis(ShapeMatcher exact) {
    bound = exact.bound;
    formatter = new ShapeFormatter(bound);
    attribution = new FaultAttribution(exact, formatter);
    lenient = exact.excusing(attribution);
    violationFinder = new ViolationFinder(lenient, formatter);
    repairFinder = new RepairFinder(lenient, formatter);
    subjectTypes = bound.schema.subjectTypes();
    asked = PagedBitSet.several(bound.types());
    traced = PagedBitSet.several(bound.types());
    dependent = PagedBitSet.several(bound.types());
  }

  /** Records a subject that has no type at all, as failing the type that it is closest to. */
  void addUntyped(int node) {
    untyped.add(node);
    add(
        node,
        subjectTypes.stream()
            .filter(
                type ->
                    bound.isCandidate(node, type)
                        && lenient.satisfies(node, bound.expression(type)))
            .findFirst()
            .orElseGet(() -> attribution.nearest(node, repairFinder).get(0)));
  }

  /** Records that a node lacks a type, and follows the failure to its roots. */
  void add(int node, int type) {
    asked[type].add(node);
    LongArrayFIFOQueue waiting = new LongArrayFIFOQueue();
    LongConsumer trace =
        claim -> {
          if (traced[Claim.type(claim)].add(Claim.node(claim))) {
            waiting.enqueue(claim);
          }
        };
    for (trace.accept(Claim.of(node, type)); !waiting.isEmpty(); ) {
      long claim = waiting.dequeueLong();
      ViolationFinder.Findings findings = explain(claim);
      if (findings.problems().isEmpty()) {
        dependent[Claim.type(claim)].add(Claim.node(claim));
      } else {
        String summary =
            findings.problems().stream().map(Violation::summary).distinct().collect(joining(". "));
        causes
            .computeIfAbsent(
                new CauseKey(Claim.type(claim), summary),
                key -> new Roots(new LongArrayList(), new IntArrayList(), new LongArrayList()))
            .claims()
            .add(claim);
      }
      findings.excused().forEach(trace);
    }
  }

  /** Ends the analysis. A node that depends on several roots is listed under one. */
  List<ValidationReport.Cause> causes() {
    for (Roots roots : causes.values()) {
      for (long root : roots.claims()) {
        collectDependents(root, roots.dependents());
        roots.ends().add(roots.dependents().size());
      }
    }
    return causes.entrySet().stream()
        .sorted(Comparator.comparingInt(cause -> -cause.getValue().size()))
        .map(cause -> cause(cause.getKey(), cause.getValue()))
        .toList();
  }

  private void collectDependents(long root, LongList into) {
    LongArrayFIFOQueue waiting = new LongArrayFIFOQueue();
    LongConsumer reach =
        claim -> {
          if (dependent[Claim.type(claim)].remove(Claim.node(claim))) {
            waiting.enqueue(claim);
            if (asked[Claim.type(claim)].has(Claim.node(claim))) {
              into.add(claim);
            }
          }
        };
    for (waiting.enqueue(root); !waiting.isEmpty(); ) {
      long claim = waiting.dequeueLong();
      bound.forEachReferrer(
          claim,
          type -> true,
          referrer -> {
            // Whether a claim is excused is tested last, since that is costly and most failures
            // have no dependent left.
            if (dependent[Claim.type(referrer)].has(Claim.node(referrer))
                && lenient.has(Claim.node(claim), Claim.type(claim))) {
              reach.accept(referrer);
            }
          });
    }
  }

  private ValidationReport.Cause cause(CauseKey key, Roots roots) {
    return new ValidationReport.Cause(
        formatter.type(key.type()),
        key.summary(),
        LazyList.list(roots.claims().size(), i -> failure(roots, i)),
        roots.dependents().size());
  }

  private ValidationReport.Failure failure(Roots roots, int index) {
    long claim = roots.claims().getLong(index);
    int start = index == 0 ? 0 : roots.ends().getInt(index - 1);
    return new ValidationReport.Failure(
        nodeShape(claim),
        () -> List.copyOf(explain(claim).problems()),
        () -> repairs(Claim.node(claim), Claim.type(claim)),
        LazyList.list(
            roots.ends().getInt(index) - start,
            i -> nodeShape(roots.dependents().getLong(start + i))));
  }

  private ValidationReport.NodeShape nodeShape(long claim) {
    return new ValidationReport.NodeShape(
        formatter.node(Claim.node(claim)), formatter.type(Claim.type(claim)));
  }

  private ViolationFinder.Findings explain(long claim) {
    return violationFinder.explain(Claim.node(claim), bound.expression(Claim.type(claim)));
  }

  private ValidationReport.Repairs repairs(int node, int type) {
    boolean anyShape = untyped.has(node) && asked[type].has(node);
    List<Repair> ties =
        (anyShape ? attribution.nearest(node, repairFinder) : List.of(type))
            .stream()
                .flatMap(shape -> repairFinder.repairs(node, shape, MOST_TIES + 1))
                .limit(MOST_TIES + 1)
                .toList();
    return new ValidationReport.Repairs(
        ties.subList(0, Math.min(MOST_TIES, ties.size())), ties.size() <= MOST_TIES);
  }
}
