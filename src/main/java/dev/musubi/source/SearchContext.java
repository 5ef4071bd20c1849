package dev.musubi.source;

import dev.musubi.model.Stats;
import dev.musubi.model.Warning;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.PrefixTable;
import dev.musubi.rdf.Vocabulary;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * The state that all stages of one search share: its sources, its budget and its warnings.
 *
 * <p>Every question for a source goes through here, so that every shortfall becomes a warning, no
 * wait outlasts the deadline, and a source that is down is asked only once.
 */
public final class SearchContext {
  /** The most time set aside for naming the answers after endpoints have used up the rest. */
  private static final Duration RESERVE = Duration.ofSeconds(2);

  /** About what a search keeps of an endpoint's row. Its strings are the cache's. */
  private static final long ROW_BYTES = 40;

  /** A question for any source. */
  public interface Question<T>
      extends BiFunction<Source, SourceContext, CompletableFuture<Reply<T>>> {
    /** This question, {@linkplain Postponer postponed} under a topic where that is allowed. */
    default Question<T> postponing(Object topic) {
      return (source, scope) ->
          scope.postponer().postpone(topic, (later, holdsUpAnswers) -> apply(source, later))
              ? CompletableFuture.completedFuture(Reply.whole(List.of()))
              : apply(source, scope);
    }
  }

  /** The replies to a question that several sources are working on at once. */
  public final class Round<T> {
    private final Map<Source, CompletableFuture<Reply<T>>> replies = new LinkedHashMap<>();

    /** Waits for all replies, and hands over their items in the order of the sources. */
    public void forEach(BiConsumer<Source, T> consumer) {
      replies.forEach(
          (source, reply) -> await(reply).forEach(item -> consumer.accept(source, item)));
    }

    /** Waits for all replies, and returns their items in the order of the sources. */
    public List<T> items() {
      List<T> items = new ArrayList<>();
      replies.values().forEach(reply -> items.addAll(await(reply)));
      return items;
    }
  }

  private final List<Source> sources;
  private final List<Source> remote;
  private final ResidentGraph resident;
  private final NodeNumbering numbering;
  private final Modelling modelling;
  private final Dispatcher dispatcher;
  private final Budget budget;
  private final Assumptions assumptions = new Assumptions();
  private final Ledger ledger;

  /** When to stop waiting for endpoints. */
  private Deadline replyDeadline;

  public SearchContext(
      List<Source> sources,
      ResidentGraph resident,
      NodeNumbering numbering,
      Modelling modelling,
      Dispatcher dispatcher,
      Budget budget) {
    this.dispatcher = dispatcher;
    this.modelling = modelling;
    this.sources = sources;
    this.resident = resident;
    this.numbering = numbering;
    this.budget = budget;
    Deadline deadline = budget.deadline();
    remote = sources.stream().filter(source -> !resident.includes(source)).toList();
    ledger = new Ledger(sources, remote);
    Duration fifth = deadline.left().dividedBy(5);
    replyDeadline =
        remote.isEmpty() ? deadline : deadline.less(fifth.compareTo(RESERVE) < 0 ? fifth : RESERVE);
  }

  public List<Source> sources() {
    return sources;
  }

  /** The sources that are part of the resident graph. */
  public List<Source> local() {
    return sources.stream().filter(resident::includes).toList();
  }

  /** The sources that are not part of the resident graph. */
  public List<Source> remote() {
    return remote;
  }

  /** Whether some local source mentions a node. */
  public boolean isKnownLocally(int node) {
    return local().stream().anyMatch(source -> source.mentions(node, scope(source)));
  }

  public ResidentGraph resident() {
    return resident;
  }

  /** The built-in prefixes and those of this search's sources. Each call builds the table. */
  public PrefixTable prefixes() {
    return PrefixTable.of(sources.stream().flatMap(source -> source.prefixes().stream()).toList());
  }

  public NodeNumbering numbering() {
    return numbering;
  }

  public Modelling modelling() {
    return modelling;
  }

  public Budget budget() {
    return budget;
  }

  /** Does some work, and if the budget runs out first, leaves it there and notes a warning. */
  public void untilExceeded(Runnable work) {
    try {
      work.run();
    } catch (BudgetExceededException e) {
      warn(e.warning());
    }
  }

  /** Whether the budget has run out, or an endpoint had not answered by the deadline. */
  public boolean wasCutShort() {
    return budget.wasExceeded() || ledger.wasAnyLate();
  }

  /** Whether a source is down or has run into the deadline. A warning already says so. */
  public boolean hasGivenUpOn(Source source) {
    return ledger.hasGivenUpOn(source);
  }

  /**
   * Does a search's last work, such as naming its answers, in the time that was set aside for it.
   * Should even that run out, the work is left there with a warning.
   */
  public void wrapUp(Runnable work) {
    Deadline usual = replyDeadline;
    replyDeadline = budget.deadline();
    try {
      budget.wrapUp(() -> untilExceeded(work));
    } finally {
      replyDeadline = usual;
    }
  }

  /** What a source is told with each question. */
  public SourceContext scope(Source source) {
    return new SourceContext(
        numbering,
        replyDeadline,
        ledger.requests(source),
        budget,
        remote.contains(source) ? assumptions.of(source) : Postponer.NEVER);
  }

  /** The names of the sources that have a question to answer. Any thread may ask. */
  public List<String> waitingFor() {
    return ledger.waitingFor();
  }

  /**
   * Starts the search, or starts it again. The warnings of an earlier start are dropped, except
   * those about sources that it has given up on.
   */
  public void start(boolean mayPostpone) {
    assumptions.reset(mayPostpone);
    ledger.restart();
  }

  /** Asks what has been {@linkplain Postponer postponed}, and says whether it all found nothing. */
  public boolean confirm(boolean hasAnswers) {
    List<Runnable> arrivals = new ArrayList<>();
    for (Assumptions.Assumption assumed : assumptions.close()) {
      Round<Object> round =
          ask(
              List.of(assumed.source()),
              (source, scope) ->
                  assumed
                      .check()
                      .ask(scope, hasAnswers)
                      .thenApply(reply -> reply.map(List::<Object>copyOf)));
      arrivals.add(
          () -> {
            if (!round.items().isEmpty()) {
              assumptions.refute(assumed.source(), assumed.topic());
            }
          });
    }
    arrivals.forEach(Runnable::run);
    return !assumptions.hasFailed();
  }

  /** Gives the endpoints that are still asked a hint, to which there is no reply. */
  public void tell(BiConsumer<Source, SourceContext> hint) {
    for (Source source : remote) {
      if (!hasGivenUpOn(source)) {
        hint.accept(source, scope(source));
      }
    }
  }

  /**
   * Has some work that this search will do later done now on another thread, so that the endpoints'
   * replies are cached by then. It gets a context of its own, which shares only the count of
   * requests.
   *
   * @return stops the work
   */
  public Runnable runAhead(Consumer<SearchContext> work) {
    Deadline deadline = Deadline.after(replyDeadline.left());
    SearchContext apart =
        new SearchContext(
            sources,
            resident,
            new NodeNumbering(resident, numbering.spellings()),
            modelling,
            dispatcher,
            Budget.small(deadline));
    apart.ledger.countRequestsIn(ledger);
    if (remote.stream().noneMatch(this::hasGivenUpOn)) {
      dispatcher.inBackground(() -> apart.untilExceeded(() -> work.accept(apart)));
    }
    return deadline::cancel;
  }

  /** Puts a question to all sources at once. */
  public <T> Round<T> ask(Question<T> question) {
    return ask(sources, question);
  }

  /** Puts a question to some sources at once. */
  public <T> Round<T> ask(List<Source> some, Question<T> question) {
    // Endpoints first, so that they are at work while the stores answer.
    List<Source> asked =
        remote.isEmpty()
            ? remote
            : some.stream().filter(remote::contains).filter(ledger::begin).toList();
    CompletableFuture<List<Reply<T>>> sent = asked.isEmpty() ? null : dispatch(asked, question);
    Round<T> round = new Round<>();
    for (Source source : some) {
      int index = asked.indexOf(source);
      if (sent != null && index >= 0) {
        round.replies.put(source, sent.thenApply(replies -> replies.get(index)));
      } else if (!remote.contains(source)) {
        round.replies.put(source, askStore(source, question));
      }
    }
    return round;
  }

  private <T> CompletableFuture<List<Reply<T>>> dispatch(
      List<Source> endpoints, Question<T> question) {
    return dispatcher.dispatch(
        endpoints.stream()
            .map(
                source ->
                    new Dispatcher.Call<T>(
                        () -> askEndpoint(source, question), reply -> arrived(source, reply)))
            .toList(),
        replyDeadline);
  }

  private <T> CompletableFuture<Reply<T>> askEndpoint(Source endpoint, Question<T> question) {
    return question
        .apply(endpoint, scope(endpoint))
        .applyToEither(
            ledger.silence(endpoint).thenApply(warned -> Reply.whole(List.of())), reply -> reply);
  }

  private void arrived(Source endpoint, Reply<?> reply) {
    if (ledger.end(endpoint, reply).fell(Shortfall.Kind.TIMEOUT)) {
      ledger.silence(endpoint).complete(null);
    }
  }

  private <T> CompletableFuture<Reply<T>> askStore(Source store, Question<T> question) {
    var unused = ledger.begin(store);
    try {
      return question.apply(store, scope(store)).thenApply(reply -> ledger.end(store, reply));
    } catch (RuntimeException e) {
      ledger.end(store, Reply.whole(List.of())); // so that it is not counted as still at work
      throw e;
    }
  }

  private <T> List<T> await(CompletableFuture<Reply<T>> reply) {
    List<T> items = budget.await(reply).items();
    if (!remote.isEmpty()) {
      budget.hold(Budget.Use.REMOTE_ROWS, ROW_BYTES * ledger.remoteRows());
      if (assumptions.hasFailed()) {
        throw new RefutedException();
      }
    }
    return items;
  }

  /** Notes that a source's part in the search may be short. */
  public void warn(Source source, Shortfall shortfall) {
    ledger.warn(source, shortfall);
  }

  /** Notes that the search may be incomplete. Only the first of a kind, for a source, is kept. */
  public void warn(Warning warning) {
    ledger.warn(warning);
  }

  public List<Warning> warnings() {
    return ledger.warnings();
  }

  public Stats stats() {
    return ledger.stats();
  }

  /** The predicates that make twins, other than those which no source can have. */
  public Set<String> identities() {
    Set<String> inUse = new LinkedHashSet<>();
    for (String predicate : modelling().identities()) {
      if (predicate.equals(Vocabulary.SAME_AS)
          || resident().uses(predicate)
          || (!remote().isEmpty() && !predicate.equals(Vocabulary.FOUND_LINK))) {
        inUse.add(predicate);
      }
    }
    return inUse;
  }
}
