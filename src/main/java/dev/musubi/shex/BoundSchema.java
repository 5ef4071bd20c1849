package dev.musubi.shex;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.musubi.shex.bag.Assignment;
import dev.musubi.shex.bag.Plan;
import dev.musubi.shex.schema.NodeTest;
import dev.musubi.shex.schema.Schema;
import dev.musubi.shex.schema.ShapeExpr;
import dev.musubi.shex.schema.Type;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.LongConsumer;

/** A schema and a store together, with what is worth remembering about them. For one thread. */
final class BoundSchema {
  /** The nodes of a type refer to others along a predicate. */
  record Referral(int from, int rank, boolean inverse) {}

  final Schema schema;
  final FocusGraph data;

  private final Int2ObjectOpenHashMap<BoundShape> shapes = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<BooleanCache> tests = new Int2ObjectOpenHashMap<>();
  private final List<Set<Referral>> referrals = new ArrayList<>();

  /** Most nodes pose one of a few assignments. */
  private final Cache<Assignment, List<Plan>> solved =
      Caffeine.newBuilder().maximumSize(4_096).executor(Runnable::run).build();

  BoundSchema(Schema schema, FocusGraph data) {
    this.schema = schema;
    this.data = data;
    schema.types().forEach(type -> referrals.add(new LinkedHashSet<>()));
    for (int type = 0; type < schema.types().size(); type++) {
      for (Type.Link link : schema.type(type).links()) {
        int rank = data.rank(link.predicate());
        if (rank != PredicateTable.ABSENT) {
          referrals.get(link.type()).add(new Referral(type, rank, link.inverse()));
        }
      }
    }
  }

  int types() {
    return schema.types().size();
  }

  ShapeExpr expression(int type) {
    return schema.type(type).expression();
  }

  BoundShape bind(ShapeExpr.Shape shape) {
    return shapes.computeIfAbsent(shape.number(), number -> new BoundShape(shape, data));
  }

  boolean passes(int node, NodeTest test) {
    return tests
        .computeIfAbsent(
            test.number(), number -> new BooleanCache(id -> test.check().test(data.node(id))))
        .holds(node);
  }

  List<Plan> solve(Assignment assignment) {
    return solved.get(assignment, Assignment::solve);
  }

  /** The paper's first cut: whether a node's outgoing predicates leave a type possible. */
  boolean isCandidate(int node, int type) {
    return admits(expression(type), data.labels(node));
  }

  private boolean admits(ShapeExpr expression, BitSet labels) {
    if (expression instanceof ShapeExpr.Shape shape) {
      return bind(shape).admits(labels);
    }
    if (expression instanceof ShapeExpr.Or or) {
      return or.parts().stream().anyMatch(part -> admits(part, labels));
    }
    return !(expression instanceof ShapeExpr.And and)
        || and.parts().stream().allMatch(part -> admits(part, labels));
  }

  /** How many of a node's outgoing predicates a type speaks of. */
  long coverage(int node, int type) {
    List<BoundShape> parts = expression(type).shapes().map(this::bind).toList();
    return data.labels(node).stream()
        .filter(rank -> parts.stream().anyMatch(part -> part.mentions(rank)))
        .count();
  }

  Set<Referral> referralsTo(int type) {
    return referrals.get(type);
  }

  /** Reports each claim that could rest on this one, if its node's type is of interest. */
  void forEachReferrer(long claim, IntPredicate ofInterest, LongConsumer referrers) {
    for (Referral referral : referralsTo(Claim.type(claim))) {
      if (ofInterest.test(referral.from())) {
        RelayIndex.Reader back = data.arcs(!referral.inverse());
        for (back.open(Claim.node(claim), referral.rank()); back.hasValue(); ) {
          referrers.accept(Claim.of(back.nextValue(), referral.from()));
        }
      }
    }
  }
}
