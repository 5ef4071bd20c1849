package dev.musubi.release;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * The folder that holds what was recorded of one release. Its {@code input} folder holds data,
 * commands and requests, and {@link ReleaseRecorder} writes the rest.
 */
record Release(Path folder) {
  static final String API = "api.txt";
  static final String COMMAND_LINE = "command-line.txt";
  static final String SERVICE = "service.txt";
  static final String STORE = "sample.kfrost";
  static final String EXPORT = "sample.nt";

  private static final Path ROOT = Path.of("src/test/resources/dev/musubi/release");

  static Release of(String version) {
    return new Release(ROOT.resolve(version));
  }

  static List<Release> all() throws IOException {
    return children(ROOT).stream().map(Release::new).toList();
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** The lines of a file, without blank ones and comments. */
  List<String> lines(String name) throws IOException {
    return Files.readAllLines(file(name)).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .toList();
  }

  /** Copies the input files to a folder, with the stub's address in place of {@code $ENDPOINT}. */
  void copyInput(Path target, StubEndpoint endpoint) throws IOException {
    for (Path file : children(file("input"))) {
      Files.writeString(
          target.resolve(file.getFileName()),
          Files.readString(file).replace("$ENDPOINT", endpoint.url()));
    }
  }

  private static List<Path> children(Path parent) throws IOException {
    try (Stream<Path> children = Files.list(parent)) {
      return children.sorted().toList();
    }
  }

  @Override
  public String toString() {
    return folder.getFileName().toString();
  }
}
