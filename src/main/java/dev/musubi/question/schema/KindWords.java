package dev.musubi.question.schema;

import dev.musubi.rdf.Iris;
import dev.musubi.search.connect.Fan;
import dev.musubi.search.connect.WeightedGraph;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.lexicon.Lexicon;
import dev.musubi.text.lexicon.WordMeaning;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gathers the words that say what kind of thing a node is, for data in which few nodes have a
 * class.
 */
public final class KindWords {
  /** So many ends of a predicate show what its ends are. */
  private static final int ENDS = 30;

  private static final int MOST_PREDICATES = 8;
  private static final int MOST_TOPICS = 4;

  /** A well-known thing has hundreds of labels, and the words of samples are kept for long. */
  private static final int MOST_HINTS = 24;

  /** A predicate with less than this share of the edges that lead to a node is noise. */
  private static final double LEAST_ROLE = 0.1;

  /**
   * The words for one node.
   *
   * @param stated those that the data gives as its kind: of its classes, and of a qualifier such as
   *     "(film)"
   * @param hinted the first and last words of its name, and the last of each predicate that leads
   *     to it: what is some band's "album" is one
   * @param predicates those that it is the subject of
   */
  public record Kinds(
      List<WordMeaning> stated, List<WordMeaning> hinted, List<SchemaTerm> predicates) {}

  private record Ends(SchemaTerm term, boolean objects) {}

  private final SchemaGraph schema;
  private final Sampler sampler;
  private final WeightedGraph graph;
  private final Lexicon lexicon;
  private final SearchContext context;
  private final Map<String, Boolean> describing = new HashMap<>();
  private final Int2ObjectMap<Kinds> known = new Int2ObjectOpenHashMap<>();

  KindWords(
      SchemaGraph schema,
      Sampler sampler,
      WeightedGraph graph,
      Lexicon lexicon,
      SearchContext context) {
    this.schema = schema;
    this.sampler = sampler;
    this.graph = graph;
    this.lexicon = lexicon;
    this.context = context;
  }

  /** The words for each of some nodes. */
  public List<Kinds> of(IntList nodes) {
    IntList fresh =
        IntArrayList.toList(nodes.intStream().filter(node -> !known.containsKey(node)).distinct());
    if (!fresh.isEmpty()) {
      load(fresh);
    }
    return nodes.intStream().mapToObj(known::get).toList();
  }

  /**
   * The words for a sample of all the objects, or all the subjects, of a predicate. They are known
   * only without an endpoint, which would be asked about nodes that no answer needs.
   */
  public List<Kinds> atEndOf(SchemaTerm predicate, boolean objects) {
    if (!context.remote().isEmpty()) {
      return List.of();
    }
    return schema.remembered(
        new Ends(predicate, objects),
        context,
        () -> {
          IntList ends = new IntArrayList();
          predicate.steps.forEach(
              step -> ends.addAll(ends(step.predicate(), step.forward() == objects)));
          return of(Sampler.sample(ends, ENDS));
        });
  }

  private IntList ends(String predicate, boolean objects) {
    int[] subjects =
        context
            .ask(context.local(), (source, scope) -> source.subjectsOf(predicate, ENDS, scope))
            .items()
            .stream()
            .mapToInt(Integer::intValue)
            .distinct()
            .toArray();
    if (!objects) {
      return IntList.of(subjects);
    }
    return IntArrayList.toList(
        context
            .ask(
                context.local(),
                (source, scope) -> source.facts(subjects, Set.of(predicate), scope))
            .items()
            .stream()
            .mapToInt(Source.Fact::object)
            .filter(node -> node >= 0)
            .distinct());
  }

  private void load(IntList nodes) {
    int[] batch = nodes.toIntArray();
    Arrays.sort(batch);
    // An endpoint's counts bring the labels and classes along, so they come first.
    graph.loadFans(nodes);
    SearchContext.Round<Source.Label> labels =
        context.ask((source, scope) -> source.labels(batch, scope));
    sampler.loadClasses(nodes);
    Set<String> predicates = new HashSet<>();
    Set<String> classes = new HashSet<>();
    for (int node : nodes) {
      predicates.addAll(roles(node));
      predicates.addAll(leaving(node));
      classes.addAll(sampler.classesOf(node));
    }
    schema.terms.load(predicates, classes, context);
    for (int node : nodes) {
      Kinds kinds =
          new Kinds(
              new ArrayList<>(0),
              new ArrayList<>(2),
              leaving(node).stream().map(schema.terms::predicate).toList());
      schema.classesAbove(sampler.classesOf(node)).stream()
          .flatMap(type -> schema.terms.type(type).wordings.stream())
          .forEach(wording -> kinds.stated().addAll(wording.words()));
      roles(node).stream()
          .flatMap(predicate -> schema.terms.predicate(predicate).wordings.stream().limit(1))
          .filter(
              wording ->
                  wording.form() == Wording.Form.NOUN || wording.form() == Wording.Form.AGENT)
          .forEach(wording -> kinds.hinted().add(wording.words().get(wording.words().size() - 1)));
      known.put(node, kinds);
    }
    labels.forEach((source, label) -> add(label.text(), known.get(label.node())));
    if (context.remote().isEmpty()) {
      addTopics(nodes);
    }
  }

  /** Somebody whose occupation is "Voice actor" is an actor. */
  private void addTopics(IntList nodes) {
    Int2ObjectMap<IntList> holders = new Int2ObjectOpenHashMap<>();
    for (int node : nodes) {
      for (Fan fan : graph.fans(node)) {
        if (fan.outgoing && saysWhatItIs(fan.predicate)) {
          Arrays.stream(graph.members(fan))
              .limit(MOST_TOPICS)
              .forEach(
                  topic -> holders.computeIfAbsent(topic, key -> new IntArrayList(1)).add(node));
        }
      }
    }
    int[] topics = holders.keySet().intStream().sorted().toArray();
    for (Source.Label label :
        context.ask((source, scope) -> source.labels(topics, scope)).items()) {
      List<String> words = lexicon.plainWords(label.text());
      if (!words.isEmpty()) {
        WordMeaning last = lexicon.meaning(words.get(words.size() - 1));
        holders.get(label.node()).forEach((int node) -> known.get(node).hinted().add(last));
      }
    }
  }

  private boolean saysWhatItIs(String predicate) {
    return describing.computeIfAbsent(
        predicate, iri -> lexicon.language().has("describing", Iris.words(iri)));
  }

  private void add(String label, Kinds kinds) {
    int open = label.endsWith(")") ? label.lastIndexOf('(') : -1;
    if (open > 0) {
      lexicon.plainWords(label.substring(open)).stream()
          .map(lexicon::meaning)
          .filter(WordMeaning::isKnown)
          .forEach(kinds.stated()::add);
    }
    List<String> words = lexicon.plainWords(open > 0 ? label.substring(0, open) : label);
    if (words.size() > 1 && kinds.hinted().size() < MOST_HINTS) {
      Stream.of(words.get(0), words.get(words.size() - 1))
          .map(lexicon::form)
          .forEach(kinds.hinted()::add);
    }
  }

  private List<String> leaving(int node) {
    return context.remote().isEmpty()
        ? graph.fans(node).stream()
            .filter(fan -> fan.outgoing && !fan.isSameAs())
            .limit(MOST_PREDICATES)
            .map(fan -> fan.predicate)
            .toList()
        : List.of();
  }

  private List<String> roles(int node) {
    List<Fan> arriving =
        graph.fans(node).stream().filter(fan -> !fan.outgoing && !fan.isUncounted()).toList();
    double all = arriving.stream().mapToDouble(fan -> fan.size).sum();
    return arriving.stream()
        .filter(fan -> fan.size >= LEAST_ROLE * all)
        .map(fan -> fan.predicate)
        .toList();
  }
}
