package dev.musubi.question;

import static java.util.stream.Collectors.joining;

import dev.musubi.model.BadInputException;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.build.Parse;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.SchemaTerm;
import dev.musubi.question.schema.Sort;
import dev.musubi.question.schema.Survey;
import dev.musubi.question.schema.Wording;
import dev.musubi.search.describe.Labels;
import dev.musubi.search.read.Line;
import dev.musubi.text.Folding;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** What can be asked about the things that a declined question names. */
final class Alternatives {
  private static final int MOST_RELATIONS = 10;
  private static final int MOST_LINES = 2;
  private static final int MOST_TRIES = 3;

  /** A line is not offered if its result would be longer than this, which takes long to try. */
  private static final int MOST_VALUES = 50;

  /** A named entity, or the instances of a class. */
  private record Topic(String name, Sort sort, boolean isClass) {}

  private final Inquiry inquiry;
  private final Survey survey;
  private final List<Topic> topics = new ArrayList<>();

  /** The labels of the best reading's edges. */
  private final List<String> guessed = new ArrayList<>();

  Alternatives(Inquiry inquiry, @Nullable Contender best) {
    this.inquiry = inquiry;
    survey = inquiry.survey();
    for (Parse.Usage use : best == null ? List.<Parse.Usage>of() : best.parse().uses()) {
      if (use instanceof Parse.Given given && given.span() instanceof Span.Entity entity) {
        topics.add(new Topic(name(entity), entity.sort(), false));
      } else if (use instanceof Parse.OfClass type
          && best != null
          && !best.parse().graph().variables().get(type.variable()).isNamed()) {
        String label = best.parse().graph().variables().get(type.variable()).label();
        topics.add(new Topic(label, survey.of(survey.schema.groupsOf(type.iri())), true));
      }
    }
    topics.sort(Comparator.comparing(Topic::isClass));
    if (best != null) {
      best.parse().graph().edges().forEach(edge -> guessed.add(edge.label()));
    }
  }

  /** The entity's own name, which leaves a line less to doubt than a part of it would. */
  private String name(Span.Entity entity) {
    int node = entity.nodes().getInt(0);
    return new Labels(
            IntSet.of(node), IntSet.of(), List.of(), inquiry.query.languages(), inquiry.context)
        .node(node)
        .label();
  }

  /** A sentence for each of the first things named. */
  List<String> relations() {
    List<String> sentences = new ArrayList<>();
    for (Topic topic : topics.stream().distinct().limit(2).toList()) {
      List<String> labels =
          relationsOf(topic)
              .map(
                  relation ->
                      relation.forward ? relation.term.label : relation.term.label + " (incoming)")
              .distinct()
              .toList();
      if (!labels.isEmpty()) {
        sentences.add(
            labels.stream()
                .limit(MOST_RELATIONS)
                .collect(
                    joining(
                        ", ",
                        (topic.isClass() ? "The class " : "") + topic.name() + " has: ",
                        labels.size() > MOST_RELATIONS
                            ? " and %d more.".formatted(labels.size() - MOST_RELATIONS)
                            : ".")));
      }
    }
    return sentences;
  }

  private Stream<Relation> relationsOf(Topic topic) {
    return survey.relations(topic.sort()).stream()
        .filter(relation -> relation.share > 0)
        .sorted(
            Comparator.<Relation, Boolean>comparing(
                    relation -> !guessed.contains(relation.term.label))
                .thenComparing(relation -> !relation.forward)
                .thenComparingDouble(relation -> -relation.share * relation.fanOut));
  }

  /** Lines about the same things, each of which has been asked and got a result. */
  List<String> lines() {
    Stream<String> drafts =
        topics.isEmpty() && inquiry.unknown.all().isEmpty()
            ? survey.largestClasses().stream()
                .flatMap(type -> filled("suggest.class", "", type.label))
            : topics.stream().flatMap(this::drafts);
    // Each try costs an endpoint some requests.
    int tries = inquiry.context.remote().isEmpty() ? MOST_TRIES : 1;
    return drafts.distinct().limit(tries).filter(this::getsResult).limit(MOST_LINES).toList();
  }

  private Stream<String> drafts(Topic topic) {
    Stream<String> ofRelations =
        relationsOf(topic)
            .filter(
                relation ->
                    !relation.term.wordings.isEmpty()
                        && (relation.forward || !topic.isClass())
                        && relation.fanOut <= MOST_VALUES)
            .flatMap(
                relation -> filled(template(topic, relation), relation.term.label, topic.name()));
    return topic.isClass()
        ? Stream.concat(filled("suggest.class", "", topic.name()), ofRelations)
        : ofRelations;
  }

  private static String template(Topic topic, Relation relation) {
    SchemaTerm term = relation.term;
    Wording.Form form = term.wordings.get(0).form();
    // A label such as "has part" would not read as a noun.
    boolean isPlain =
        Folding.fold(term.label).startsWith(term.wordings.get(0).words().get(0).text());
    boolean isNoun = isPlain && (form == Wording.Form.NOUN || form == Wording.Form.AGENT);
    if (topic.isClass()) {
      return isNoun ? "suggest.column" : "";
    }
    boolean isVerb = form == Wording.Form.VERB && relation.leadsToTyped;
    return isNoun || isVerb
        ? "suggest." + (isNoun ? "noun" : "verb") + (relation.forward ? "" : ".incoming")
        : "";
  }

  private Stream<String> filled(String key, String predicate, String thing) {
    List<String> template = inquiry.sentence.line.language().list(key);
    Map<String, String> slots = Map.of("{predicate}", predicate, "{thing}", thing);
    return template.isEmpty()
        ? Stream.of()
        : Stream.of(
            StringUtils.replaceEach(
                String.join(" ", template),
                slots.keySet().toArray(String[]::new),
                slots.keySet().stream().map(slots::get).toArray(String[]::new)));
  }

  private boolean getsResult(String text) {
    try {
      Line line = Line.of(text);
      Ballot.Outcome winner =
          line.kind() == Line.Kind.CONNECTION
              ? null
              : new Inquiry(new Sentence(line), inquiry).readOnce(List.of()).winner();
      return winner != null && !winner.best().table().rows().isEmpty();
    } catch (BadInputException e) {
      return false; // a label can make a line too long
    }
  }
}
