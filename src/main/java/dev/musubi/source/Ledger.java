package dev.musubi.source;

import static java.util.Objects.requireNonNullElse;

import dev.musubi.model.Stats;
import dev.musubi.model.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * What each source has cost one search, how it has fared, and the warnings that follow from that.
 * Replies arrive on other threads, so any thread may call.
 */
final class Ledger {
  private static final class Account {
    AtomicInteger requests = new AtomicInteger();
    final CompletableFuture<Void> silence = new CompletableFuture<>();
    int open;
    long busyNanos;
    boolean answered;
    boolean down;
    boolean late;
  }

  private final long startNanos = System.nanoTime();
  private final List<Source> sources;
  private final List<Source> remote;
  private final Map<Source, Account> accounts = new HashMap<>();
  private final Map<String, Warning> warnings = new LinkedHashMap<>();
  private @Nullable Set<String> warnedBeforeStart;
  private long remoteRows;

  Ledger(List<Source> sources, List<Source> remote) {
    this.sources = sources;
    this.remote = remote;
    sources.forEach(source -> accounts.put(source, new Account()));
  }

  /** The counter of a source's requests. */
  AtomicInteger requests(Source source) {
    return account(source).requests;
  }

  /** Has the endpoints' requests counted by another ledger. Call it before any is sent. */
  void countRequestsIn(Ledger other) {
    remote.forEach(source -> account(source).requests = other.requests(source));
  }

  /** Completes once an endpoint has timed out, so that no other question waits for it as well. */
  CompletableFuture<Void> silence(Source endpoint) {
    return account(endpoint).silence;
  }

  /** Notes a question for a source and returns true, unless the source is down. */
  synchronized boolean begin(Source source) {
    Account account = account(source);
    if (!account.down && account.open++ == 0) {
      account.busyNanos -= System.nanoTime();
    }
    return !account.down;
  }

  /** Notes the reply to a question, warns of its shortfall, and returns it. */
  synchronized <T> Reply<T> end(Source source, Reply<T> reply) {
    Account account = account(source);
    if (--account.open == 0) {
      account.busyNanos += System.nanoTime();
    }
    Shortfall shortfall = reply.shortfall();
    if (shortfall != null) {
      account.down |= shortfall.kind().isOutage();
      account.late |= shortfall.kind() == Shortfall.Kind.LATE;
      warn(source, shortfall);
    }
    remoteRows += remote.contains(source) ? reply.items().size() : 0;
    account.answered |= !reply.items().isEmpty();
    return reply;
  }

  synchronized long remoteRows() {
    return remoteRows;
  }

  synchronized boolean wasAnyLate() {
    return accounts.values().stream().anyMatch(account -> account.late);
  }

  synchronized boolean hasGivenUpOn(Source source) {
    return account(source).down || account(source).late;
  }

  synchronized List<String> waitingFor() {
    return sources.stream().filter(source -> account(source).open > 0).map(Source::name).toList();
  }

  /** Drops the warnings given since the first start, except those about lost sources. */
  synchronized void restart() {
    Set<String> kept = requireNonNullElse(warnedBeforeStart, Set.copyOf(warnings.keySet()));
    warnedBeforeStart = kept;
    Set<String> lost = new HashSet<>();
    remote.stream().filter(this::hasGivenUpOn).forEach(source -> lost.add(source.name()));
    warnings
        .entrySet()
        .removeIf(
            entry -> !kept.contains(entry.getKey()) && !lost.contains(entry.getValue().source()));
  }

  void warn(Source source, Shortfall shortfall) {
    String message = source.name() + " " + shortfall.message();
    warn(new Warning(shortfall.kind().code(), source.name(), message));
  }

  synchronized void warn(Warning warning) {
    warnings.putIfAbsent(warning.code() + " " + warning.source(), warning);
  }

  synchronized List<Warning> warnings() {
    return warnings.values().stream().sorted(Comparator.comparing(Warning::code)).toList();
  }

  synchronized Stats stats() {
    long now = System.nanoTime();
    List<Stats.Source> costs = new ArrayList<>();
    for (Source source : sources) {
      Account account = account(source);
      long busy = account.busyNanos + (account.open > 0 ? now : 0);
      boolean reached = account.answered || !hasGivenUpOn(source);
      costs.add(new Stats.Source(source.name(), account.requests.get(), millis(busy), reached));
    }
    return new Stats(millis(now - startNanos), List.copyOf(costs));
  }

  private Account account(Source source) {
    return Objects.requireNonNull(accounts.get(source));
  }

  private static double millis(long nanos) {
    return Math.round(nanos / 1e4) / 100.0;
  }
}
