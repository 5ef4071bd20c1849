package dev.musubi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.cli.Cli;
import dev.musubi.http.Client;
import dev.musubi.source.remote.Fuseki;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What the build ships, run as processes. Only here can the jar be missing a class. */
@Timeout(180)
class ShippingIT {
  private static final Path JAR = Path.of("target/musubi.jar").toAbsolutePath();
  private static final Path OWN_JAVA = Path.of(System.getProperty("java.home"));
  private static final Path JAVA = OWN_JAVA.resolve("bin/java");

  @TempDir Path folder;
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void stop() {
    started.forEach(process -> process.destroyForcibly().onExit().join());
  }

  /** This Java, and those installed beside it. */
  static Stream<Path> javaHomes() throws IOException {
    List<Path> homes = new ArrayList<>();
    for (File home : OWN_JAVA.getParent().toFile().listFiles()) {
      Path release = home.toPath().resolve("release");
      if (Files.exists(release)
          && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
        homes.add(home.toPath().toRealPath());
      }
    }
    return homes.stream().distinct();
  }

  @ParameterizedTest
  @MethodSource("javaHomes")
  void theArchiveAnswersAQuestionOnATableAndAnotherSource(Path javaHome) throws IOException {
    unpackArchive();
    assertThat(folder.resolve("bin/musubi.cmd")).content().contains("\r\n", "lib\\musubi.jar");
    Path table =
        Fixtures.write(
            folder.resolve("screenings.csv"),
            "title,director\nInception,Christopher Nolan\nAlien,Ridley Scott\nGladiator,Ridley Scott\n");
    ProcessBuilder ask =
        command(
            folder.resolve("bin/musubi"),
            "ask",
            "which screenings have a director born in South Shields",
            "--link",
            "--data",
            table.toString(),
            Path.of("endpoints/sample/films.ttl").toAbsolutePath().toString());
    ask.environment().put("JAVA_HOME", javaHome.toString());
    Cli result = run(ask);
    assertThat(result.out()).contains("2 rows", "Alien", "Gladiator", "probably the same as");
  }

  @ParameterizedTest
  @MethodSource("javaHomes")
  void theArchiveHasTheSample(Path javaHome) throws IOException {
    unpackArchive();
    ProcessBuilder ask =
        command(folder.resolve("bin/musubi"), "ask", "where was the director of Alien born");
    ask.environment().put("JAVA_HOME", javaHome.toString());
    Cli result = run(ask);
    assertThat(result.err()).isEmpty();
    assertThat(result.out()).contains("South Shields");
  }

  /** The other tests of endpoints have the tests' libraries to hand, which the jar has not. */
  @Test
  void theJarHasAllThatAnEndpointNeeds() throws IOException {
    try (Fuseki fuseki = Fuseki.start(1)) {
      String url = fuseki.load(0, ":ann rdfs:label 'Ann'; :knows :bob . :bob rdfs:label 'Bob' .");
      Path config =
          Fixtures.write(
              folder.resolve("web.yaml"), "sources: [{name: web, endpoint: '%s'}]".formatted(url));
      assertThat(run(command(JAVA, "-jar", JAR, "search", "ann", "bob", "--config", config)).out())
          .contains("knows [web]");
    }
  }

  @Test
  void theLibraryExampleCompilesAndRuns() throws IOException {
    String example =
        Files.readString(Path.of("docs/library.md"))
            .replaceFirst("(?s).*?```java\n(.*?)```.*", "$1");
    Cli result =
        run(command(JAVA, "-cp", JAR, Fixtures.write(folder.resolve("Example.java"), example)));
    assertThat(result.out()).contains("director");
    assertThat(Files.readString(Path.of("docs/library.md"))).contains(result.out());
  }

  @Test
  void theJarReadsEverySyntaxAndAnswersSparql() throws IOException {
    Fixtures.write(folder.resolve("a.jsonld"), "{\"@id\": \"x:a\", \"x:p\": \"json\"}");
    Fixtures.write(
        folder.resolve("b.rdf"),
        "<r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:x='http://example.org/'><r:Description x:p='xml'/></r:RDF>");
    assertThat(
            run(command(
                    JAVA,
                    "-jar",
                    JAR,
                    "sparql",
                    "SELECT ?o { ?s ?p ?o }",
                    "--data",
                    "a.jsonld",
                    "--data",
                    "b.rdf"))
                .out())
        .contains("json", "xml");
    assertThat(run(command(JAVA, "-jar", JAR, "completion")).out()).contains("--max-distance");
    assertThat(run(command(JAVA, "-jar", JAR, "--version")).out())
        .matches("musubi \\d+\\.\\d+\\.\\d+\\s*");
  }

  @ParameterizedTest
  @MethodSource("javaHomes")
  void oneMusubiIsAnothersSourceAndReloadsOnHangup(Path javaHome) throws IOException {
    unpackArchive();
    Fixtures.write(
        folder.resolve("far.ttl"), Fixtures.PREFIXES + ":x :p :bob . :bob rdfs:label 'Bob' .");
    Fixtures.write(folder.resolve("near.ttl"), Fixtures.PREFIXES + ":ann :p :x .");
    Path config =
        Fixtures.write(folder.resolve("federation.yaml"), "sources: [{name: far, files: far.ttl}]");
    Path java = javaHome.resolve("bin/java");
    ProcessBuilder serve =
        command("nohup", folder.resolve("bin/musubi"), "serve", "--port", "0", "--config", config);
    serve.environment().put("JAVA_HOME", javaHome.toString());
    Process server = serve.start();
    started.add(server);
    BufferedReader log = server.errorReader(UTF_8);
    String greeting = log.readLine();
    assertThat(greeting).startsWith("Musubi is at ");
    String url = greeting.replace("Musubi is at ", "");

    Cli search =
        run(
            command(
                java,
                "-jar",
                JAR,
                "search",
                "ann",
                "bob",
                "--data",
                "near.ttl",
                "--data",
                url + "/sparql"));
    assertThat(search.out()).contains("[near]", "[127.0.0.1]", "★ Bob");
    assertThat(search.err()).isEmpty();

    assertThat(hangUp(server, log, config, "sourcse: []"))
        .contains("Still running", "did you mean");
    assertThat(new Client(url).get("/api/sources").body()).contains("far");
    assertThat(hangUp(server, log, config, "sources: [{name: near, files: near.ttl}]"))
        .contains("Reloaded");
    assertThat(new Client(url).get("/api/sources").body()).contains("near");
  }

  private void unpackArchive() throws IOException {
    File archive = new File("target").listFiles((parent, name) -> name.endsWith(".tar.gz"))[0];
    run(command("tar", "xzf", archive.getAbsolutePath(), "--strip-components=1"));
  }

  private String hangUp(Process server, BufferedReader log, Path config, String yaml)
      throws IOException {
    Fixtures.write(config, yaml);
    run(command("sh", "-c", "kill -HUP " + server.pid()));
    return log.lines().filter(line -> !line.matches("\\d{4}-.* ms")).findFirst().orElseThrow();
  }

  private ProcessBuilder command(Object... words) {
    ProcessBuilder command =
        new ProcessBuilder(Arrays.stream(words).map(String::valueOf).toList())
            .directory(folder.toFile());
    command.environment().put("MUSUBI_CACHE", folder.resolve("cache").toString());
    return command;
  }

  private Cli run(ProcessBuilder command) throws IOException {
    Path err = folder.resolve("err.txt");
    Process process = command.redirectError(err.toFile()).start();
    started.add(process);
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    Cli result = new Cli(process.onExit().join().exitValue(), out, Files.readString(err));
    assertThat(result.exit()).as(result.err()).isZero();
    return result;
  }
}
