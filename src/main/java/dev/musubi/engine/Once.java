package dev.musubi.engine;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A value that is made when it is first needed. Other threads wait for it, but no lock is held
 * while it is made, since that runs a user's {@code Progress}. A failure is tried again next time.
 */
final class Once<T> {
  private final Supplier<T> maker;
  private final AtomicReference<@Nullable CompletableFuture<T>> value = new AtomicReference<>();

  Once(Supplier<T> maker) {
    this.maker = maker;
  }

  T get() {
    CompletableFuture<T> known = value.get();
    if (known == null) {
      CompletableFuture<T> mine = new CompletableFuture<>();
      known = value.compareAndExchange(null, mine);
      if (known == null) {
        return make(mine);
      }
    }
    return Engine.await(known.isDone() ? known : known.copy());
  }

  private T make(CompletableFuture<T> promised) {
    try {
      T made = maker.get();
      promised.complete(made);
      return made;
    } catch (RuntimeException | Error e) {
      value.set(null);
      promised.completeExceptionally(e);
      throw e;
    }
  }

  /** Hands over the value once it is there, unless nobody has asked for it. */
  void ifRequested(Consumer<T> consumer) {
    CompletableFuture<T> known = value.get();
    if (known != null) {
      var unused = known.thenAccept(consumer);
    }
  }
}
