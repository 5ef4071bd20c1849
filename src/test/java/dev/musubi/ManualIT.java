package dev.musubi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command in the manual that is shown with its output gives that output. */
@Timeout(180)
class ManualIT {
  private static final Pattern EXAMPLE =
      Pattern.compile("```sh\n([^`]*\\./musubi[^`]*)```\n\n```\n([^`]*)```");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");
  private static final String NEXT = "=== next example ===";
  private static final String TUTORIAL_PORT = "8081";

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> pages = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), pages)
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  static Stream<Path> pagesWithExamples() throws IOException {
    return pages().stream().filter(page -> EXAMPLE.matcher(read(page)).find());
  }

  /** A page's examples run in order, in one shell. An ellipsis stands for the rest of an output. */
  @ParameterizedTest
  @MethodSource("pagesWithExamples")
  void theOutputIsAsShown(Path page) throws Exception {
    List<MatchResult> examples = EXAMPLE.matcher(read(page)).results().toList();
    String[] outputs =
        run(examples.stream().map(one -> one.group(1)).collect(joining("echo '" + NEXT + "'\n")))
            .split(NEXT + "\n", -1);
    assertThat(outputs).hasSameSizeAs(examples);
    for (int i = 0; i < outputs.length; i++) {
      String shown = examples.get(i).group(2).stripTrailing();
      String out = outputs[i];
      int cut = shown.indexOf('…');
      assertThat(
              cut < 0 ? out.stripTrailing() : out.substring(0, Math.min(cut, out.length())) + "…")
          .as(examples.get(i).group(1))
          .isEqualTo(shown);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/tutorial.md"})
  void aNewcomerIsShownNoCommandWithoutItsOutput(Path page) {
    String text = read(page);
    assertThat(EXAMPLE.matcher(text).results()).hasSize(text.split("```sh\n", -1).length - 1);
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) {
    assertThat(LINK.matcher(read(page)).results())
        .allSatisfy(
            link -> {
              Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
              assertThat(target).exists();
              if (!link.group(2).isEmpty()) {
                assertThat(anchors(target)).contains(link.group(2));
              }
            });
  }

  private static Stream<String> anchors(Path page) {
    return read(page)
        .lines()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'));
  }

  private String run(String commands) throws Exception {
    PathUtils.copyDirectory(Path.of("endpoints"), folder.resolve("endpoints"));
    String port = String.valueOf(Fixtures.freePort());
    String script =
        commands.replace("./musubi", "\"$JAVA\" -jar \"$JAR\"").replace(TUTORIAL_PORT, port);
    Path out = folder.resolve("out.txt");
    ProcessBuilder shell =
        new ProcessBuilder("sh", Fixtures.write(folder.resolve("page.sh"), script).toString());
    shell.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
    shell.environment().put("JAR", Path.of("target/musubi.jar").toAbsolutePath().toString());
    shell.environment().put("MUSUBI_CACHE", folder.resolve("cache").toString());
    shell.environment().put("no_proxy", "127.0.0.1");
    Process process =
        shell
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      process.waitFor();
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
    return Files.readString(out, UTF_8);
  }

  private static String read(Path page) {
    try {
      return Files.readString(page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
