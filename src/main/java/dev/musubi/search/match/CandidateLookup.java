package dev.musubi.search.match;

import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.Target;
import dev.musubi.model.Warning;
import dev.musubi.source.EdgeRule;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.source.Source.Hit;
import dev.musubi.text.LooseName;
import dev.musubi.text.Phrase;
import dev.musubi.text.Respellings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds the candidates of a batch of keywords, each taken as it stands, in all sources at once. */
final class CandidateLookup {
  /** How many of each keyword's best candidates an endpoint is asked about for relations. */
  private static final int MOST_NEARBY = 100;

  private static final int[] NO_NODES = {};

  private final SearchContext context;
  private final Query query;
  private final List<String> keywords;

  /** Each keyword's own phrase, in order, and then those of its other spellings. */
  private final List<Phrase> phrases = new ArrayList<>();

  /** For each phrase, the keyword that it is of. */
  private final IntArrayList keywordOf = new IntArrayList();

  private final List<CandidateList> found = new ArrayList<>();

  /** For each keyword, the classes that it may name, as hits. */
  private final List<Hit> classes = new ArrayList<>();

  /** Whether any of those is known to be a class, and is not just something with that name. */
  private boolean namesClass;

  /**
   * A lookup in which the keywords from {@code firstExact} on are matched with nothing forgiven.
   */
  private CandidateLookup(
      SearchContext context,
      Query query,
      List<String> keywords,
      int firstExact,
      boolean wholeOnly) {
    this.context = context;
    this.query = query;
    this.keywords = keywords;
    for (String keyword : keywords) {
      boolean isIri = KeywordSyntax.iri(keyword).isPresent();
      phrases.add(
          KeywordSyntax.phrase(
              isIri ? "" : keyword, phrases.size() < firstExact ? query.match() : MatchMode.EXACT));
      keywordOf.add(found.size());
      found.add(new CandidateList());
    }
    for (int i = 0; i < keywords.size(); i++) {
      for (String spelling : respellings(phrases.get(i), wholeOnly)) {
        phrases.add(Phrase.of(spelling, MatchMode.LOOSE));
        keywordOf.add(i);
      }
    }
  }

  private List<String> respellings(Phrase phrase, boolean wholeOnly) {
    if (phrase.mode() != MatchMode.LOOSE || phrase.isEmpty()) {
      return List.of();
    }
    List<String> spellings =
        new ArrayList<>(
            wholeOnly ? Respellings.ofName(phrase.folded()) : Respellings.ofPart(phrase.typed()));
    if (!context.remote().isEmpty()) {
      spellings.addAll(Respellings.ofWhole(phrase.typed()));
    }
    return spellings;
  }

  /**
   * A group for each keyword, in order.
   *
   * @param others the groups of the query's other keywords, where they are already known
   */
  static List<KeywordMatches> groups(
      SearchContext context, Query query, List<String> keywords, List<KeywordMatches> others) {
    return new CandidateLookup(context, query, keywords, keywords.size(), false).run(others);
  }

  /**
   * A group for each keyword, with only the nodes whose whole label it is.
   *
   * @param firstExact the index of the first keyword for which nothing is forgiven
   */
  static List<KeywordMatches> wholeLabels(
      SearchContext context, Query query, List<String> keywords, int firstExact) {
    CandidateLookup lookup = new CandidateLookup(context, query, keywords, firstExact, true);
    if (query.in().contains(Target.LABELS)) {
      context
          .ask((source, scope) -> source.matchWhole(lookup.phrases, scope))
          .forEach((source, hit) -> lookup.add(Target.LABELS, hit));
    }
    return lookup.groups();
  }

  /** What {@link #groups} would ask of an endpoint's labels and values. */
  static List<Source.Matching> matchings(
      SearchContext context, Query query, List<String> keywords) {
    return new CandidateLookup(context, query, keywords, keywords.size(), false).matchings();
  }

  /** What {@link #wholeLabels} would ask. */
  static List<Source.Matching> wholeMatchings(
      SearchContext context, Query query, List<String> keywords, int firstExact) {
    return query.in().contains(Target.LABELS)
        ? List.of(
            new Source.Matching(
                new CandidateLookup(context, query, keywords, firstExact, true).phrases, null))
        : List.of();
  }

  static void anticipate(List<Source.Matching> matchings, SearchContext context) {
    context.tell((source, scope) -> source.anticipate(matchings, scope));
  }

  private List<Source.Matching> matchings() {
    return query.in().stream()
        .map(target -> new Source.Matching(phrasesFor(target), target))
        .toList();
  }

  private List<Phrase> phrasesFor(Target target) {
    return target == Target.LABELS ? phrases : phrases.subList(0, keywords.size());
  }

  private List<KeywordMatches> run(List<KeywordMatches> others) {
    if (!context.remote().isEmpty()) {
      anticipate(matchings(), context);
    }
    Map<Target, SearchContext.Round<Hit>> rounds = new EnumMap<>(Target.class);
    for (Target target : query.in()) {
      if (target != Target.RELATIONS) {
        rounds.put(target, ask(target, NO_NODES));
      }
    }
    addNamedEntities();
    rounds.forEach((target, round) -> round.forEach((source, hit) -> add(target, hit)));
    if (query.in().contains(Target.RELATIONS)) {
      int[] nearby = context.remote().isEmpty() ? NO_NODES : nearby(others);
      SearchContext.Round<Hit> relations = ask(Target.RELATIONS, nearby);
      addInstances();
      relations.forEach((source, hit) -> add(Target.RELATIONS, hit));
    } else {
      addInstances();
    }
    return groups();
  }

  private List<KeywordMatches> groups() {
    return IntStream.range(0, keywords.size())
        .mapToObj(
            i ->
                new KeywordMatches(
                    keywords.get(i), phrases.get(i), found.get(i).toList(), List.of()))
        .toList();
  }

  private SearchContext.Round<Hit> ask(Target target, int[] nearby) {
    return context.ask((source, scope) -> source.match(phrasesFor(target), target, nearby, scope));
  }

  private void add(Target target, Hit hit) {
    if (hit.phrase() >= keywords.size()) {
      double quality = Math.min(hit.quality() * Respellings.FIT, LooseName.LEAST_FORGIVEN);
      add(
          keywordOf.getInt(hit.phrase()),
          new Candidate(hit.node(), quality, target, null, hit.text()));
      return;
    }
    // A class can have its label in one source and its instances in another.
    boolean mayNameClass = target == Target.LABELS && hit.quality() == 1;
    if (target == Target.CLASSES || (mayNameClass && query.in().contains(Target.CLASSES))) {
      classes.add(hit);
      namesClass |= target == Target.CLASSES;
    }
    if (target != Target.CLASSES) {
      add(hit.phrase(), new Candidate(hit.node(), hit.quality(), target, hit.term(), hit.text()));
    }
  }

  private void add(int keyword, Candidate candidate) {
    context.budget().tick();
    found.get(keyword).add(candidate);
  }

  private void addInstances() {
    if (classes.isEmpty()) {
      return;
    }
    Taxonomy taxonomy =
        Taxonomy.below(
            classes.stream().mapToInt(Hit::node).distinct().toArray(), namesClass, context);
    int most = context.budget().matchesFor(1) / keywords.size();
    int[] added = new int[keywords.size()];
    // The best classes go first, in case there are more instances than the search may hold.
    classes.sort(Comparator.comparingDouble(Hit::quality).reversed());
    for (Hit hit : classes) {

      IntSet instances = taxonomy.instances(hit.node());
      String iri = instances.isEmpty() ? null : context.numbering().key(hit.node());
      for (int node : instances) {
        if (added[hit.phrase()]++ == most) {
          context.warn(
              new Warning(
                  "too-many-matches", null, "a class has more instances than fit the heap"));
        }
        if (added[hit.phrase()] <= most) {
          add(hit.phrase(), new Candidate(node, hit.quality(), Target.CLASSES, iri, null));
        }
      }
    }
  }

  /**
   * Gives each {@code <iri>} or prefixed name its entity, if one of the query's sources mentions
   * it.
   */
  private void addNamedEntities() {
    for (int i = 0; i < keywords.size(); i++) {
      boolean isKnown = false;
      for (String iri : KeywordSyntax.iris(keywords.get(i), context::prefixes)) {
        int node = context.numbering().number(iri);
        if (context.isKnownLocally(node) || isKnownRemotely(node)) {
          isKnown = true;
          add(i, new Candidate(node, 1, Target.IRIS, null, null));
        }
      }
      if (!isKnown && keywords.get(i).startsWith("http")) {
        addHoldersOfAddress(i);
      }
    }
  }

  /** An address that is no node may be an identifier or a value that is written as text. */
  private void addHoldersOfAddress(int keyword) {
    List<Phrase> address = List.of(Phrase.of(keywords.get(keyword), MatchMode.EXACT));
    for (Target target : List.of(Target.LABELS, Target.VALUES)) {
      context
          .ask(
              query.in().contains(target) ? context.local() : List.of(),
              (source, scope) -> source.match(address, target, NO_NODES, scope))
          .forEach(
              (source, hit) ->
                  add(
                      keyword,
                      new Candidate(hit.node(), hit.quality(), target, hit.term(), hit.text())));
    }
  }

  private boolean isKnownRemotely(int node) {
    int[] nodes = {node};
    EdgeRule any = EdgeRule.allBut(Set.of());
    return !context.ask((source, scope) -> source.labels(nodes, scope)).items().isEmpty()
        || context.ask((source, scope) -> source.degrees(nodes, any, scope)).items().stream()
            .anyMatch(degree -> degree.edges() > 0);
  }

  private int[] nearby(List<KeywordMatches> others) {
    List<KeywordMatches> all = new ArrayList<>(others);
    all.addAll(groups());
    IntSet nodes = new IntOpenHashSet();
    for (KeywordMatches group : all.size() > 1 ? all : List.<KeywordMatches>of()) {
      group.candidates().stream()
          .sorted(
              Comparator.comparingDouble(Candidate::quality)
                  .reversed()
                  .thenComparing(Candidate::node, context.numbering()::compare))
          .limit(MOST_NEARBY)
          .forEach(candidate -> nodes.add(candidate.node()));
    }
    return nodes.toIntArray();
  }
}
