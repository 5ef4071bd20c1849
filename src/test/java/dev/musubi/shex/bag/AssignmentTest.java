package dev.musubi.shex.bag;

import static dev.musubi.shex.bag.ItemGroup.NEVER;
import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Counting and flow, against trying every possibility on seeded random expressions. */
class AssignmentTest {
  private static final int LARGEST_COUNT = 7;

  private int symbols;

  static IntStream seeds() {
    return IntStream.range(0, 20);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void countingAcceptsExactlyTheBagsOfTheLanguage(int seed) {
    Random random = new Random(seed);
    for (int round = 0; round < 20; round++) {
      BagExpression bag = expression(random);
      Set<List<Integer>> language = language(bag);
      for (List<Integer> counts : vectors(Collections.nCopies(symbols, 4))) {
        assertThat(bag.accepts(counts.stream().mapToInt(n -> n).toArray()))
            .isEqualTo(language.contains(counts));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theCheapestPlansAreThoseThatTryingEverythingFinds(int seed) {
    Random random = new Random(seed);
    for (int round = 0; round < 40; round++) {
      BagExpression bag = expression(random);
      boolean editing = random.nextBoolean();
      int[] prices = editing ? new int[] {0, 0, 3, 5, NEVER} : new int[] {0, 0, NEVER};
      List<ItemGroup> groups = new ArrayList<>();
      for (int group = random.nextInt(4); group > 0; group--) {
        IntList costs =
            IntList.of(random.ints(symbols, 0, prices.length).map(i -> prices[i]).toArray());
        groups.add(new ItemGroup(1 + random.nextInt(2), costs, editing ? 4 : NEVER));
      }
      Assignment task = new Assignment(bag, symbols, groups, editing ? 2 : NEVER, 10_000);
      List<Plan> plans = task.solve();
      assertThat(plans).allMatch(plan -> bag.accepts(plan.counts(symbols)));
      // Trying everything stops at counts that a repair rarely needs.
      if (plans.stream()
          .allMatch(
              plan -> Arrays.stream(plan.counts(symbols)).allMatch(n -> n <= LARGEST_COUNT))) {
        assertThat(plans.stream().map(plan -> Set.copyOf(plan.moves())))
            .as("round %d", round)
            .containsExactlyInAnyOrderElementsOf(cheapestByTrying(task));
      }
    }
  }

  @Test
  void aThousandAmbiguousItemsAreSharedOutWithoutTryingEachWay() {
    BagExpression bag =
        BagExpression.each(
            List.of(
                BagExpression.choice(List.of(BagExpression.of(0), BagExpression.of(1)))
                    .repeated(new CountRange(400, 400)),
                BagExpression.each(List.of(BagExpression.of(2), BagExpression.of(3)))
                    .repeated(new CountRange(0, CountRange.MANY))));
    IntFunction<List<Plan>> share =
        items ->
            new Assignment(
                    bag, 4, List.of(new ItemGroup(items, IntList.of(0, 0, 0, 0), NEVER)), NEVER, 1)
                .solve();
    assertThat(share.apply(1_000)).hasSize(1);
    assertThat(share.apply(1_001)).isEmpty();
  }

  private Set<Set<Plan.Move>> cheapestByTrying(Assignment task) {
    TreeMap<Long, Set<Set<Plan.Move>>> byCost = new TreeMap<>();
    Set<List<Integer>> language = language(task.bag());
    for (List<Plan.Move> placed : placements(task.groups(), 0)) {
      int[] counts = new Plan(0, placed).counts(symbols);
      for (List<Integer> wanted : language) {
        if (IntStream.range(0, symbols)
            .allMatch(
                s ->
                    wanted.get(s) == counts[s]
                        || (wanted.get(s) > counts[s] && task.addCost() != NEVER))) {
          Set<Plan.Move> moves = new HashSet<>(placed);
          IntStream.range(0, symbols)
              .filter(s -> wanted.get(s) > counts[s])
              .forEach(
                  s ->
                      moves.add(
                          new Plan.Move(Plan.NONE, s, wanted.get(s) - counts[s], task.addCost())));
          long cost = moves.stream().mapToLong(move -> (long) move.count() * move.cost()).sum();
          byCost.computeIfAbsent(cost, key -> new HashSet<>()).add(moves);
          byCost.tailMap(byCost.firstKey(), false).clear();
        }
      }
    }
    return byCost.isEmpty() ? Set.of() : byCost.firstEntry().getValue();
  }

  private List<List<Plan.Move>> placements(List<ItemGroup> groups, int first) {
    if (first == groups.size()) {
      return List.of(List.of());
    }
    ItemGroup group = groups.get(first);
    IntUnaryOperator cost =
        symbol -> symbol == Plan.NONE ? group.dropCost() : group.costs().getInt(symbol);
    List<Integer> most =
        IntStream.range(-1, symbols)
            .mapToObj(s -> cost.applyAsInt(s) == NEVER ? 0 : group.count())
            .toList();
    List<List<Plan.Move>> all = new ArrayList<>();
    for (List<Integer> shares : vectors(most)) {
      if (shares.stream().mapToInt(n -> n).sum() == group.count()) {
        for (List<Plan.Move> rest : placements(groups, first + 1)) {
          Stream<Plan.Move> own =
              IntStream.range(-1, symbols)
                  .filter(s -> shares.get(s + 1) > 0)
                  .mapToObj(s -> new Plan.Move(first, s, shares.get(s + 1), cost.applyAsInt(s)));
          all.add(Stream.concat(own, rest.stream()).toList());
        }
      }
    }
    return all;
  }

  private static List<List<Integer>> vectors(List<Integer> most) {
    List<List<Integer>> all = List.of(List.of());
    for (int limit : most) {
      all =
          all.stream()
              .flatMap(
                  start ->
                      IntStream.rangeClosed(0, limit)
                          .mapToObj(n -> Stream.concat(start.stream(), Stream.of(n)).toList()))
              .toList();
    }
    return all;
  }

  /** By the definition, up to the largest count. */
  private Set<List<Integer>> language(BagExpression bag) {
    Set<List<Integer>> empty = Set.of(Collections.nCopies(symbols, 0));
    List<Set<List<Integer>>> parts = bag.parts().stream().map(this::language).toList();
    return switch (bag.operator()) {
      case SYMBOL ->
          Set.of(IntStream.range(0, symbols).mapToObj(s -> s == bag.symbol() ? 1 : 0).toList());
      case CHOICE -> parts.stream().flatMap(Set::stream).collect(Collectors.toSet());
      case EACH -> parts.stream().reduce(empty, this::sums);
      case REPEAT -> {
        Set<List<Integer>> all = new HashSet<>();
        Set<List<Integer>> power = empty;
        for (int n = 0;
            n <= bag.times().max() && (n < bag.times().min() || all.addAll(power));
            n++) {
          power = sums(power, parts.get(0));
        }
        yield all;
      }
    };
  }

  private Set<List<Integer>> sums(Set<List<Integer>> left, Set<List<Integer>> right) {
    return left.stream()
        .flatMap(
            a ->
                right.stream()
                    .map(
                        b ->
                            IntStream.range(0, symbols)
                                .mapToObj(s -> a.get(s) + b.get(s))
                                .toList()))
        .filter(sum -> Collections.max(sum) <= LARGEST_COUNT)
        .collect(Collectors.toSet());
  }

  private BagExpression expression(Random random) {
    symbols = 0;
    return expression(random, 1 + random.nextInt(3));
  }

  private BagExpression expression(Random random, int size) {
    BagExpression bag;
    if (size == 1) {
      bag = BagExpression.of(symbols++);
    } else {
      int left = 1 + random.nextInt(size - 1);
      List<BagExpression> parts =
          List.of(expression(random, left), expression(random, size - left));
      bag = random.nextBoolean() ? BagExpression.each(parts) : BagExpression.choice(parts);
    }
    while (random.nextInt(5) < 2) {
      int min = random.nextInt(3);
      bag =
          bag.repeated(
              new CountRange(
                  min, random.nextInt(4) == 0 ? CountRange.MANY : min + random.nextInt(2)));
    }
    return bag;
  }
}
