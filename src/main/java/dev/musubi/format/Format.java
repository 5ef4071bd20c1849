package dev.musubi.format;

import dev.musubi.model.Answer;
import dev.musubi.model.Query;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import dev.musubi.rdf.PrefixTable;
import java.util.Map;
import java.util.stream.Stream;

/** The forms that a search's result can take. */
public enum Format {
  JSON("application/json"),
  TEXT("text/plain"),
  TURTLE("text/turtle"),
  JSONLD("application/ld+json"),
  DOT("text/vnd.graphviz"),
  SPARQL("application/sparql-query"),
  CSV("text/csv");

  private static final int SCREENFUL = 20;

  private final String mediaType;

  Format(String mediaType) {
    this.mediaType = mediaType;
  }

  public String mediaType() {
    return mediaType;
  }

  /** A federation's defaults as they suit this format: text shows only a screenful of rows. */
  public Query suit(Query defaults) {
    return this == TEXT ? defaults.withRows(Math.min(defaults.rows(), SCREENFUL)) : defaults;
  }

  /** Writes a result with the built-in prefixes alone. */
  public String write(SearchResult result) {
    return write(result, Map.of(), Palette.PLAIN);
  }

  /** Writes a result. Text shortens IRIs by the prefixes given, and by the built-in ones. */
  public String write(SearchResult result, Map<String, String> prefixes, Palette palette) {
    return switch (this) {
      case JSON -> Json.pretty(result);
      case TEXT -> text(result, PrefixTable.ofMap(prefixes), palette);
      case TURTLE -> AnswerRdf.turtle(withFactsDrawn(result));
      case JSONLD -> AnswerRdf.jsonLd(withFactsDrawn(result));
      case DOT -> Dot.of(withFactsDrawn(result));
      case SPARQL -> queries(result);
      case CSV -> AnswerCsv.of(withFactsDrawn(result));
    };
  }

  private static String text(SearchResult found, PrefixTable prefixes, Palette palette) {
    if (found.result() != null) {
      return ResultText.of(found, found.result(), prefixes, palette);
    }
    return found.declined() != null
        ? ResultText.of(found, found.declined(), prefixes, palette)
        : TreeText.of(withFactsDrawn(found), prefixes, palette);
  }

  /** What a comment calls each of the answers. */
  static String answerWord(SearchResult found) {
    return found.declined() == null ? "Answer" : "Guess";
  }

  /** The result with each answer's facts as part of its tree. */
  private static SearchResult withFactsDrawn(SearchResult result) {
    return new SearchResult(
        result.keywords(),
        result.answers().stream().map(Format::withFactsDrawn).toList(),
        result.complete(),
        result.warnings(),
        result.hint(),
        result.stats(),
        result.readings(),
        result.result(),
        result.declined());
  }

  private static Answer withFactsDrawn(Answer answer) {
    Answer.Facts facts = answer.facts();
    return facts == null
        ? answer
        : new Answer(
            answer.score(),
            answer.matches(),
            Stream.concat(answer.nodes().stream(), facts.nodes().stream()).toList(),
            facts.edges(),
            answer.sparql(),
            answer.relevance(),
            answer.reading(),
            answer.focus(),
            answer.shape(),
            null,
            answer.caption(),
            answer.shapeCaption());
  }

  /** The query of a question's result, or else each answer's, with a comment before it. */
  private static String queries(SearchResult result) {
    Result whole = result.result();
    if (whole != null) {
      // SPARQL reads a backslash and "u000A" as the end of the line, even in a comment.
      String meaning = Terminal.safe(whole.meaning()).replace('\\', ' ');
      return "# " + meaning + "\n" + whole.sparql().stripTrailing() + "\n";
    }
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < result.answers().size(); i++) {
      out.append("# ").append(answerWord(result)).append(' ').append(i + 1).append('\n');
      out.append(result.answers().get(i).sparql()).append('\n');
    }
    return out.toString();
  }
}
