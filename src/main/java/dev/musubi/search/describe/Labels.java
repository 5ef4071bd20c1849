package dev.musubi.search.describe;

import dev.musubi.model.Edge;
import dev.musubi.model.Entity;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Node;
import dev.musubi.model.WrittenTriple;
import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.KnownTerms;
import dev.musubi.rdf.Qualifier;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Reply;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.source.Source.Label;
import dev.musubi.source.SourceContext;
import dev.musubi.text.Languages;
import dev.musubi.text.Markup;
import dev.musubi.text.Phrase;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** The spellings and labels of some nodes and predicates, fetched in one round. */
public final class Labels {

  /** The end of an IRI that a program made up, and that nobody knows the node by. */
  private static final Pattern HASH = Pattern.compile("#?[\\p{XDigit}-]{32,}");

  private static final int MOST_ANTICIPATED = 200;

  private final SearchContext context;
  private final Languages languages;
  private final Int2ObjectOpenHashMap<List<Label>> labels = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectOpenHashMap<Node> nodes = new Int2ObjectOpenHashMap<>();
  private final Map<String, String> predicateNames = new HashMap<>();
  private final Map<Matched, Optional<String>> matching = new HashMap<>();

  private record Matched(int node, String typed, MatchMode mode) {}

  /**
   * Fetches all labels.
   *
   * @param languages the reader's, best first
   */
  public Labels(
      IntSet wanted, Collection<String> predicates, List<String> languages, SearchContext context) {
    this(wanted, wanted, predicates, languages, context);
  }

  /** Fetches all labels of the nodes {@code inFull}, and of the others only the one to show. */
  public Labels(
      IntSet wanted,
      IntSet inFull,
      Collection<String> predicates,
      List<String> languages,
      SearchContext context) {
    this.context = context;
    this.languages = new Languages(languages);
    IntSet all = new IntOpenHashSet(wanted);
    predicates.forEach(predicate -> all.add(bearer(predicate)));
    int[] batch = rising(all);
    all.removeAll(inFull);
    int[] shown = rising(all);
    int[] whole = rising(inFull);
    context
        .ask(
            (source, scope) ->
                context.resident().includes(source)
                    ? source
                        .labels(whole, scope)
                        .thenCombine(
                            source.shownLabels(shown, this.languages, scope),
                            (some, others) -> Reply.join(List.of(some, others)))
                    : source.labels(batch, scope))
        .forEach(
            (source, label) ->
                labels.computeIfAbsent(label.node(), node -> new ArrayList<>(2)).add(label));
  }

  /**
   * Has the endpoints look for the labels of the local classes and predicates, and of some more
   * terms.
   */
  public static void anticipateTerms(List<String> more, SearchContext context) {
    if (context.remote().isEmpty()) {
      return;
    }
    Stream<String> local =
        Stream.of(Source.TermKind.PREDICATE, Source.TermKind.CLASS)
            .flatMap(
                kind ->
                    context
                        .ask(context.local(), (source, scope) -> source.vocabulary(kind, scope))
                        .items()
                        .stream())
            .map(Source.Usage::term);
    int[] terms =
        Stream.concat(more.stream(), local)
            .limit(MOST_ANTICIPATED)
            .mapToInt(context.numbering()::number)
            .distinct()
            .toArray();
    context.tell((source, scope) -> source.anticipateLabels(terms, scope));
  }

  /** The order in which a store reads fastest. */
  private static int[] rising(IntSet nodes) {
    int[] sorted = nodes.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }

  private int bearer(String predicate) {
    return context.numbering().number(Vocabulary.labelBearer(predicate));
  }

  /** A node, spelled as the first source that mentions it does. */
  public Node node(int node) {
    context.budget().tick();
    Node known = nodes.get(node);
    if (known == null) {
      String iri = null;
      List<String> sources = new ArrayList<>(2);
      for (Source source : context.sources()) {
        SourceContext scope = context.scope(source);
        if (source.mentions(node, scope)) {
          iri = iri == null ? source.spelling(node, scope) : iri;
          sources.add(source.name());
        }
      }
      iri = iri == null ? context.numbering().key(node) : iri;
      String label = label(node).orElse(null);
      label = label == null ? standIn(node, iri) : label;
      known = new Node(iri, label, List.copyOf(sources), List.of());
      nodes.put(node, known);
    }
    return known;
  }

  /** What a node without a label is called. */
  private String standIn(int node, String iri) {
    if (iri.startsWith("_:") || Iris.isSkolem(iri)) {
      return description(node).orElse("something with no name");
    }
    String name = Markup.plain(Iris.name(iri));
    return KnownTerms.name(iri)
        .or(() -> HASH.matcher(name).matches() ? description(node) : Optional.empty())
        .orElseGet(() -> StringUtils.isNumeric(name) ? numbered(iri, name) : name);
  }

  /** A bare number says more with what it numbers: "orders 12". */
  private static String numbered(String iri, String number) {
    int slash = iri.lastIndexOf("/" + number);
    String kind = slash < 0 ? "" : Iris.name(iri.substring(0, slash));
    return kind.matches("\\p{L}[\\p{L} -]++") ? kind.replace('-', ' ') + " " + number : number;
  }

  private Optional<String> description(int node) {
    return context.sources().stream()
        .flatMap(source -> source.description(node, languages).stream())
        .findFirst();
  }

  /** Some facts in words. Their objects and predicates are among those that were fetched. */
  public List<Entity.Fact> facts(List<SourcedFact> stated) {
    Map<Source, Iterator<@Nullable List<String>>> beside = new HashMap<>();
    List<Entity.Fact> facts = new ArrayList<>();
    for (SourcedFact one : stated) {
      Source.Fact fact = one.fact();
      Term.Literal literal = fact.literal();
      facts.add(
          new Entity.Fact(
              fact.predicate(),
              predicate(fact.predicate()),
              literal == null ? node(fact.object()).iri() : null,
              literal == null ? node(fact.object()).label() : Derived.shown(literal),
              literal == null || literal.language().isEmpty() ? null : literal.language(),
              one.source().name(),
              beside
                  .computeIfAbsent(
                      one.source(),
                      source ->
                          qualifiers(
                                  source,
                                  stated.stream()
                                      .filter(other -> other.source().equals(source))
                                      .map(SourcedFact::fact)
                                      .toList())
                              .iterator())
                  .next()));
    }
    return facts;
  }

  /** What is said beside each of some facts of one source, or null where nothing is. */
  private List<@Nullable List<String>> qualifiers(Source source, List<Source.Fact> facts) {
    List<@Nullable List<String>> all = new ArrayList<>(facts.size());
    for (List<Qualifier> own : source.qualifiers(facts, languages)) {
      all.add(
          own.isEmpty()
              ? null
              : own.stream().map(one -> one.label() + ": " + one.text()).distinct().toList());
    }
    return all;
  }

  Edge edge(SourcedEdge edge) {
    List<WrittenTriple> written =
        edge.source().asWritten(new Source.Link(edge.subject(), edge.predicate(), edge.object()));
    return new Edge(
        node(edge.subject()).iri(),
        edge.predicate(),
        node(edge.object()).iri(),
        edge.source().name(),
        predicate(edge.predicate()),
        null,
        written.isEmpty() ? null : written,
        qualifiers(
                edge.source(),
                List.of(new Source.Fact(edge.subject(), edge.predicate(), edge.object(), null)))
            .get(0));
  }

  /** The reader's languages. */
  Languages languages() {
    return languages;
  }

  /** A readable name for a predicate or a class. */
  public String predicate(String iri) {
    return predicateNames.computeIfAbsent(
        iri, p -> label(bearer(p)).map(KnownTerms::tidied).orElseGet(() -> KnownTerms.words(p)));
  }

  /** All that a node is called, in the reader's languages first. */
  public List<Entity.Label> all(int node) {
    return labels.getOrDefault(node, List.of()).stream()
        .sorted(Comparator.comparingInt(label -> languages.rank(label.language())))
        .map(
            label ->
                new Entity.Label(
                    label.text(), label.language().isEmpty() ? null : label.language()))
        .distinct()
        .toList();
  }

  /** The label of a node that a phrase matches best, and of those the reader's. */
  Optional<String> matching(int node, Phrase phrase) {
    return matching.computeIfAbsent(
        new Matched(node, phrase.typed(), phrase.mode()), key -> bestMatch(node, phrase));
  }

  private Optional<String> bestMatch(int node, Phrase phrase) {
    Label best = null;
    double bestQuality = 0;
    for (Label label : labels.getOrDefault(node, List.of())) {
      double quality = phrase.quality(label.text());
      if (quality > bestQuality
          || (quality == bestQuality && best != null && prefers(label, best))) {
        best = label;
        bestQuality = quality;
      }
    }
    return Optional.ofNullable(best).map(Label::text);
  }

  private Optional<String> label(int node) {
    Label best = null;
    for (Label label : labels.getOrDefault(node, List.of())) {
      if (label.isShown() && !label.text().isBlank() && (best == null || prefers(label, best))) {
        best = label;
      }
    }
    return Optional.ofNullable(best).map(label -> Markup.plain(label.text()));
  }

  private boolean prefers(Label label, Label other) {
    return !label.language().equals(other.language())
        && languages.rank(label.language()) < languages.rank(other.language());
  }
}
