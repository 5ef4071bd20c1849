package dev.musubi.question;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.musubi.engine.Engine;
import dev.musubi.eval.EvaluationReport.Verdict;
import dev.musubi.eval.Judgement;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.Result;
import dev.musubi.model.Setup;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.schema.SchemaCache;
import dev.musubi.question.score.Feature;
import dev.musubi.question.score.Weights;
import dev.musubi.search.read.Line;
import dev.musubi.source.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Some data with judged questions about it, which the trainer puts to it under any weights. */
public final class KnowledgeBase implements AutoCloseable {
  /** The name of the set that it is reported in. */
  public final String set;

  public final String name;
  private final Engine engine;
  private final List<Judgement> judgements = new ArrayList<>();
  private final SchemaCache schemas = new SchemaCache(Map.of());

  private KnowledgeBase(String set, String name, Setup setup, List<Path> files) {
    this.set = set;
    this.name = name;
    engine = Engine.open(setup);
    files.forEach(file -> judgements.addAll(Judgement.read(file)));
  }

  /**
   * Opens a folder with a file {@code graph.*} and its {@code questions.tsv}, or a configuration
   * with the files in the folder {@code questions} beside it.
   */
  public static KnowledgeBase open(Path path) throws IOException {
    String name = path.getFileName().toString();
    if (Files.isDirectory(path)) {
      List<String> graph = files(path, "graph\\..*").stream().map(Path::toString).toList();
      String set = path.toAbsolutePath().getParent().getFileName().toString();
      return new KnowledgeBase(set, name, Setup.ofData(graph), files(path, "questions\\.tsv"));
    }
    return new KnowledgeBase(
        name, name, Setup.ofConfig(path), files(path.resolveSibling("questions"), ".*\\.tsv"));
  }

  private static List<Path> files(Path folder, String pattern) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(file -> file.getFileName().toString().matches(pattern)).sorted().toList();
    }
  }

  public List<Example> ask(Weights weights) {
    Questions questions = new Questions(engine.federation(), schemas, weights);
    return judgements.parallelStream().map(judgement -> ask(judgement, questions)).toList();
  }

  private Example ask(Judgement judgement, Questions questions) {
    Query query = engine.settings().defaults().withMatch(MatchMode.LOOSE).withRows(Query.MAX_ROWS);
    Line line = Line.of(judgement.line());
    Inquiry inquiry =
        new Inquiry(
            new Sentence(line),
            query,
            questions,
            engine.federation().context(query, Budget.unlimited()));
    Ballot ballot =
        line.kind() == Line.Kind.CONNECTION ? new Ballot(List.of(), one -> one) : inquiry.read();
    List<Double> gains =
        ballot.contenders.stream().map(one -> gain(judgement, one, inquiry)).toList();
    double most = gains.stream().mapToDouble(gain -> gain).max().orElse(0);
    List<Boolean> right = gains.stream().map(gain -> gain > 0 && gain >= 0.8 * most).toList();
    Ballot.Outcome leader = ballot.leader();
    boolean isRight = leader != null && gains.get(ballot.contenders.indexOf(leader.best())) >= 0.5;
    StringBuilder account = new StringBuilder(name + ": " + judgement.line());
    for (int i = 0; i < ballot.contenders.size(); i++) {
      if (i == 0 || (i == right.indexOf(true))) {
        account.append(describe(ballot.contenders.get(i), right.get(i), inquiry));
      }
    }
    return new Example(
        judgement.kind(),
        ballot.contenders.stream().map(one -> one.tally().amounts()).toList(),
        right,
        leader == null || leader.isEmpty()
            ? List.of()
            : List.<double[]>of(leader.evidence().amounts()),
        isRight,
        ballot.winner() == null ? Verdict.DECLINED : isRight ? Verdict.RIGHT : Verdict.WRONG,
        account.toString());
  }

  /**
   * From 0 to 1, how right a reading's result is. Lists of entities are often partial, so they get
   * F1.
   */
  private static double gain(Judgement judgement, Contender contender, Inquiry inquiry) {
    if (judgement.entities().isEmpty()) {
      Result result = new ResultWriter(inquiry, contender).write(contender.table().rows(), 0);
      return judgement.hasRightCells().test(result) ? 1 : 0;
    }
    IntList nodes =
        IntArrayList.toList(
            judgement.entities().stream().mapToInt(inquiry.context.numbering()::number));
    inquiry.things.load(nodes);
    Set<Integer> right = nodes.intStream().map(inquiry.things::of).boxed().collect(toSet());
    int focus = contender.parse().focus();
    Set<Integer> given =
        focus < 0 || contender.table().figure() != null
            ? Set.of()
            : contender.table().valuesOf(focus);
    return 2.0 * given.stream().filter(right::contains).count() / (given.size() + right.size());
  }

  @SuppressWarnings("EnumOrdinal") // amounts are by ordinal
  private static String describe(Contender contender, boolean isRight, Inquiry inquiry) {
    double[] amounts = contender.tally().amounts();
    return String.format(
        Locale.ROOT,
        "\n  %s %.1f %s (%d rows) %s\n      %s",
        isRight ? "right" : "wrong",
        contender.tally().score(),
        contender.parse().graph(),
        contender.table().rows().size(),
        contender.flaws().stream()
            .map(flaw -> flaw.reason() + inquiry.sentence.texts(flaw.tokens()))
            .collect(joining(" ")),
        Arrays.stream(Feature.values())
            .filter(feature -> amounts[feature.ordinal()] != 0 && feature.prior != 0)
            .map(Feature::key)
            .collect(joining(" ")));
  }

  @Override
  public void close() {
    engine.close();
  }
}
