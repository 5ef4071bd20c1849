package dev.musubi.question;

import static java.util.stream.Collectors.joining;

import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.graph.Head;
import dev.musubi.question.graph.Variable;
import dev.musubi.question.run.Table;
import dev.musubi.rdf.Qualifier;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.ValueKind;
import dev.musubi.rdf.WrittenPattern;
import dev.musubi.search.read.Line;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.Source;
import dev.musubi.text.Languages;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Answers "when did Ann receive the medal", where the date is said of the edge between two named
 * things, and not of either of them. The line is read without its "when". If the answer to that is
 * yes, the dates are those among the edge's qualifiers.
 */
final class Occasion {
  private final Inquiry inquiry;
  private final Ballot ballot;

  private final Table.Support triple;

  private Occasion(Inquiry inquiry, Ballot ballot, Contender contender) {
    this.inquiry = inquiry;
    this.ballot = ballot;

    triple = contender.table().support(contender.table().rows().get(0)).get(0);
  }

  /** The response to a line that has been annotated, if it is such a question and has a date. */
  static Optional<SearchResult> answer(Inquiry asked) {
    Sentence sentence = asked.sentence;
    List<Occasion> found = new ArrayList<>(1);
    if (sentence.asking == 0 && sentence.asksWith("when") && sentence.phrases.is("auxiliary", 1)) {
      asked.context.untilExceeded(
          () -> {
            if (namesDatedEdge(asked)) {
              read(asked).ifPresent(found::add);
            }
          });
    }
    return found.stream().findFirst().flatMap(Occasion::response);
  }

  /**
   * Whether a local edge between any of the names has a date, since otherwise this reading cannot
   * succeed.
   */
  private static boolean namesDatedEdge(Inquiry asked) {
    int[] named =
        asked.annotations().spans().stream()
            .flatMapToInt(
                span ->
                    span instanceof Span.Entity entity
                        ? entity.nodes().intStream()
                        : IntStream.empty())
            .distinct()
            .toArray();
    EdgeRule rule = asked.graph.unweighted().filter().rule();
    List<Qualifier> dates = new ArrayList<>();
    asked
        .context
        .ask(
            asked.context.local(),
            (source, scope) -> source.linksBetween(named, named, rule, scope))
        .forEach((source, link) -> dates.addAll(dates(source, link, asked)));
    return !dates.isEmpty();
  }

  private static List<Qualifier> dates(Source source, Source.Link link, Inquiry inquiry) {
    return source
        .qualifiers(
            List.of(new Source.Fact(link.subject(), link.predicate(), link.object(), null)),
            new Languages(inquiry.query.languages()))
        .get(0)
        .stream()
        .filter(
            one ->
                one.value() instanceof Term.Literal literal
                    && Set.of(ValueKind.DATE, ValueKind.YEAR).contains(ValueKind.of(literal)))
        .toList();
  }

  private static Optional<Occasion> read(Inquiry asked) {
    Line line = asked.sentence.line;
    Inquiry whether = new Inquiry(new Sentence(Line.of(line.text(1, line.tokens().size()))), asked);
    Ballot ballot = whether.readOnce(List.of());
    return Optional.ofNullable(ballot.winner())
        .map(Ballot.Outcome::best)
        .filter(
            best ->
                best.parse().graph().head() instanceof Head.YesOrNo
                    && best.parse().graph().edges().size() == 1
                    && best.parse().graph().variables().stream().allMatch(Variable::isNamed)
                    && !best.table().rows().isEmpty())
        .map(best -> new Occasion(whether, ballot, best));
  }

  private Optional<SearchResult> response() {
    boolean isForward = triple.step().forward();
    Source.Link link =
        new Source.Link(
            isForward ? triple.from() : triple.to(),
            triple.step().predicate(),
            isForward ? triple.to() : triple.from());
    List<Qualifier> dates =
        inquiry.context.local().stream()
            .flatMap(source -> dates(source, link, inquiry).stream())
            .distinct()
            .toList();
    SearchResult yes = new ResponseWriter(inquiry, ballot).write();
    Result whether = yes.result();
    if (dates.isEmpty() || whether == null) {
      return Optional.empty();
    }
    List<List<Result.@Nullable Cell>> rows = new ArrayList<>();
    for (Qualifier date : dates.subList(0, Math.min(dates.size(), inquiry.query.rows()))) {
      rows.add(
          List.of(
              new Result.Cell(date.predicate(), date.label(), null, null),
              ResultWriter.cell((Term.Literal) date.value())));
    }
    Result when =
        new Result(
            Result.Kind.LIST,
            whether.meaning().replaceFirst("^whether", "the dates given for the fact that"),
            whether.certainty(),
            dates.size(),
            List.of(new Result.Column("qualifier", false), new Result.Column("date", true)),
            rows,
            sparql(link, dates));
    return Optional.of(
        new SearchResult(
            yes.keywords(),
            yes.answers(),
            yes.complete(),
            yes.warnings(),
            yes.hint(),
            yes.stats(),
            yes.readings(),
            when,
            null));
  }

  private String sparql(Source.Link link, List<Qualifier> dates) {
    String subject = Syntax.iri(inquiry.context.numbering().key(link.subject()));
    String object = Syntax.iri(inquiry.context.numbering().key(link.object()));
    return "SELECT DISTINCT ?qualifier ?date WHERE {\n  VALUES ?qualifier { %s }\n  %s\n}\n"
        .formatted(
            dates.stream()
                .map(date -> Syntax.iri(date.predicate()))
                .distinct()
                .collect(joining(" ")),
            WrittenPattern.anyOf(
                inquiry.context.local().stream()
                    .flatMap(source -> source.patterns(link.predicate()).stream())
                    .map(pattern -> pattern.between(subject, object + " ; ?qualifier ?date"))
                    .toList()));
  }
}
