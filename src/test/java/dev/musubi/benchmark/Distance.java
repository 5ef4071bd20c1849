package dev.musubi.benchmark;

import dev.musubi.source.remote.Stub;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Puts a port on loopback some time away, and counts round trips: the longest chain of requests of
 * which each began after a reply to the one before.
 */
final class Distance implements AutoCloseable {
  private final ServerSocket listener = new ServerSocket(0, 64, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicInteger roundTrips = new AtomicInteger();
  private final int target;
  private final long millis;

  Distance(int target, long millis) throws IOException {
    this.target = target;
    this.millis = millis;
    start(this::accept);
  }

  int port() {
    return listener.getLocalPort();
  }

  /** How many round trips have been completed, one after another. */
  int roundTrips() {
    return roundTrips.get();
  }

  private interface Relay {
    void run() throws IOException;
  }

  private void start(Relay relay) {
    threads.execute(
        () -> {
          try {
            relay.run();
          } catch (IOException e) {
            // One end has left, and the other is closed with it.
          }
        });
  }

  private void accept() throws IOException {
    while (true) {
      Socket client = listener.accept();
      Socket server = new Socket(InetAddress.getLoopbackAddress(), target);
      client.setTcpNoDelay(true);
      server.setTcpNoDelay(true);
      AtomicInteger round = new AtomicInteger();
      AtomicBoolean isAnswered = new AtomicBoolean(true);
      start(
          () ->
              copy(
                  client,
                  server,
                  () -> {
                    if (isAnswered.getAndSet(false)) {
                      round.set(roundTrips.get() + 1);
                      Stub.sleep(millis);
                    }
                  }));
      start(
          () ->
              copy(
                  server,
                  client,
                  () -> {
                    isAnswered.set(true);
                    roundTrips.accumulateAndGet(round.get(), Math::max);
                  }));
    }
  }

  private static void copy(Socket from, Socket to, Runnable beforeEachPiece) throws IOException {
    try (from;
        to) {
      byte[] piece = new byte[1 << 16];
      for (int length; (length = from.getInputStream().read(piece)) >= 0; ) {
        beforeEachPiece.run();
        to.getOutputStream().write(piece, 0, length);
      }
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }
}
