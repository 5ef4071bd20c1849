package dev.musubi.benchmark;

import dev.musubi.Fixtures;
import dev.musubi.source.remote.Stub;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A server in a process of its own, under -Xmx512m. */
final class Service implements AutoCloseable {
  private final Process process;
  private final int port;
  private final double secondsToStart;

  private Service(Bench bench, Path launcher) throws IOException {
    port = Fixtures.freePort();
    ProcessBuilder command =
        bench.musubi("-Xmx512m", "serve", "--config", bench.config(), "--port", port);
    List<String> words = new ArrayList<>(command.command());
    words.set(0, launcher.toString());
    command.command(words);
    long start = System.nanoTime();
    process = command.start();
    while (!isReady()) {
      if (!process.isAlive()) {
        throw new IOException(command.command() + " failed: " + bench.log());
      }
      Stub.sleep(20);
    }
    secondsToStart = (System.nanoTime() - start) / 1e9;
  }

  /** Starts this checkout's server, and waits until /health says that it is ready. */
  static Service current(Bench bench) throws IOException {
    return new Service(bench, Bench.HOME.resolve("musubi"));
  }

  /** The same with the launcher of the checkout that built MUSUBI_RELEASED_JAR. */
  static Service released(Bench bench) throws IOException {
    Path jar = Path.of(System.getenv("MUSUBI_RELEASED_JAR")).toAbsolutePath();
    return new Service(bench.in("released"), jar.resolveSibling("../musubi").normalize());
  }

  private boolean isReady() {
    try (KeptConnection connection = connect()) {
      return connection.get("/health").status() == 200;
    } catch (UncheckedIOException e) {
      return false;
    }
  }

  double secondsToStart() {
    return secondsToStart;
  }

  KeptConnection connect() {
    return new KeptConnection(port);
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
