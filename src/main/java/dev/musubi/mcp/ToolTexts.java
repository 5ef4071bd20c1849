package dev.musubi.mcp;

import static dev.musubi.mcp.ToolReply.text;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.musubi.format.Json;
import dev.musubi.format.ResultText;
import dev.musubi.format.Terminal;
import dev.musubi.model.Answer;
import dev.musubi.model.DataSchema;
import dev.musubi.model.Declined;
import dev.musubi.model.Edge;
import dev.musubi.model.Entity;
import dev.musubi.model.EntitySummary;
import dev.musubi.model.GraphPath;
import dev.musubi.model.Links;
import dev.musubi.model.Match;
import dev.musubi.model.Node;
import dev.musubi.model.PathSummary;
import dev.musubi.model.Reading;
import dev.musubi.model.Result;
import dev.musubi.model.SearchResult;
import dev.musubi.model.SourceInfo;
import dev.musubi.model.SparqlOutcome;
import dev.musubi.model.Suggestions;
import dev.musubi.model.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Results as a model reads them: a fact a line, each with its IRIs and its source. */
final class ToolTexts {
  private static final int MOST_GUESSES = 3;
  private static final int LONGEST_SENTENCES = 1_500;

  /** About so many predicates fit in a reply. The classes share them. */
  private static final int PREDICATE_LINES = 60;

  private static final int FEWEST_PREDICATES = 3;

  private ToolTexts() {}

  static String of(SearchResult found, int limit) {
    ToolReply reply = new ToolReply().warn(found.warnings());
    if (found.result() != null) {
      addResult(found, found.result(), limit, reply);
    } else if (found.declined() != null) {
      addRefusal(found, found.declined(), limit, reply);
    } else {
      if (found.answers().isEmpty() || found.hint() != null) {
        reply.add(
            (found.answers().isEmpty() ? "No answers. " : "")
                + text(Objects.toString(found.hint(), "")));
      }
      trees("Answer", found).stream().limit(limit).forEach(reply::add);
      if (found.answers().size() > limit) {
        reply.incomplete("these are the first " + limit + " of more answers, so raise limit");
      }
    }
    return reply.toString();
  }

  private static void addResult(SearchResult found, Result result, int limit, ToolReply reply) {
    if (found.hint() != null) {
      reply.add(text(found.hint()));
    }
    reply.add("Read as: " + sentences(result.meaning()));
    reply.add("Result: " + text(ResultText.figure(result, found.complete())));
    if (result.kind() == Result.Kind.LIST && !result.rows().isEmpty()) {
      addRows(result, found.complete(), reply);
    }
    // A reply that has no room for all of the evidence still holds the whole result.
    String heading = "\nThe evidence below is for single matches, and may not cover all.";
    for (String tree : trees("Evidence", found).stream().limit(limit).toList()) {
      if (heading.length() + tree.length() + 1 >= reply.room()) {
        break;
      }
      reply.add(heading.isEmpty() ? tree : heading + "\n" + tree);
      heading = "";
    }
  }

  private static void addRows(Result result, boolean isComplete, ToolReply reply) {
    reply.add(
        result.columns().stream()
            .map(column -> text(column.label()) + (column.asked() ? "" : " (context)"))
            .collect(joining(" | ", "\n", "")));
    int shown = 0;
    for (List<Result.@Nullable Cell> row : result.rows()) {
      String line = row.stream().map(ToolTexts::cell).collect(joining(" | "));
      if (line.length() >= reply.room()) {
        break;
      }
      reply.add(line);
      shown++;
    }
    if (shown < result.total()) {
      reply.incomplete(
          String.format(
              Locale.ROOT,
              "these are the first %,d of %s, %s",
              shown,
              ResultText.figure(result, isComplete),
              shown < result.rows().size()
                  ? "and no more fit, so narrow the question or use sparql"
                  : "so raise rows for more"));
    }
  }

  private static String cell(Result.@Nullable Cell cell) {
    if (cell == null) {
      return "-";
    }
    return cell.iri() != null ? term(cell.text(), cell.iri()) : literal(cell.text());
  }

  private static void addRefusal(
      SearchResult found, Declined declined, int limit, ToolReply reply) {
    reply
        .declined()
        .add("No result. " + sentences(Objects.toString(found.hint(), declined.message())));
    declined.tryInstead().forEach(line -> reply.add("Try: " + text(line)));
    reply.add("For the local sources, you can also read schema and write the query for sparql.");
    if (!found.answers().isEmpty()) {
      reply.add("\n" + ResultText.caveat(declined));
      trees("Guess", found).stream().limit(Math.min(limit, MOST_GUESSES)).forEach(reply::add);
    }
  }

  /** The lines of each answer, under a numbered heading. */
  private static List<String> trees(String heading, SearchResult result) {
    List<Reading> readings = Objects.requireNonNullElse(result.readings(), List.of());
    List<String> trees = new ArrayList<>();
    for (Answer answer : result.answers()) {
      List<String> lines = new ArrayList<>();
      Answer.Facts facts = result.result() == null ? answer.facts() : null;
      List<Node> nodes =
          Stream.concat(
                  answer.nodes().stream(), facts == null ? Stream.of() : facts.nodes().stream())
              .toList();
      lines.add(
          "\n"
              + heading
              + " "
              + (trees.size() + 1)
              + (answer.focus() == null ? "" : ": " + node(answer.focus(), nodes)));
      Integer reading = answer.reading();
      if (reading != null && !readings.get(reading).unused().isEmpty()) {
        lines.add("Words not used: " + text(String.join(", ", readings.get(reading).unused())));
      }
      answer.matches().forEach(match -> lines.addAll(match(match, answer)));
      (facts == null ? answer.edges() : facts.edges())
          .forEach(edge -> lines.add(fact(edge, nodes)));
      if (facts != null) {
        facts
            .values()
            .forEach(value -> lines.add(node(nodes.get(0).iri(), nodes) + " | " + fact(value)));
      }
      trees.add(String.join("\n", lines));
    }
    return trees;
  }

  /** What a match adds to the edges: a literal, a class, or an entity that is on no edge. */
  private static List<String> match(Match match, Answer answer) {
    Node node = find(match.iri(), answer.nodes());
    String subject = term(node.label(), node.iri());
    String sources = sources(node.sources());
    if (match.term() != null && match.value() != null) {
      return match.values().stream()
          .map(value -> subject + " | " + term(match) + " | " + literal(value) + sources)
          .toList();
    }
    if (match.term() != null && match.in() == Target.CLASSES) {
      return List.of(subject + " | is a | " + term(match) + sources);
    }
    return match.term() == null && answer.edges().isEmpty()
        ? List.of(subject + sources)
        : List.of();
  }

  static String of(List<GraphPath> paths, PathSummary summary) {
    ToolReply reply = new ToolReply().warn(summary.warnings());
    if (paths.isEmpty()) {
      reply.add("No paths. " + text(Objects.toString(summary.hint(), "")));
    }
    int number = 0;
    for (GraphPath path : paths) {
      reply.add(
          "\nPath "
              + ++number
              + path.edges().stream()
                  .map(edge -> "\n" + fact(edge, path.nodes()))
                  .collect(joining()));
    }
    return reply.toString();
  }

  static String of(Entity entity, Links links) {
    ToolReply reply = new ToolReply().warn(entity.warnings());
    if (entity.omitted() > 0) {
      reply.incomplete(
          Terminal.count(entity.omitted(), "more fact") + " left out, which sparql can list");
    }
    reply.add(
        term(entity.label(), entity.iri()) + sources(entity.sources()) + " is the subject of:");
    List<Links.Group> incoming =
        links.groups().stream().filter(group -> !group.outgoing()).toList();
    if (entity.warnings().isEmpty()) {
      reply.warn(links.warnings());
    }
    // A long list of facts must not crowd out the links.
    int kept = incoming.isEmpty() ? 0 : reply.room() / 3;
    for (Entity.Fact fact : entity.facts()) {
      if (kept > 0 && reply.room() - fact(fact).length() < kept) {
        reply.incomplete("further facts did not fit, which sparql can list");
        break;
      }
      reply.add(fact(fact));
    }
    addIncoming(incoming, reply);
    return reply.toString();
  }

  private static void addIncoming(List<Links.Group> groups, ToolReply reply) {
    if (!groups.isEmpty()) {
      reply.add("\nIt is the object of:");
    }
    for (Links.Group group : groups) {
      String predicate = term(group.label(), group.predicate());
      group
          .nodes()
          .forEach(
              node ->
                  reply.add(
                      term(node.label(), node.iri())
                          + " | "
                          + predicate
                          + sources(List.of(group.source()))));
      if (group.count() > group.nodes().size()) {
        reply.add(
            "These are the first %d of %d for %s."
                .formatted(group.nodes().size(), group.count(), predicate));
      }
    }
    if (groups.stream().anyMatch(group -> group.count() > group.nodes().size())) {
      reply.incomplete("some links to it are only counted, and ask or sparql can list them");
    }
  }

  private static String fact(Entity.Fact fact) {
    String object =
        fact.object() != null
            ? term(fact.value(), fact.object())
            : literal(fact.value()) + (fact.language() == null ? "" : "@" + text(fact.language()));
    return term(fact.label(), fact.predicate())
        + " | "
        + object
        + qualifiers(fact.qualifiers())
        + sources(List.of(fact.source()));
  }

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
      type.predicates().stream().limit(most).map(ToolTexts::predicate).forEach(reply::add);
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

  /** The first few entities, and how many there are, which is counted up to {@code most}. */
  static String of(Suggestions found, int limit, int most) {
    ToolReply reply = new ToolReply().warn(found.warnings());
    if (found.suggestions().isEmpty()) {
      reply.add("No name starts like that. ask forgives more.");
    }
    int count = found.suggestions().size();
    if (count > limit) {
      reply.incomplete(
          "these are the first %d of %s, so raise limit or give more of the name"
              .formatted(limit, count > most ? "over " + most : count));
    }
    for (EntitySummary one : found.suggestions().subList(0, Math.min(limit, count))) {
      reply.add(
          term(one.label(), one.iri())
              + (one.description().isEmpty() ? "" : " (" + text(one.description()) + ")")
              + sources(one.sources()));
    }
    return reply.toString();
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

  private static String fact(Edge edge, List<Node> nodes) {
    return node(edge.subject(), nodes)
        + " | "
        + term(edge.label(), edge.predicate())
        + " | "
        + node(edge.object(), nodes)
        + qualifiers(edge.qualifiers())
        + sources(List.of(edge.source()));
  }

  private static String term(Match match) {
    return term(requireNonNull(match.termLabel()), requireNonNull(match.term()));
  }

  private static String qualifiers(@Nullable List<String> all) {
    return all == null ? "" : " (" + text(String.join("; ", all)) + ")";
  }

  private static Node find(String iri, List<Node> nodes) {
    return nodes.stream().filter(node -> node.iri().equals(iri)).findFirst().orElseThrow();
  }

  private static String node(String iri, List<Node> nodes) {
    return term(find(iri, nodes).label(), iri);
  }

  private static String term(String label, String iri) {
    return text(label) + " <" + Terminal.safe(iri) + ">";
  }

  /** Musubi's own sentences, which may be longer than a label. */
  private static String sentences(String text) {
    return StringUtils.abbreviate(Terminal.safe(text), LONGEST_SENTENCES);
  }

  private static String literal(String value) {
    return Json.compact(text(value));
  }

  private static String sources(List<String> names) {
    return " [" + text(String.join(", ", names)) + "]";
  }
}
