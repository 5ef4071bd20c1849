package dev.musubi.source.local;

import dev.musubi.model.Target;
import dev.musubi.model.WrittenTriple;
import dev.musubi.rdf.Ontologies;
import dev.musubi.rdf.Prefix;
import dev.musubi.rdf.Qualifier;
import dev.musubi.rdf.SchemaSummary;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.WrittenPattern;
import dev.musubi.source.Budget;
import dev.musubi.source.Direction;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.Reply;
import dev.musubi.source.Source;
import dev.musubi.source.Source.Attribute;
import dev.musubi.source.Source.Degree;
import dev.musubi.source.Source.Fact;
import dev.musubi.source.Source.FanSize;
import dev.musubi.source.Source.Hit;
import dev.musubi.source.Source.Label;
import dev.musubi.source.Source.Link;
import dev.musubi.source.Source.TermKind;
import dev.musubi.source.Source.Usage;
import dev.musubi.source.SourceContext;
import dev.musubi.store.Triples;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.view.Name;
import dev.musubi.text.Languages;
import dev.musubi.text.Phrase;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntMaps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A store as a source. It answers on the caller's thread, since waking another takes longer. */
final class LocalSource implements Source {
  private static final Comparator<Hit> BEST_FIRST =
      Comparator.comparingDouble(hit -> -hit.quality());

  private final NamedStore store;
  private final Triples triples;
  private final int number;
  private final NodeTable nodes;
  private final StorePredicates predicates;
  private final StoreMatcher matcher;
  private final NameMatcher names;
  private final NameDegrees nameDegrees;
  private final StoreVocabulary vocabulary;
  private final StoreOrigins origins;

  /** The source for the store that is {@code number} in the node table. */
  LocalSource(
      NamedStore store, int number, NodeTable nodes, NameDegrees nameDegrees, Spellings spellings) {
    this.nameDegrees = nameDegrees;
    this.store = store;
    this.number = number;
    this.nodes = nodes;
    triples = store.triples();
    predicates = new StorePredicates(triples, spellings);
    matcher = new StoreMatcher(store.view(), predicates, id -> nodes.node(number, id));

    names = new NameMatcher(store.view());
    vocabulary = new StoreVocabulary(store.view(), predicates);
    origins = new StoreOrigins(store, number, nodes);
  }

  @Override
  public List<Prefix> prefixes() {
    return store.store().prefixes();
  }

  @Override
  public String name() {
    return store.name();
  }

  StoreEdges edges(EdgeRule rule) {
    return new StoreEdges(nodes, number, store, predicates.admitted(rule), predicates);
  }

  @Override
  public CompletableFuture<Reply<Hit>> match(
      List<Phrase> phrases, Target target, int[] nearby, SourceContext scope) {
    Budget budget = scope.budget();
    // Scanning the IRIs is slow and takes no heap, so that part is shared among the cores.
    List<BitSet> inIris =
        target == Target.IRIS
            ? phrases.parallelStream()
                .map(phrase -> matcher.scanIris(phrase, Budget.until(budget.deadline())))
                .toList()
            : List.of();
    List<Reply<Hit>> parts = new ArrayList<>();
    for (int i = 0; i < phrases.size(); i++) {
      int index = i;
      BitSet scanned = inIris.isEmpty() ? new BitSet() : inIris.get(index);
      parts.add(
          BoundedCollector.collect(
              budget,
              phrases.size() - index,
              BEST_FIRST,
              hits -> matcher.match(phrases.get(index), index, target, scanned, budget, hits)));
    }
    return CompletableFuture.completedFuture(Reply.join(parts));
  }

  @Override
  public CompletableFuture<Reply<Hit>> complete(
      Phrase phrase, HitFilter promising, SourceContext scope) {
    return CompletableFuture.completedFuture(
        BoundedCollector.collect(
            scope.budget(),
            1,
            BEST_FIRST,
            hits ->
                names.complete(
                    phrase,
                    index -> nameDegrees.reaching(index, promising::leastDegree),
                    (id, quality) -> {
                      scope.budget().tick();
                      int node = nodes.node(number, id);
                      if (promising.test(node, quality)) {
                        hits.accept(new Hit(0, node, quality, null, null));
                      }
                    })));
  }

  @Override
  public CompletableFuture<Reply<Hit>> matchWhole(List<Phrase> phrases, SourceContext scope) {
    return CompletableFuture.completedFuture(
        BoundedCollector.collect(
            scope.budget(),
            1,
            BEST_FIRST,
            hits -> {
              for (int i = 0; i < phrases.size(); i++) {
                int index = i;
                names.searchWhole(
                    phrases.get(i),
                    scope.budget()::tick,
                    (id, quality) ->
                        hits.accept(new Hit(index, nodes.node(number, id), quality, null, null)));
              }
            }));
  }

  @Override
  public CompletableFuture<Reply<Link>> linksAt(int[] batch, EdgeRule rule, SourceContext scope) {
    return answer(links -> addLinks(batch, rule, Direction.BOTH, scope, links::add));
  }

  @Override
  public CompletableFuture<Reply<Link>> linksBetween(
      int[] some, int[] others, EdgeRule rule, SourceContext scope) {
    // Only forwards, from each side: a hub is the object of its edges, not their subject.
    return answer(
        links -> {
          StoreEdges edges = edges(rule);
          StoreEdges.Visitor add =
              (subject, rank, object) -> links.add(new Link(subject, predicates.iri(rank), object));
          edges.forEachFrom(some, others, scope.budget(), add);
          if (!Arrays.equals(some, others)) {
            edges.forEachFrom(others, some, scope.budget(), add);
          }
        });
  }

  @Override
  public CompletableFuture<Reply<Link>> linksInto(
      int[] objects, Set<String> wanted, SourceContext scope) {
    EdgeRule rule = EdgeRule.just(wanted);
    return CompletableFuture.completedFuture(
        BoundedCollector.collect(
            scope.budget(),
            1,
            Comparator.comparingInt(Link::subject),
            links -> addLinks(objects, rule, Direction.BACKWARD, scope, links)));
  }

  @Override
  public CompletableFuture<Reply<Link>> someLinksInto(
      int[] objects, Set<String> wanted, int most, SourceContext scope) {
    return answer(
        links ->
            addLinks(
                objects,
                EdgeRule.just(wanted),
                Direction.BACKWARD,
                scope,
                link -> {
                  if (links.size() < most) {
                    links.add(link);
                  }
                }));
  }

  private void addLinks(
      int[] batch, EdgeRule rule, Direction direction, SourceContext scope, Consumer<Link> links) {

    StoreEdges edges = edges(rule);
    for (int node : batch) {
      scope.budget().tick();
      edges.forEach(
          node,
          direction,
          (subject, rank, object) -> {
            scope.budget().tick();
            links.accept(new Link(subject, predicates.iri(rank), object));
          });
    }
  }

  @Override
  public CompletableFuture<Reply<Degree>> degrees(int[] batch, EdgeRule rule, SourceContext scope) {
    return answer(
        degrees -> {
          RelayAdjacency rows = new RelayAdjacency(List.of(edges(rule)), Direction.BOTH, node -> 0);
          for (int node : batch) {
            scope.budget().tick();
            degrees.add(new Degree(node, rows.read(node).degree()));
          }
        });
  }

  @Override
  public CompletableFuture<Reply<FanSize>> fans(int[] batch, EdgeRule rule, SourceContext scope) {
    return answer(
        fans -> {
          StoreEdges edges = edges(rule);
          for (int node : batch) {
            scope.budget().tick();
            for (Int2IntMap.Entry fan : Int2IntMaps.fastIterable(edges.fans(node))) {
              fans.add(
                  new FanSize(
                      node,
                      predicates.iri(fan.getIntKey() / 2),
                      fan.getIntKey() % 2 == 1,
                      fan.getIntValue()));
            }
          }
        });
  }

  @Override
  public CompletableFuture<Reply<Attribute>> attributes(int[] batch, SourceContext scope) {
    return answer(
        attributes -> {
          RelayIndex.Reader spo = triples.spo().reader();
          forEachPredicate(
              batch,
              spo,
              scope,
              node -> {
                int last = -1; // values rise, and literals come last
                while (spo.hasValue()) {
                  last = spo.nextValue();
                }
                if (triples.terms().isLiteral(last)
                    && !triples.terms().isTripleTerm(last)
                    && !store.view().givesNames(spo.predicate())) {
                  attributes.add(new Attribute(node, predicates.iri(spo.predicate())));
                }
              });
        });
  }

  @Override
  public CompletableFuture<Reply<Label>> labels(int[] batch, SourceContext scope) {
    return labels(batch, store.view().nameReader(false), scope);
  }

  @Override
  public CompletableFuture<Reply<Label>> shownLabels(
      int[] batch, Languages languages, SourceContext scope) {
    return labels(batch, store.view().shownNameReader(languages), scope);
  }

  private CompletableFuture<Reply<Label>> labels(
      int[] batch, IntFunction<List<Name>> reader, SourceContext scope) {
    return answer(
        labels -> {
          for (int node : batch) {
            scope.budget().tick();
            nodes.forEachId(
                number,
                node,
                id -> {
                  for (Name name : reader.apply(id)) {
                    labels.add(new Label(node, name.text(), name.language(), name.isShown()));
                  }
                });
            // A predicate that the rules make is no node of any store.
            if (node >= nodes.size() && !store.view().derivedSynonyms().isEmpty()) {
              store
                  .view()
                  .derivedSynonyms()
                  .getOrDefault(scope.numbering().key(node), List.of())
                  .forEach(name -> labels.add(new Label(node, name, "", false)));
            }
          }
        });
  }

  @Override
  public CompletableFuture<Reply<Fact>> facts(
      int[] subjects, Set<String> wanted, SourceContext scope) {
    return factsOf(subjects, wanted, true, scope);
  }

  @Override
  public CompletableFuture<Reply<Fact>> nodeFacts(int[] subjects, SourceContext scope) {
    return factsOf(subjects, Set.of(), false, scope);
  }

  private CompletableFuture<Reply<Fact>> factsOf(
      int[] subjects, Set<String> wanted, boolean withLiterals, SourceContext scope) {
    return answer(
        facts -> {
          BitSet ranks = predicates.admitted(new EdgeRule(wanted, !wanted.isEmpty()));
          RelayIndex.Reader spo = triples.spo().reader();
          forEachPredicate(
              subjects,
              spo,
              scope,
              node -> {
                while (ranks.get(spo.predicate()) && spo.hasValue()) {
                  scope.budget().tick();
                  int object = spo.nextValue();
                  if (withLiterals
                      ? !triples.terms().isTripleTerm(object)
                      : !triples.terms().isLiteral(object)) {
                    facts.add(fact(node, spo.predicate(), object));
                  }
                }
              });
        });
  }

  /** Moves a reader to each predicate of each subject, and reports the subject every time. */
  private void forEachPredicate(
      int[] subjects, RelayIndex.Reader spo, SourceContext scope, IntConsumer atPredicate) {
    for (int node : subjects) {
      scope.budget().tick();
      nodes.forEachId(
          number,
          node,
          id -> {
            for (spo.open(id); spo.nextPredicate(); ) {
              atPredicate.accept(node);
            }
          });
    }
  }

  private Fact fact(int subject, int rank, int object) {
    return triples.terms().isLiteral(object)
        ? new Fact(subject, predicates.iri(rank), -1, (Term.Literal) triples.terms().term(object))
        : new Fact(subject, predicates.iri(rank), nodes.node(number, object), null);
  }

  @Override
  public CompletableFuture<Reply<SimilarWord>> similarWords(String word, SourceContext scope) {
    return answer(
        words ->
            store
                .view()
                .names()
                .forEach(
                    index ->
                        index.similarWords(
                            word,
                            scope.budget()::tick,
                            (similar, uses) -> words.add(new SimilarWord(similar, uses)))));
  }

  @Override
  public CompletableFuture<Reply<Usage>> vocabulary(TermKind kind, SourceContext scope) {
    return CompletableFuture.completedFuture(Reply.whole(vocabulary.list(kind, scope.budget())));
  }

  @Override
  public CompletableFuture<Reply<Integer>> subjectsOf(
      String predicate, int most, SourceContext scope) {
    return CompletableFuture.completedFuture(
        BoundedCollector.collect(
            scope.budget(),
            1,
            Comparator.<Integer>naturalOrder(),
            found ->
                vocabulary.forEachSubject(
                    predicate, most, id -> found.accept(nodes.node(number, id)))));
  }

  @Override
  public CompletableFuture<Reply<SchemaSummary>> summary(
      Predicate<Usage> isNamed, SourceContext scope) {
    return answer(summaries -> summaries.add(store.view().summary()));
  }

  @Override
  public IntPredicate domain(SourceContext scope) {
    return node -> mentions(node, scope);
  }

  @Override
  public @Nullable String spelling(int node, SourceContext scope) {
    int id = nodes.firstId(number, node);
    return id < 0 ? null : store.spell(triples.terms().term(id));
  }

  @Override
  public boolean mentions(int node, SourceContext scope) {
    return nodes.firstId(number, node) >= 0;
  }

  @Override
  public List<WrittenTriple> asWritten(Link link) {
    return origins.asWritten(link);
  }

  @Override
  public List<List<Qualifier>> qualifiers(List<Fact> facts, Languages languages) {
    return origins.qualifiers(facts, languages);
  }

  @Override
  public boolean hasTellingClasses() {
    return store.view().hasTellingClasses();
  }

  @Override
  public boolean hasTables() {
    return !store.view().store().tables().isEmpty();
  }

  @Override
  public Ontologies ontologies() {
    return store.view().ontologies();
  }

  @Override
  public List<WrittenPattern> patterns(String predicate) {
    return store.view().patterns(predicate);
  }

  @Override
  public Optional<String> description(int node, Languages languages) {
    int id = nodes.firstId(number, node);
    return id < 0 ? Optional.empty() : store.view().description(id, languages);
  }

  private static <T> CompletableFuture<Reply<T>> answer(Consumer<List<T>> work) {
    List<T> items = new ArrayList<>();
    work.accept(items);
    return CompletableFuture.completedFuture(Reply.whole(items));
  }
}
