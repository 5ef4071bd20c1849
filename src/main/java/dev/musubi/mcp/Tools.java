package dev.musubi.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.Musubi;
import dev.musubi.config.Parameter;
import dev.musubi.config.ServerSettings;
import dev.musubi.mcp.Tool.Argument;
import dev.musubi.mcp.Tool.ValueType;
import dev.musubi.model.BadInputException;
import dev.musubi.model.GraphPath;
import dev.musubi.model.LinkQuery;
import dev.musubi.model.Links;
import dev.musubi.model.PathQuery;
import dev.musubi.model.Query;
import dev.musubi.model.SparqlFormat;
import dev.musubi.model.SparqlQuery;
import dev.musubi.model.Target;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.output.NullOutputStream;
import org.apache.commons.io.output.ThresholdingOutputStream;

/** The tools, none of which changes anything. */
record Tools(Musubi musubi, ServerSettings limits) {
  private static final int ANSWERS = 5;
  private static final int ITEMS = 10;
  private static final int INCOMING = 10;
  private static final int ROWS = 50;
  private static final int MOST = 200;

  private static final List<Argument> READING =
      List.of(
          option(Parameter.SOURCES, ValueType.ARRAY),
          option(Parameter.LANG, ValueType.ARRAY),
          option(Parameter.TIMEOUT, ValueType.STRING));
  private static final List<Argument> WALKING =
      Stream.concat(
              Stream.of(
                  option(Parameter.MAX_DISTANCE, ValueType.INTEGER),
                  option(Parameter.MATCH, ValueType.STRING),
                  option(Parameter.IGNORE, ValueType.ARRAY),
                  option(Parameter.ALLOW, ValueType.ARRAY),
                  option(Parameter.AVOID, ValueType.ARRAY)),
              READING.stream())
          .toList();

  List<Tool> all() {
    return List.of(
        new Tool(
            "ask",
            "Answers one line from the knowledge bases: a name, names with commas between them, or a question."
                + " Names get the facts that connect them. A question gets a result, with how it was read and the total:"
                + " a list, a count, yes or no, the first few by a value, or a least, greatest, sum or mean."
                + " It can follow a few relations, and compare with a number or a date. It declines negation, \"or\","
                + " grouping, arithmetic and what it is unsure of; use schema and sparql for those."
                + " Check that \"Read as\" is what you meant, and never report a guess as the answer.",
            with(
                WALKING,
                required(
                    "q",
                    ValueType.STRING,
                    "The line, such as \"who directed Alien\" or \"Hitchcock, Ridley Scott\"."),
                new Argument(
                    Parameter.ROWS.key(),
                    ValueType.INTEGER,
                    false,
                    "The most rows of a question's result. Default: %d.".formatted(ROWS)),
                limit("answers, or trees of evidence", ANSWERS)),
            this::ask),
        new Tool(
            "search",
            "Gives the smallest trees of facts that connect some keywords. For the most telling ones, use ask.",
            with(
                WALKING,
                required(
                    "q",
                    ValueType.ARRAY,
                    "The keywords, such as [\"Hitchcock\", \"Gladiator\"]. <iri> names an entity."),
                limit("answers", ANSWERS)),
            this::search),
        new Tool(
            "paths",
            "Lists the shortest paths between the matches of two keywords.",
            with(
                WALKING,
                required("from", ValueType.STRING, "The name or <iri> that paths start at."),
                required("to", ValueType.STRING, "The name or <iri> that they end at."),
                new Argument(
                    "directed",
                    ValueType.BOOLEAN,
                    false,
                    "Follow edges only from subject to object."),
                limit("paths", ITEMS)),
            this::paths),
        new Tool(
            "entity",
            "Gives the facts that have one entity as their subject, and what links to it.",
            with(
                READING,
                required(
                    "iri",
                    ValueType.STRING,
                    "Its IRI, a prefixed name, or a name that only it has.")),
            this::entity),
        new Tool(
            "suggest",
            "Lists the entities that a name, or the start of one, may mean, with their IRIs.",
            with(
                READING,
                required("q", ValueType.STRING, "The name, such as \"ridley sc\"."),
                limit("entities", ITEMS)),
            this::suggest),
        new Tool(
            "schema",
            "Lists the classes of the local sources, the largest first, each with its size and the predicates of its"
                + " instances: their IRIs, the class or kind of their objects, and whether they have one value or many."
                + " The predicates that give a class or a name, such as rdf:type and rdfs:label, are left out;"
                + " entity shows which ones the data uses. Read this before you write a query for sparql.",
            with(
                READING,
                new Argument(
                    "class",
                    ValueType.STRING,
                    false,
                    "The IRI, prefixed name or label of one class, to get all its predicates."),
                limit("classes", ITEMS)),
            this::schema),
        new Tool(
            "sparql",
            "Runs a read-only SPARQL 1.1 query over the union of the local sources, without the endpoints. The prefixes that sources lists need no declaring.",
            List.of(
                required("query", ValueType.STRING, "A SELECT, ASK, CONSTRUCT or DESCRIBE query."),
                limit("rows", ROWS)),
            this::sparql),
        new Tool(
            "sources",
            "Lists the knowledge bases that are searched, and the known prefixes.",
            List.of(),
            given ->
                CompletableFuture.completedFuture(
                    SourceReplies.of(musubi.sources(), musubi.prefixes()))));
  }

  private Query options(ToolArguments given, int usualLimit) {
    return given.appliedTo(musubi.query()).withLimit(given.limit(usualLimit, MOST));
  }

  /** One answer more than is shown tells whether there are more. */
  private CompletableFuture<String> ask(ToolArguments given) {
    int limit = given.limit(ANSWERS, MOST);
    Query options = given.appliedTo(musubi.query().withRows(ROWS)).withLimit(limit + 1);
    return then(musubi.askAsync(given.text("q"), options), found -> AnswerReplies.of(found, limit));
  }

  private CompletableFuture<String> search(ToolArguments given) {
    int limit = given.limit(ANSWERS, MOST);
    Query query = given.appliedTo(musubi.query()).withLimit(limit + 1).withKeywords(given.all("q"));
    return then(musubi.searchAsync(query), found -> AnswerReplies.of(found, limit));
  }

  private CompletableFuture<String> suggest(ToolArguments given) {
    int limit = given.limit(ITEMS, MOST);
    Query query =
        given
            .appliedTo(musubi.query())
            .withLimit(MOST + 1)
            .withIn(List.of(Target.LABELS))
            .withKeywords(List.of(given.text("q")));
    return then(
        musubi.suggestAsync(given.text("q"), query), found -> EntityReplies.of(found, limit, MOST));
  }

  private CompletableFuture<String> schema(ToolArguments given) {
    String type = given.textIfGiven("class");
    return then(
        musubi.schemaAsync(type, options(given, ITEMS)),
        schema -> SourceReplies.of(schema, type != null));
  }

  private CompletableFuture<String> paths(ToolArguments given) {
    Query query = options(given, ITEMS).withKeywords(List.of(given.text("from"), given.text("to")));
    List<GraphPath> paths = new CopyOnWriteArrayList<>();
    return then(
        musubi.pathsAsync(
            PathQuery.of(query).withLimit(query.limit()).withDirected(given.flag("directed")),
            paths::add),
        summary -> AnswerReplies.of(paths, summary));
  }

  private CompletableFuture<String> entity(ToolArguments given) {
    Query query = given.appliedTo(musubi.query());
    String iri = musubi.identify(given.text("iri"), query);
    Links links = musubi.links(LinkQuery.of(iri).withPage(0, INCOMING), query);
    return then(
        musubi.entityAsync(iri, query),
        found ->
            EntityReplies.of(
                found.orElseThrow(
                    () -> new BadInputException("no source mentions " + iri + "; try suggest")),
                links));
  }

  private CompletableFuture<String> sparql(ToolArguments given) {
    int rows = Math.min(given.limit(ROWS, MOST), limits.sparqlMaxRows());
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    // What cannot fit the reply is dropped as it comes. A character takes at most three bytes.
    OutputStream out =
        new ThresholdingOutputStream(
            4 * ToolReply.MOST_CHARACTERS,
            null,
            stream -> kept.size() > stream.getThreshold() ? NullOutputStream.INSTANCE : kept);
    SparqlQuery query =
        SparqlQuery.of(given.text("query"))
            .withFormats(SparqlFormat.TSV, SparqlFormat.NTRIPLES)
            .withMaxRows(rows)
            .withTimeout(limits.sparqlTimeout());
    return then(
        musubi.sparqlAsync(query, out),
        outcome -> SourceReplies.of(kept.toString(UTF_8), outcome, rows, musubi.sources()));
  }

  /** As {@code thenApply}, but cancelling the result cancels the work too. */
  private static <T> CompletableFuture<String> then(
      CompletableFuture<T> work, Function<T, String> text) {
    CompletableFuture<String> result = work.thenApply(text);
    var unused = result.whenComplete((done, failure) -> work.cancel(false));
    return result;
  }

  private static List<Argument> with(List<Argument> options, Argument... own) {
    return Stream.concat(Stream.of(own), options.stream()).toList();
  }

  private static Argument required(String name, ValueType type, String description) {
    return new Argument(name, type, true, description);
  }

  private static Argument limit(String things, int usual) {
    return new Argument(
        "limit",
        ValueType.INTEGER,
        false,
        "The most %s, up to %d. Default: %d.".formatted(things, MOST, usual));
  }

  private static Argument option(Parameter parameter, ValueType type) {
    return new Argument(parameter.key(), type, false, parameter.description());
  }
}
