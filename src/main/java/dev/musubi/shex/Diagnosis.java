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
 * Traces false claims to their roots: the nodes that would fail even if every neighbour had the
 * type that it is meant to have.
 *
 * <p>A root is always found. If some false claims needed only each other, they would all hold in
 * the greatest fixed point.
 */
final class Diagnosis {
  private static final int MOST_TIES = 32;

  private record Key(int type, String summary) {}

  /** The roots with one cause. Root i's dependents end at {@code ends[i]}. */
  private record Roots(LongList claims, IntList ends, LongList dependents) {
    int size() {
      return claims.size() + dependents.size();
    }
  }

  private final BoundSchema bound;
  private final ShapeFormatter wording;
  private final FaultAttribution blame;
  private final Matcher lenient;
  private final Explainer explainer;
  private final RepairFinder mender;
  private final List<Integer> subjectTypes;
  private final Bits[] asked;
  private final Bits[] traced;
  private final Bits[] dependent;
  private final Bits untyped = new Bits();
  private final Map<Key, Roots> causes = new LinkedHashMap<>();

  Diagnosis(Matcher exact) {
    bound = exact.bound;
    wording = new ShapeFormatter(bound);
    blame = new FaultAttribution(exact, wording);
    lenient = exact.excusing(blame);
    explainer = new Explainer(lenient, wording);
    mender = new RepairFinder(lenient, wording);
    subjectTypes = bound.schema.subjectTypes();
    asked = Bits.several(bound.types());
    traced = Bits.several(bound.types());
    dependent = Bits.several(bound.types());
  }

  /** Takes a subject that has no type, and holds it to the nearest. */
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
            .orElseGet(() -> blame.nearest(node, mender).get(0)));
  }

  /** Takes a node that lacks a type. */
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
      Explainer.Findings findings = explain(claim);
      if (findings.problems().isEmpty()) {
        dependent[Claim.type(claim)].add(Claim.node(claim));
      } else {
        String summary =
            findings.problems().stream().map(Violation::summary).distinct().collect(joining(". "));
        causes
            .computeIfAbsent(
                new Key(Claim.type(claim), summary),
                key -> new Roots(new LongArrayList(), new IntArrayList(), new LongArrayList()))
            .claims()
            .add(claim);
      }
      findings.excused().forEach(trace);
    }
  }

  /** Ends the diagnosis. A node that depends on several roots is listed under one. */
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
      if (lenient.has(Claim.node(claim), Claim.type(claim))) {
        bound.forEachReferrer(claim, type -> true, reach);
      }
    }
  }

  private ValidationReport.Cause cause(Key key, Roots roots) {
    return new ValidationReport.Cause(
        wording.type(key.type()),
        key.summary(),
        LazyList.list(roots.claims().size(), i -> failure(roots, i)),
        roots.dependents().size());
  }

  private ValidationReport.Failure failure(Roots roots, int index) {
    long claim = roots.claims().getLong(index);
    int start = index == 0 ? 0 : roots.ends().getInt(index - 1);
    return new ValidationReport.Failure(
        lack(claim),
        () -> List.copyOf(explain(claim).problems()),
        () -> repairs(Claim.node(claim), Claim.type(claim)),
        LazyList.list(
            roots.ends().getInt(index) - start, i -> lack(roots.dependents().getLong(start + i))));
  }

  private ValidationReport.NodeShape lack(long claim) {
    return new ValidationReport.NodeShape(
        wording.node(Claim.node(claim)), wording.type(Claim.type(claim)));
  }

  private Explainer.Findings explain(long claim) {
    return explainer.explain(Claim.node(claim), bound.expression(Claim.type(claim)));
  }

  private ValidationReport.Repairs repairs(int node, int type) {
    boolean anyShape = untyped.has(node) && asked[type].has(node);
    List<Repair> ties =
        (anyShape ? blame.nearest(node, mender) : List.of(type))
            .stream()
                .flatMap(shape -> mender.repairs(node, shape, MOST_TIES + 1))
                .limit(MOST_TIES + 1)
                .toList();
    return new ValidationReport.Repairs(
        ties.subList(0, Math.min(MOST_TIES, ties.size())), ties.size() <= MOST_TIES);
  }
}
