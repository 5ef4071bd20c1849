package dev.musubi.benchmark;

import static dev.musubi.benchmark.Bench.report;

import dev.musubi.Shared;
import dev.musubi.model.Repair;
import dev.musubi.model.Repair.Action;
import dev.musubi.model.ValidationReport;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.shex.Validator;
import dev.musubi.shex.schema.Schema;
import dev.musubi.sparql.StoreGraph;
import dev.musubi.store.Naming;
import dev.musubi.store.Store;
import dev.musubi.store.load.StoreBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The paper's test of repairs, on LUBM: faults are planted in valid nodes of each shape. A node
 * scores 1 if a suggestion has its shape and undoes exactly those faults, 0.5 if one has only its
 * shape, and else 0.
 *
 * <p>Each round breaks five nodes of every shape at once. Whether a change is a fault at all is
 * tried first, on a copy of its node.
 */
final class RepairBenchmark {
  private static final int ROUNDS = 20;
  private static final int NODES_A_SHAPE = 5;
  private static final int DRAWS = 12;
  private static final int MOST_FAULTS = 5;
  private static final List<Action> UNDOINGS =
      List.of(Action.CHANGE_LABEL, Action.CHANGE_TYPE, Action.DELETE, Action.ADD);
  private static final Map<Action, Double> COSTS =
      Map.of(
          Action.ADD, 1.0, Action.CHANGE_LABEL, 1.5, Action.DELETE, 2.0, Action.CHANGE_TYPE, 2.5);

  private record Arc(String predicate, Term value) {}

  /** A right arc that is taken away, a wrong one that is put in, and the edit that undoes it. */
  private record Fault(Action undoing, Arc right, Arc wrong) {}

  private record Patient(String iri, String shape, List<Arc> arcs, List<Fault> faults) {}

  private record Outcome(Patient patient, List<Repair> ties) {
    /** The best score among the first suggestions. */
    double score(int suggestions) {
      return ties.stream()
          .limit(suggestions)
          .mapToDouble(repair -> scoreOf(patient, repair))
          .max()
          .orElse(0);
    }

    boolean isCheaperThanUndoing() {
      return !ties.isEmpty()
          && ties.get(0).cost()
              < patient.faults().stream().mapToDouble(fault -> COSTS.get(fault.undoing())).sum();
    }
  }

  private final Bench bench;
  private final Random random = new Random(1);
  private final Path data = Shared.path(ValidateBenchmark.LUBM);
  private final Schema schema = Schema.read(Bench.HOME.resolve("benchmarks/lubm.shex"), null);
  private final Map<String, List<Arc>> nodes = new LinkedHashMap<>();
  private final Map<String, List<Term>> valuesOf = new TreeMap<>();
  private int copies;

  private RepairBenchmark(Bench bench) {
    this.bench = bench;
    bench
        .store(data)
        .triples()
        .forEach(
            (s, p, o) -> {
              Arc arc = new Arc(((Term.Iri) p).value(), o);
              nodes.computeIfAbsent(((Term.Iri) s).value(), key -> new ArrayList<>()).add(arc);
              valuesOf.computeIfAbsent(arc.predicate(), key -> new ArrayList<>()).add(o);
            });
  }

  static void run(Bench bench) {
    new RepairBenchmark(bench).measure();
  }

  private void measure() {
    List<List<Outcome>> byFaults =
        Stream.<List<Outcome>>generate(ArrayList::new).limit(MOST_FAULTS).toList();
    for (int round = 0; round < ROUNDS; round++) {
      List<Patient> chosen = choose();
      List<List<Patient>> trials = chosen.stream().map(this::singleFaults).toList();
      Set<String> invalid = repairs(trials.stream().flatMap(List::stream).toList()).keySet();
      for (int faults = 1; faults <= MOST_FAULTS; faults++) {
        List<Patient> patients = new ArrayList<>();
        for (int i = 0; i < chosen.size(); i++) {
          patients.add(
              combine(
                  chosen.get(i),
                  trials.get(i).stream().filter(one -> invalid.contains(one.iri())).toList(),
                  faults));
        }
        Map<String, List<Repair>> found = repairs(patients);
        for (Patient patient : patients) {
          byFaults
              .get(faults - 1)
              .add(new Outcome(patient, found.getOrDefault(patient.iri(), List.of())));
        }
      }
    }
    for (List<Outcome> outcomes : byFaults) {
      List<Outcome> missed =
          outcomes.stream().filter(outcome -> outcome.score(Integer.MAX_VALUE) < 1).toList();
      report(
          outcomes.get(0).patient().faults().size()
              + " faults in each of "
              + outcomes.size()
              + " nodes",
          "%.3f (first suggestion alone %.3f); %d missed, %d in shape, %d as a repair is cheaper",
          outcomes.stream()
              .mapToDouble(outcome -> outcome.score(Integer.MAX_VALUE))
              .average()
              .orElseThrow(),
          outcomes.stream().mapToDouble(outcome -> outcome.score(1)).average().orElseThrow(),
          missed.size(),
          missed.stream().filter(outcome -> outcome.score(Integer.MAX_VALUE) == 0).count(),
          missed.stream().filter(Outcome::isCheaperThanUndoing).count());
    }
  }

  private List<Patient> choose() {
    Map<String, List<Patient>> byShape = new TreeMap<>();
    nodes.forEach(
        (node, arcs) ->
            arcs.stream()
                .filter(arc -> arc.predicate().equals(Vocabulary.TYPE))
                .map(
                    arc ->
                        "<"
                            + ((Term.Iri) arc.value())
                                .value()
                                .replaceAll(".*#(.*(?=Professor))?", "")
                            + ">")
                .filter(shape -> !shape.endsWith("Assistant>"))
                .forEach(
                    shape ->
                        byShape
                            .computeIfAbsent(shape, key -> new ArrayList<>())
                            .add(new Patient(node, shape, arcs, List.of()))));
    byShape.values().forEach(members -> Collections.shuffle(members, random));
    return byShape.values().stream()
        .flatMap(members -> members.stream().limit(NODES_A_SHAPE))
        .toList();
  }

  /** Copies with one change each. Some are no fault, such as deleting what is optional. */
  private List<Patient> singleFaults(Patient node) {
    List<Patient> trial = new ArrayList<>();
    for (int draw = 0; draw < DRAWS; draw++) {
      for (Action undoing : UNDOINGS) {
        Arc right = any(node.arcs());
        String predicate =
            undoing == Action.CHANGE_TYPE ? right.predicate() : any(List.copyOf(valuesOf.keySet()));
        Term value =
            undoing == Action.CHANGE_LABEL
                ? right.value()
                : any(any(List.copyOf(valuesOf.values())));
        Arc wrong = new Arc(predicate, value);
        if (!node.arcs().contains(wrong)) {
          trial.add(
              copy(
                  node,
                  List.of(
                      new Fault(
                          undoing,
                          undoing == Action.DELETE ? null : right,
                          undoing == Action.ADD ? null : wrong))));
        }
      }
    }
    return trial;
  }

  /** Faults on different arcs, each of a kind drawn at random. */
  private Patient combine(Patient node, List<Patient> singles, int count) {
    List<Fault> faults = new ArrayList<>();
    while (faults.size() < count) {
      Action kind = any(UNDOINGS);
      List<Fault> free =
          singles.stream()
              .map(single -> single.faults().get(0))
              .filter(
                  fault ->
                      fault.undoing() == kind
                          && faults.stream().noneMatch(other -> clash(fault, other)))
              .toList();
      if (!free.isEmpty()) {
        faults.add(any(free));
      }
    }
    return new Patient(node.iri(), node.shape(), node.arcs(), faults);
  }

  private static boolean clash(Fault a, Fault b) {
    return (a.right() != null && a.right().equals(b.right()))
        || (a.wrong() != null && a.wrong().equals(b.wrong()));
  }

  private Patient copy(Patient node, List<Fault> faults) {
    return new Patient("urn:copy:" + copies++, node.shape(), node.arcs(), faults);
  }

  /** The suggestions for each patient that fails. */
  private Map<String, List<Repair>> repairs(List<Patient> patients) {
    Map<String, List<Arc>> broken = new HashMap<>(nodes);
    for (Patient patient : patients) {
      List<Arc> arcs = new ArrayList<>(patient.arcs());
      patient.faults().forEach(fault -> arcs.remove(fault.right()));
      patient.faults().stream().map(Fault::wrong).filter(Objects::nonNull).forEach(arcs::add);
      broken.put(patient.iri(), arcs);
    }
    Path file = bench.work().resolve("faults.kfrost");
    StoreBuilder.build(
        sink -> {
          broken.forEach(
              (node, arcs) ->
                  arcs.forEach(
                      arc ->
                          sink.triple(
                              new Term.Iri(node), new Term.Iri(arc.predicate()), arc.value())));
          return new StoreBuilder.Outcome(0);
        },
        new Naming(List.of(), false),
        StoreBuilder.defaultMemory(),
        file);
    Store store = Store.open(file);
    Map<String, List<Repair>> found = new HashMap<>();
    for (ValidationReport.Cause cause :
        new Validator(schema, store, new StoreGraph(store)).checkSubjects().causes()) {
      cause
          .failures()
          .forEach(
              failure ->
                  found.putIfAbsent(failure.lack().node().full(), failure.repairs().get().ties()));
    }
    return found;
  }

  private static double scoreOf(Patient patient, Repair repair) {
    if (!repair.shape().brief().equals(patient.shape())) {
      return 0;
    }
    List<Fault> left = new ArrayList<>(patient.faults());
    for (Repair.Edit edit : repair.edits()) {
      List<Action> steps =
          edit.action() == Action.CHANGE_BOTH
              ? List.of(Action.DELETE, Action.ADD)
              : List.of(edit.action());
      for (int i = 0; i < edit.count(); i++) {
        for (Action step : steps) {
          if (!left.stream()
              .filter(fault -> undoes(step, edit, fault))
              .findFirst()
              .map(left::remove)
              .orElse(false)) {
            return 0.5;
          }
        }
      }
    }
    return left.isEmpty() ? 1 : 0.5;
  }

  private static boolean undoes(Action step, Repair.Edit edit, Fault fault) {
    if (step != fault.undoing()) {
      return false;
    }
    Arc wrong = fault.wrong();
    return (fault.right() == null || edit.to().predicate().full().equals(fault.right().predicate()))
        && (wrong == null
            || (edit.from().predicate().full().equals(wrong.predicate())
                && edit.from().values().stream()
                    .anyMatch(
                        value ->
                            value
                                .full()
                                .equals(
                                    wrong.value() instanceof Term.Iri iri
                                        ? iri.value()
                                        : Syntax.of(wrong.value())))));
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }
}
