package dev.musubi.benchmark;

import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An open federation of one jar, called by reflection. Each has a class loader of its own. */
final class Library implements AutoCloseable {
  /** What a search took. */
  record Run(double millis, int requests, boolean complete) {}

  private final ClassLoader loader;
  private final Class<?> type;
  private final Path config;
  private final Method query;
  private final Method search;
  private AutoCloseable musubi;

  private Library(Path jar, Bench bench, String name) throws Exception {
    loader =
        new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    type = loader.loadClass("dev.musubi.Musubi");
    config =
        Files.writeString(
            bench.work().resolve(name + ".yaml"),
            "sources: [{include: '%s'}]\ncache: %s-cache"
                .formatted(bench.config().toAbsolutePath(), name));
    query = type.getMethod("query", String[].class);
    search = type.getMethod("search", query.getReturnType());
    open();
  }

  static Library current(Bench bench) throws Exception {
    return new Library(Bench.HOME.resolve("target/musubi.jar"), bench, "current");
  }

  /** Whether MUSUBI_RELEASED_JAR is set. If not, this reports that. */
  static boolean hasRelease() {
    if (System.getenv("MUSUBI_RELEASED_JAR") == null) {
      Bench.report("skipped", "%s", "set MUSUBI_RELEASED_JAR to the musubi.jar of a release");
      return false;
    }
    return true;
  }

  static Library released(Bench bench) throws Exception {
    return new Library(Path.of(System.getenv("MUSUBI_RELEASED_JAR")), bench, "released");
  }

  private void open() throws ReflectiveOperationException {
    // Vert.x finds its parts through this loader.
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    Thread.currentThread().setContextClassLoader(loader);
    try {
      musubi = (AutoCloseable) type.getMethod("open", Path.class).invoke(null, config);
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  /** Empties the caches of endpoints' replies. */
  void reopen() throws Exception {
    musubi.close();
    open();
  }

  Run search(List<String> keywords) {
    try {
      return timed(search, query.invoke(musubi, (Object) keywords.toArray(String[]::new)));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot search", e);
    }
  }

  Run ask(String line) throws ReflectiveOperationException {
    return timed(type.getMethod("ask", String.class), line);
  }

  private Run timed(Method method, Object asked) throws ReflectiveOperationException {
    long start = System.nanoTime();
    Object result = method.invoke(musubi, asked);
    double millis = (System.nanoTime() - start) / 1e6;
    int requests = 0;
    for (Object source : (List<?>) part(part(result, "stats"), "sources")) {
      requests += (Integer) part(source, "requests");
    }
    return new Run(millis, requests, (Boolean) part(result, "complete"));
  }

  private static Object part(Object record, String name) throws ReflectiveOperationException {
    return record.getClass().getMethod(name).invoke(record);
  }

  @Override
  public void close() throws Exception {
    musubi.close();
  }
}
