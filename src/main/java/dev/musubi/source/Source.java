package dev.musubi.source;

import dev.musubi.model.Target;
import dev.musubi.model.WrittenTriple;
import dev.musubi.rdf.Ontologies;
import dev.musubi.rdf.Prefix;
import dev.musubi.rdf.Qualifier;
import dev.musubi.rdf.SchemaSummary;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.WrittenPattern;
import dev.musubi.text.Languages;
import dev.musubi.text.Phrase;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One knowledge base. Every question is about a batch, and none makes its caller wait for a scan or
 * a network.
 *
 * <p>A source that cannot answer, or not in full, says so in its {@link Reply}; a future that fails
 * is a bug. Batches hold no node twice, and may hold nodes that the source has never heard of.
 */
public interface Source extends AutoCloseable {
  /**
   * The degree that is assumed for a node with too many edges to count. It is meant to be above the
   * true degree.
   */
  int UNCOUNTED = 1 << 26;

  String name();

  /** The prefixes that this source's files declare, in order. */
  default List<Prefix> prefixes() {
    return List.of();
  }

  /**
   * The nodes that match each phrase. A node may come more than once. For {@link Target#CLASSES}
   * they are the classes themselves.
   *
   * @param nearby the matches of other keywords; a source that could not look everywhere looks at
   *     these too
   */
  CompletableFuture<Reply<Hit>> match(
      List<Phrase> phrases, Target target, int[] nearby, SourceContext scope);

  /** Says what is about to be matched, so that one request can serve for all. It does not wait. */
  default void anticipate(List<Matching> matchings, SourceContext scope) {}

  /** Says that the labels of some terms may be wanted. It does not wait. */
  default void anticipateLabels(int[] nodes, SourceContext scope) {}

  /**
   * The nodes with a label that a half-typed phrase may become, as far as that can be told at once.
   * Those whose label it already is have quality 1.
   *
   * @param promising a store reports only the nodes that pass this, since it may find millions
   */
  CompletableFuture<Reply<Hit>> complete(Phrase phrase, HitFilter promising, SourceContext scope);

  /**
   * The nodes with a label that is the whole of a phrase. This is for words that may well be no
   * name at all, so it must be cheap: an endpoint only looks up the usual ways of writing them.
   */
  CompletableFuture<Reply<Hit>> matchWhole(List<Phrase> phrases, SourceContext scope);

  /** The edges at any of the nodes. One between two of them may come twice. */
  CompletableFuture<Reply<Link>> linksAt(int[] nodes, EdgeRule rule, SourceContext scope);

  /** The edges that leave any of the nodes, and perhaps their others too. */
  default CompletableFuture<Reply<Link>> linksFrom(
      int[] nodes, EdgeRule rule, SourceContext scope) {
    return linksAt(nodes, rule, scope);
  }

  /** The edges, in either direction, with one end in each batch. One may come twice. */
  CompletableFuture<Reply<Link>> linksBetween(
      int[] some, int[] others, EdgeRule rule, SourceContext scope);

  /** How many edges each node has here. Nodes with none may be left out. */
  CompletableFuture<Reply<Degree>> degrees(int[] nodes, EdgeRule rule, SourceContext scope);

  /** The edges at each node, counted by predicate and direction. */
  CompletableFuture<Reply<FanSize>> fans(int[] nodes, EdgeRule rule, SourceContext scope);

  /**
   * As {@link #fans}, with those of the nodes' edges that the same request can bring along.
   *
   * @param isSmall tells the nodes at which few edges are likely to arrive; null if no edges are
   *     wanted
   */
  default CompletableFuture<Reply<Surroundings>> survey(
      int[] nodes, @Nullable IntPredicate isSmall, EdgeRule rule, SourceContext scope) {
    return fans(nodes, rule, scope)
        .thenApply(reply -> reply.map(fans -> List.of(new Surroundings(fans, List.of()))));
  }

  /** The predicates, other than those of labels, that give each node a literal. */
  CompletableFuture<Reply<Attribute>> attributes(int[] nodes, SourceContext scope);

  /** The labels of the nodes, those of the predicate best for display first. */
  CompletableFuture<Reply<Label>> labels(int[] nodes, SourceContext scope);

  /**
   * As {@link #labels}, but those may be left out that a reader of some languages would not be
   * shown.
   */
  default CompletableFuture<Reply<Label>> shownLabels(
      int[] nodes, Languages languages, SourceContext scope) {
    return labels(nodes, scope);
  }

  /** The triples with one of the subjects and one of the predicates; no predicates means all. */
  CompletableFuture<Reply<Fact>> facts(int[] subjects, Set<String> predicates, SourceContext scope);

  /** The facts of some subjects whose objects are nodes, and perhaps the others too. */
  default CompletableFuture<Reply<Fact>> nodeFacts(int[] subjects, SourceContext scope) {
    return facts(subjects, Set.of(), scope);
  }

  /** The triples with one of the predicates and one of the objects. */
  CompletableFuture<Reply<Link>> linksInto(
      int[] objects, Set<String> predicates, SourceContext scope);

  /**
   * The subjects of a predicate.
   *
   * @param most if there are more, so many of them are a sample, and that is no shortfall
   */
  CompletableFuture<Reply<Integer>> subjectsOf(String predicate, int most, SourceContext scope);

  /**
   * Its summary, as the one item. An endpoint's is learned from a sample.
   *
   * @param isNamed tells the classes that matter, for a source that has too many to learn them all
   */
  CompletableFuture<Reply<SchemaSummary>> summary(Predicate<Usage> isNamed, SourceContext scope);

  /**
   * Whether it is better asked to {@link #solve} a pattern than for one predicate after another.
   */
  default boolean solvesPatterns() {
    return false;
  }

  /** The values that a pattern's slots have in its solutions, if it {@link #solvesPatterns}. */
  default CompletableFuture<Reply<TreePattern.Binding>> solve(
      TreePattern pattern, SourceContext scope) {
    throw new UnsupportedOperationException(name() + " solves no patterns");
  }

  /** The words in labels that a folded word may be a misspelling of, where that is affordable. */
  default CompletableFuture<Reply<SimilarWord>> similarWords(String word, SourceContext scope) {
    return CompletableFuture.completedFuture(Reply.whole(List.of()));
  }

  /**
   * The predicates, classes or languages in use here. A list that may lack some ends with {@link
   * Usage#UNLISTED}, and is no shortfall, since no answer depends on it.
   */
  CompletableFuture<Reply<Usage>> vocabulary(TermKind kind, SourceContext scope);

  /** Tells, without asking, which nodes can have edges here. */
  IntPredicate domain(SourceContext scope);

  /** How this source writes a node, if it is known to mention it. */
  @Nullable String spelling(int node, SourceContext scope);

  /** Whether it has a {@link #spelling} of a node. */
  default boolean mentions(int node, SourceContext scope) {
    return spelling(node, scope) != null;
  }

  /** The triples that one of its edges stands for; none if that is written as it is. */
  default List<WrittenTriple> asWritten(Link link) {
    return List.of();
  }

  /** For each of some of its facts, what the statement or the role behind it says beside it. */
  default List<List<Qualifier>> qualifiers(List<Fact> facts, Languages languages) {
    return Collections.nCopies(facts.size(), List.of());
  }

  /**
   * Whether its classes can be taken at their word. In a large source where few nodes have any,
   * those few are often stray.
   */
  default boolean hasTellingClasses() {
    return true;
  }

  /** As {@link #linksInto}, for a caller that is content with so many of them. */
  default CompletableFuture<Reply<Link>> someLinksInto(
      int[] objects, Set<String> predicates, int most, SourceContext scope) {
    return linksInto(objects, predicates, scope);
  }

  /** Whether it was made from tables, whose rows no other source can mention by chance. */
  default boolean hasTables() {
    return false;
  }

  /** The ontologies that it imports and holds, as far as that is known without asking. */
  default Ontologies ontologies() {
    return Ontologies.NONE;
  }

  /** The ways in which it writes a predicate through other nodes. */
  default List<WrittenPattern> patterns(String predicate) {
    return List.of();
  }

  /** What to call a node that has no name, if that can be told without asking. */
  default Optional<String> description(int node, Languages languages) {
    return Optional.empty();
  }

  /** Where a SPARQL query can reach this source, if it is an endpoint. */
  default Optional<String> service() {
    return Optional.empty();
  }

  @Override
  default void close() {}

  /**
   * A node that a phrase matches.
   *
   * @param phrase the phrase's index in the batch
   * @param term the predicate, for a relation or a value
   * @param text the label or value that matched, if the source has it at hand
   */
  record Hit(int phrase, int node, double quality, @Nullable String term, @Nullable String text) {}

  /**
   * One call of {@link #match} or {@link #matchWhole} that is to come.
   *
   * @param target null for {@link #matchWhole}
   */
  record Matching(List<Phrase> phrases, @Nullable Target target) {}

  /** All fans at some nodes, and some of their edges. */
  record Surroundings(List<FanSize> fans, List<Link> links) {}

  /** Says whether a match is worth reporting. It is called on the thread that asked. */
  @FunctionalInterface
  interface HitFilter {
    boolean test(int node, double quality);

    /**
     * An inexact match fails the test if it has fewer edges than this under the federation's rule.
     */
    default int leastDegree() {
      return 0;
    }
  }

  /** A triple between two different nodes. */
  record Link(int subject, String predicate, int object) {}

  /**
   * The size of a fan: the edges of one predicate that leave a node, or that arrive at it.
   *
   * @param size how many there are; at least 1
   */
  record FanSize(int node, String predicate, boolean outgoing, int size) {
    /** Stands for all the edges of a node that were left when the source stopped counting. */
    public static FanSize uncounted(int node) {
      return new FanSize(node, "", false, UNCOUNTED);
    }

    public boolean isUncounted() {
      return predicate.isEmpty();
    }
  }

  /** A predicate with which a node has some literal. */
  record Attribute(int node, String predicate) {}

  /** A node's number of edges in one source, or {@link #UNCOUNTED} more than were counted. */
  record Degree(int node, int edges) {}

  /**
   * A name of a node.
   *
   * @param language its language tag, or the empty string
   * @param isShown false for a synonym or an identifier, which is only matched
   */
  record Label(int node, String text, String language, boolean isShown) {}

  /**
   * A triple.
   *
   * @param object the object if it is a node, and else -1
   * @param literal the object if it is a literal
   */
  record Fact(int subject, String predicate, int object, Term.@Nullable Literal literal) {}

  /** What a vocabulary can list. */
  enum TermKind {
    PREDICATE,
    CLASS,
    LANGUAGE
  }

  /**
   * A term of a vocabulary.
   *
   * @param term an IRI or a language tag
   * @param uses its triples or instances, or 0 if they were not counted
   * @param label its label, if the source has it at hand
   */
  record Usage(String term, long uses, @Nullable String label) {
    public static final Usage UNLISTED = new Usage("", 0, null);
  }

  /** A word, and a measure of how common it is. */
  record SimilarWord(String word, long uses) {}
}
