package dev.musubi.question.train;

import dev.musubi.eval.EvaluationReport.Verdict;
import dev.musubi.question.Example;
import dev.musubi.question.KnowledgeBase;
import dev.musubi.question.score.Weights;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * Fits the weights that score a question's readings, and reports how they do on knowledge bases
 * that they were not fitted to. {@code benchmarks/train} runs it.
 */
public final class Trainer {
  private static final int FOLDS = 5;

  private final List<KnowledgeBase> all;

  /** What each knowledge base gave under the priors, which is the same for every fold. */
  private final Map<KnowledgeBase, List<Example>> underPriors;

  Trainer(List<KnowledgeBase> all) {
    this.all = all;
    underPriors = ask(all, new Weights(Regression.priorRank(), Regression.priorTrust()));
  }

  /**
   * Takes the file to write the weights to, one to list every question in, and the knowledge bases.
   */
  public static void main(String[] arguments) throws IOException {
    List<KnowledgeBase> all = new ArrayList<>();
    try {
      for (String path : Arrays.asList(arguments).subList(2, arguments.length)) {
        all.add(KnowledgeBase.open(Path.of(path)));
      }
      Trainer trainer = new Trainer(all);
      Files.writeString(Path.of(arguments[0]), trainer.fit(all).toString());
      Map<KnowledgeBase, List<Example>> leftOut = trainer.leftOut();
      System.out.print(report(leftOut));
      Files.write(
          Path.of(arguments[1]),
          all.stream()
              .flatMap(base -> leftOut.get(base).stream())
              .map(one -> one.verdict() + " " + one.kind() + " " + one.account())
              .toList());
    } finally {
      all.forEach(KnowledgeBase::close);
    }
  }

  /**
   * The weights choose which readings are run, so the questions are asked again once they are
   * fitted.
   */
  Weights fit(List<KnowledgeBase> some) {
    double[] rank =
        Regression.rank(some.stream().flatMap(base -> underPriors.get(base).stream()).toList());
    List<Example> again =
        ask(some, new Weights(rank, Regression.priorTrust())).values().stream()
            .flatMap(List::stream)
            .toList();
    return new Weights(rank, Regression.trust(again));
  }

  /** What each knowledge base gives under weights that were fitted to the other folds. */
  private Map<KnowledgeBase, List<Example>> leftOut() {
    Map<KnowledgeBase, List<Example>> found = new LinkedHashMap<>();
    for (int i = 0; i < Math.min(FOLDS, all.size()); i++) {
      int fold = i;
      List<KnowledgeBase> own =
          all.stream().filter(base -> all.indexOf(base) % FOLDS == fold).toList();
      found.putAll(ask(own, fit(all.stream().filter(base -> !own.contains(base)).toList())));
    }
    return found;
  }

  private static Map<KnowledgeBase, List<Example>> ask(List<KnowledgeBase> some, Weights weights) {
    Map<KnowledgeBase, List<Example>> found = new LinkedHashMap<>();
    some.forEach(base -> found.put(base, base.ask(weights)));
    return found;
  }

  private static String report(Map<KnowledgeBase, List<Example>> examples) {
    Map<String, List<Verdict>> byKind = new TreeMap<>();
    examples.forEach(
        (base, own) -> {
          for (Example one : own) {
            for (String key : List.of(base.set + ", all", base.set + ": " + one.kind())) {
              byKind.computeIfAbsent(key, unused -> new ArrayList<>()).add(one.verdict());
            }
          }
        });
    StringBuilder out =
        new StringBuilder(
            String.format("%-32s %8s %8s %8s\n", "Left out", "right", "declined", "wrong"));
    byKind.forEach(
        (key, verdicts) -> {
          out.append(String.format("%-32s", key));
          for (Verdict verdict : Verdict.values()) {
            out.append(
                String.format(
                    Locale.ROOT, " %8d", verdicts.stream().filter(verdict::equals).count()));
          }
          out.append('\n');
        });
    return out.toString();
  }
}
