package dev.musubi.question;

import static java.util.Objects.requireNonNull;

import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.question.annotate.Annotations;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.ValueFinder;
import dev.musubi.question.build.GraphBuilder;
import dev.musubi.question.build.Parse;
import dev.musubi.question.run.GraphRunner;
import dev.musubi.question.run.Table;
import dev.musubi.question.run.Things;
import dev.musubi.question.schema.SchemaCache;
import dev.musubi.question.schema.SchemaGraph;
import dev.musubi.question.schema.Survey;
import dev.musubi.rdf.KnownTerms;
import dev.musubi.rdf.SchemaSummary;
import dev.musubi.search.connect.SameAsClosure;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.search.describe.Labels;
import dev.musubi.search.read.Line;
import dev.musubi.search.read.Mention;
import dev.musubi.search.read.MentionFinder;
import dev.musubi.search.read.Respelling;
import dev.musubi.source.Direction;
import dev.musubi.source.SearchContext;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The reading of one question, from its words to a {@link Ballot}. */
final class Inquiry {
  /** So many readings are run at most, and fewer where each costs a request. */
  private static final int MOST_RUNS = 14;

  private static final int MOST_REMOTE_RUNS = 4;

  /** A reading that scores so much below the best that has been run cannot matter. */
  private static final double HOPELESS = 3;

  final Sentence sentence;
  final Query query;
  final Questions questions;
  final SearchContext context;
  final WeightedGraph graph;
  final SameAsClosure twins;
  final Things things;
  final UnknownNames unknown;
  private @Nullable Survey survey;
  private @Nullable Annotations annotations;
  private boolean isOnlyNames;

  /** Whether it only has to show that the line would get a result. */
  private boolean isTrial;

  Inquiry(Sentence sentence, Query query, Questions questions, SearchContext context) {
    this.sentence = sentence;
    this.query = query;
    this.questions = questions;
    this.context = context;
    graph = new WeightedGraph(questions.federation.graph(query, context, Direction.BOTH), context);
    twins = questions.federation.twins(context);
    things = new Things(twins, graph, context);
    unknown = new UnknownNames(sentence, query, context);
  }

  /** An inquiry into another line, which starts from what one has learned. */
  Inquiry(Sentence sentence, Inquiry earlier) {
    this.sentence = sentence;
    query = earlier.query;
    questions = earlier.questions;
    context = earlier.context;
    graph = earlier.graph;
    twins = earlier.twins;
    things = earlier.things;
    survey = earlier.survey;
    isTrial = true;
    unknown = new UnknownNames(sentence, query, context);
  }

  /** Whether the budget lasted until the words had been looked up. */
  boolean isAnnotated() {
    return annotations != null;
  }

  Survey survey() {
    return requireNonNull(survey);
  }

  Annotations annotations() {
    return requireNonNull(annotations);
  }

  /** Whether the line turned out to ask no more than what one named thing is. */
  boolean isOnlyNames() {
    return isOnlyNames;
  }

  /** Whether the line may be a list of names, should it be no question. */
  boolean mayBeList() {
    return LineShape.mayBeList(sentence);
  }

  /**
   * Reads the line as it is typed, and if that gives no result, with its unknown names respelled.
   */
  Ballot read() {
    Ballot ballot = readOnce(List.of());
    if (ballot.winner() == null && isAnnotated() && !isOnlyNames && !mayBeList()) {
      context.untilExceeded(() -> unknown.find(annotations(), ballot));
      if (query.match() == MatchMode.LOOSE
          && !unknown.respellings().isEmpty()
          && context.warnings().isEmpty()) {
        return readOnce(unknown.respellings());
      }
    }
    return ballot;
  }

  Ballot readOnce(List<Respelling> respellings) {
    List<Contender> contenders = new ArrayList<>();
    Ballot[] ballot = {new Ballot(List.of(), one -> one)};
    context.untilExceeded(
        () -> {
          annotations = annotate(respellings);
          isOnlyNames = LineShape.namesOneThing(annotations(), survey());
          if (!isOnlyNames) {
            run(
                GraphBuilder.parse(
                    annotations(), survey(), query, questions.weights, context.budget()),
                contenders);
          }
          ballot[0] = new Ballot(contenders, new Fingerprints(contenders, this));
        });
    if (survey != null && !context.remote().isEmpty() && !context.warnings().isEmpty()) {
      questions.schemas.forget(survey.schema);
    }
    return ballot[0];
  }

  private Annotations annotate(List<Respelling> respellings) {
    Line line = sentence.line;
    SearchContext.Round<SchemaSummary> remote =
        SchemaCache.learn(
            survey == null ? context.remote() : List.of(),
            new NamedClasses(sentence, questions.schemas.taught()),
            context);
    Optional<ValueFinder> values =
        query.in().contains(Target.VALUES)
            ? Optional.of(new ValueFinder(sentence, context))
            : Optional.empty();
    if (survey == null) {
      Labels.anticipateTerms(
          KnownTerms.inverses().entrySet().stream()
              .flatMap(pair -> Stream.of(pair.getKey(), pair.getValue()))
              .sorted()
              .toList(),
          context);
    }
    Set<Target> naming = EnumSet.of(Target.LABELS, Target.IRIS);
    naming.retainAll(query.in());
    List<Mention> mentions =
        naming.isEmpty()
            ? List.of()
            : MentionFinder.find(
                line,
                respellings,
                values.map(ValueFinder::matching).stream().toList(),
                query.withIn(naming),
                graph,
                context);
    if (survey == null) {
      SchemaGraph schema =
          questions.schemas.graph(remote.items(), line.language(), query.languages(), context);
      survey =
          new Survey(
              schema,
              graph,
              questions.federation.classifiers(query),
              things,
              line.lexicon(),
              context);
    }
    return Annotations.of(
        sentence,
        mentions,
        values.map(finder -> finder.spans(survey())).orElse(List.of()),
        survey(),
        graph,
        things);
  }

  private void run(List<Parse> parses, List<Contender> contenders) {
    List<Parse> likeliest =
        parses.stream().limit(context.remote().isEmpty() ? MOST_RUNS : MOST_REMOTE_RUNS).toList();
    List<Runnable> stops =
        context.remote().isEmpty()
            ? List.of()
            : likeliest.stream().skip(1).map(this::runAhead).toList();
    try {
      GraphRunner runner = new GraphRunner(things, graph, survey().schema::isLocal, context);
      double best = Double.NEGATIVE_INFINITY;
      for (Parse parse : likeliest) {
        if (parse.tally().score() < best - HOPELESS) {
          break;
        }
        // A reading with a flaw cannot be the result, so nobody will see its rows.
        Table table =
            isTrial || !parse.flaws().isEmpty()
                ? runner.sample(parse.graph())
                : runner.run(parse.graph());
        Contender contender = Appraiser.appraise(annotations(), survey(), things, parse, table);
        contenders.add(contender);
        best = Math.max(best, Math.min(contender.tally().score(), parse.tally().score()));
      }
    } finally {
      stops.forEach(Runnable::run);
    }
  }

  /** Has a reading's triples fetched while those before it run, and returns what stops that. */
  private Runnable runAhead(Parse parse) {
    SchemaGraph schema = survey().schema;
    return context.runAhead(
        apart -> {
          Inquiry ahead = new Inquiry(sentence, query, questions, apart);
          Table table =
              new GraphRunner(ahead.things, ahead.graph, schema::isLocal, apart)
                  .sample(parse.graph());
          if (parse.focus() >= 0 && !parse.graph().variables().get(parse.focus()).isLiteral()) {
            ahead.graph.loadFans(Appraiser.sample(table, parse.focus()));
          }
        });
  }
}
