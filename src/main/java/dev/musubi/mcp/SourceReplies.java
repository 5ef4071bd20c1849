package dev.musubi.mcp;

import static dev.musubi.mcp.FactText.sources;
import static dev.musubi.mcp.FactText.term;
import static dev.musubi.mcp.ToolReply.text;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.musubi.format.Terminal;
import dev.musubi.model.DataSchema;
import dev.musubi.model.SourceInfo;
import dev.musubi.model.SparqlOutcome;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sources, their schema and the rows of a query on them, as a model reads them. */
final class SourceReplies {
  /** About so many predicates fit in a reply. The classes share them. */
  private static final int PREDICATE_LINES = 60;

  private static final int FEWEST_PREDICATES = 3;

  private SourceReplies() {}

  /** A class that was asked for by name has all its predicates, and others share the room. */
  static String of(DataSchema schema, boolean isNarrowed) {
    ToolReply reply = new ToolReply().warn(schema.warnings());
    List<DataSchema.ClassOutline> classes = schema.classes();
    if (classes.isEmpty()) {
      return reply.add("No local source has anything to outline.").toString();
    }
    if (classes.size() < schema.total()) {
      reply.incomplete(
          "these are the largest %d of %d classes, so raise limit or give a class"
              .formatted(classes.size(), schema.total()));
    }
    int most = isNarrowed ? Integer.MAX_VALUE : predicatesEach(classes);
    if (classes.stream().anyMatch(type -> type.predicates().size() > most)) {
      reply.incomplete("rarer predicates are left out, so give a class to see all of its own");
    }
    reply.add("Under each class: predicate | its objects | values for each subject | triples");
    for (DataSchema.ClassOutline type : classes) {
      reply.add(
          "\n"
              + (type.iri() == null ? text(type.label()) : term(type.label(), type.iri()))
              + ": "
              + Terminal.count(type.instances(), type.iri() == null ? "node" : "instance")
              + sources(List.of(type.source())));
      type.predicates().stream().limit(most).map(SourceReplies::predicate).forEach(reply::add);
      if (type.predicates().size() > most) {
        reply.add("and " + Terminal.count(type.predicates().size() - most, "more predicate"));
      }
    }
    return reply.toString();
  }

  /** The most predicates that each class can show. What a small class leaves goes to the others. */
  private static int predicatesEach(List<DataSchema.ClassOutline> classes) {
    return IntStream.rangeClosed(FEWEST_PREDICATES, PREDICATE_LINES)
        .filter(
            most ->
                classes.stream()
                        .mapToInt(type -> 1 + Math.min(most, type.predicates().size()))
                        .sum()
                    <= PREDICATE_LINES)
        .max()
        .orElse(FEWEST_PREDICATES);
  }

  private static String predicate(DataSchema.PredicateOutline predicate) {
    String values =
        switch (predicate.cardinality()) {
          case ONE -> "one";
          case UNKNOWN -> "one or many";
          case MANY -> "many";
        };
    return String.join(
        " | ",
        term(predicate.label(), predicate.iri()),
        Stream.concat(
                predicate.targets().stream().map(iri -> "<" + Terminal.safe(iri) + ">"),
                predicate.kinds().stream())
            .collect(joining(", ")),
        values,
        String.valueOf(predicate.triples()));
  }

  static String of(String result, SparqlOutcome outcome, int rows, List<SourceInfo> sources) {
    if (outcome.ending() == SparqlOutcome.Ending.TIMED_OUT) {
      throw new CancellationException("the query timed out; ask for less");
    }
    ToolReply reply = new ToolReply();
    outcome.notes().forEach(reply::incomplete);
    if (outcome.ending() == SparqlOutcome.Ending.CUT) {
      reply.incomplete(
          "there are more than " + Terminal.count(rows, "row") + ", so raise limit or use OFFSET");
    }
    reply.add(
        "Over the local sources"
            + sources(
                sources.stream().filter(one -> one.store() != null).map(SourceInfo::name).toList())
            + ":");
    result.lines().forEach(reply::add);
    return reply.toString();
  }

  static String of(List<SourceInfo> sources, Map<String, String> prefixes) {
    ToolReply reply = new ToolReply();
    for (SourceInfo source : sources) {
      SourceInfo.Store store = source.store();
      reply.add(
          text(source.name())
              + ": "
              + (store == null
                  ? "the endpoint " + requireNonNull(source.endpoint()).url()
                  : "local, " + Terminal.count(store.triples(), "triple")));
    }
    reply.add("\nPrefixes:");
    prefixes.forEach((name, namespace) -> reply.add(term(name + ":", namespace)));
    return reply.toString();
  }
}
