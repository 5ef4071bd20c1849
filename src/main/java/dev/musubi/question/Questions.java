package dev.musubi.question;

import dev.musubi.model.Answer;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.Rank;
import dev.musubi.model.SearchResult;
import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.build.Flaw;
import dev.musubi.question.build.Parse;
import dev.musubi.question.schema.SchemaCache;
import dev.musubi.question.score.Weights;
import dev.musubi.rdf.PathStep;
import dev.musubi.search.Federation;
import dev.musubi.search.LineSearch;
import dev.musubi.search.read.Line;
import dev.musubi.source.SearchContext;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Answers the lines put to one federation: a question with a result, and a list of names with
 * trees.
 */
public final class Questions {
  final Federation federation;
  final SchemaCache schemas;
  final Weights weights;

  /**
   * Questions with the weights that come with Musubi.
   *
   * @param taught the class, predicate or path that each of a data owner's phrases stands for
   */
  public Questions(Federation federation, Map<String, List<PathStep>> taught) {
    this(federation, new SchemaCache(taught), Weights.fitted());
  }

  Questions(Federation federation, SchemaCache schemas, Weights weights) {
    this.federation = federation;
    this.schemas = schemas;
    this.weights = weights;
  }

  /** Answers a line, and tells {@code soFar}, unless it is null, of the best trees as they come. */
  public SearchResult ask(
      String text, Query given, SearchContext context, @Nullable Consumer<List<Answer>> soFar) {
    Query query = given.withMatch(given.matchOr(MatchMode.LOOSE));
    Line line = Line.of(text);
    if (line.kind() == Line.Kind.CONNECTION || LineShape.isPlainlyNames(line)) {
      return LineSearch.run(line, query, federation, context, soFar);
    }
    // The comma of "Ann Lee, employer" would keep the noun from its owner.
    Sentence sentence = new Sentence(line.isList() ? line.asOnePart() : line);
    Inquiry inquiry = new Inquiry(sentence, query, this, context);
    Ballot ballot = inquiry.read();
    Ballot.Outcome winner = ballot.winner();
    if (inquiry.isOnlyNames()
        || (winner == null
            ? inquiry.mayBeList() && !needsItsOperator(sentence, ballot)
            : LineShape.isListMisread(inquiry.annotations(), winner.best()))) {
      return LineSearch.run(line, query, federation, context, soFar);
    }
    ResponseWriter writer = new ResponseWriter(inquiry, ballot);
    if (query.rank().equals(Optional.of(Rank.SCORE))) {
      return writer.byScore();
    }
    return (inquiry.isAnnotated() ? Occasion.answer(inquiry) : Optional.<SearchResult>empty())
        .orElseGet(writer::write);
  }

  /**
   * Whether the likeliest reading has an operator and no name, or leaves a "not" out of what it
   * says of a class. A search for its other words would only seem to answer it.
   */
  private static boolean needsItsOperator(Sentence sentence, Ballot ballot) {
    if (ballot.contenders.isEmpty() || sentence.operators.stream().allMatch(Operator::isBare)) {
      return false;
    }
    Contender best = ballot.contenders.get(0);
    return best.parse().uses().stream().noneMatch(Parse.Given.class::isInstance)
        || (best.parse().uses().stream().anyMatch(Parse.OfClass.class::isInstance)
            && best.flaws().stream().anyMatch(flaw -> flaw.reason().equals(Flaw.NEGATION)));
  }
}
