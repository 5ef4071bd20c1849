package dev.musubi.source.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.musubi.Fixtures;
import dev.musubi.cli.Cli;
import dev.musubi.engine.Engine;
import dev.musubi.model.BadInputException;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Warning;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Endpoints that want something of their clients before they answer. */
@Timeout(60)
class AccessTest {
  @AutoClose private static final Fuseki FUSEKI = Fuseki.start(1);
  private static final String REAL = FUSEKI.load(0, ":ann rdfs:label 'Ann' ; :knows :bob .");

  @TempDir Path folder;
  @AutoClose private Stub stub;

  @BeforeEach
  void start() throws IOException {
    stub = new Stub();
  }

  private SearchResult search(String url, String settings) {
    try (Engine engine =
        Fixtures.open(
            folder, "sources: [{name: web, endpoint: '%s', %s}]".formatted(url, settings))) {
      return Fixtures.search(engine, "ann");
    }
  }

  private static List<String> messages(SearchResult result) {
    return result.warnings().stream().map(Warning::message).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          text/plain | Please set a User-Agent. | 403: Please set a User-Agent.; give it an address with the setting contact, or --contact
          text/html | <html><head><title>No</title></head><p>Your network is <b>blocked</b></p></html> | 403: Your network is blocked
          text/plain | '' | 403; check its auth setting
          """)
  void theReasonForARefusalIsShown(String type, String body, String ending) {
    stub.always(exchange -> Stub.send(exchange, 403, type, body));
    assertThat(messages(search(stub.url("/sparql"), "dialect: fuseki")))
        .singleElement()
        .matches(message -> message.endsWith(ending));
  }

  @Test
  void aTimeLimitThatIsRefusedIsLeftOut() {
    stub.always(
        exchange -> {
          byte[] form = exchange.getRequestBody().readAllBytes();
          exchange.setStreams(new ByteArrayInputStream(form), null);
          if (new String(form, UTF_8).contains("&timeout=")) {
            Stub.send(
                exchange,
                403,
                "text/plain",
                "The timeout is higher than this instance allows (5s).");
          } else {
            Stub.forwardTo(REAL).handle(exchange);
          }
        });
    SearchResult result =
        search(
            stub.url("/sparql"),
            "concurrency: 1, dialect: {like: generic, timeLimit: 'timeout=${seconds}s'}");
    assertThat(result.warnings()).isEmpty();
    assertThat(result.answers()).hasSize(1);
    assertThat(stub.requests())
        .filteredOn(request -> request.body().contains("&timeout="))
        .hasSize(1);
  }

  @Test
  void anEnginesOwnTimeoutIsNoOutage() {
    stub.always(
        exchange -> Stub.send(exchange, 503, "text/plain", "Query evaluation took too long"));
    assertThat(search(stub.url("/sparql"), "dialect: rdf4j").warnings())
        .extracting(Warning::code)
        .containsExactly("source-partial");
  }

  @Test
  void aContactIsSentAndAskedForWhereItIsWanted() {
    stub.always(Stub.forwardTo(REAL));
    Cli.run(folder, "search", "ann", "--data", stub.url("/sparql"), "--contact", "ops@example.org");
    assertThat(stub.requests())
        .isNotEmpty()
        .allMatch(request -> request.headers().getFirst("User-Agent").contains("ops@example.org"));

    for (String descriptor : List.of("wikidata.yaml", "wikidata-qlever.yaml")) {
      Path config =
          Fixtures.write(
              folder.resolve("mirror.yaml"),
              "sources: [{include: '%s', endpoint: '%s', dialect: generic}]"
                  .formatted(
                      Path.of("endpoints", descriptor).toAbsolutePath(), stub.url("/sparql")));
      assertThat(Cli.run(folder, "search", "ann", "--config", config).err()).contains("--contact");
      assertThat(
              Cli.run(folder, "search", "ann", "--config", config, "--contact", "ops@example.org")
                  .err())
          .doesNotContain("--contact");
    }
  }

  @Test
  void aPrivateAuthorityIsNamedAsTheCauseAndCanBeTrusted() throws Exception {
    Path keys = folder.resolve("server.p12");
    keytool(keys, "-genkeypair", "-keyalg", "EC", "-dname", "CN=Test", "-ext", "san=ip:127.0.0.1");
    keytool(keys, "-exportcert", "-rfc", "-file", folder.resolve("own.pem").toString());
    Files.writeString(
        folder.resolve("saved.pem"),
        "\uFEFF" + Files.readString(folder.resolve("own.pem")),
        StandardCharsets.UTF_16LE);
    HttpsServer server = secureServer(keys);
    try {
      String url = "https://127.0.0.1:" + server.getAddress().getPort() + "/sparql";
      assertThat(messages(search(url, "timeout: 30s")))
          .singleElement()
          .matches(
              message ->
                  message.contains("not trusted") && message.contains("certificateAuthority"));
      for (String file : List.of("own.pem", "saved.pem")) {
        assertThat(search(url, "timeout: 30s, certificateAuthority: " + file).warnings()).isEmpty();
      }
      assertThat(
              messages(
                  search(
                      url.replace("127.0.0.1", "localhost"),
                      "timeout: 30s, certificateAuthority: own.pem")))
          .singleElement()
          .matches(
              message ->
                  message.contains("certificate that is not valid")
                      && message.contains("localhost"));
      assertThatThrownBy(() -> search(url, "certificateAuthority: server.p12"))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("server.p12");
    } finally {
      server.stop(0);
    }
  }

  private static void keytool(Path keys, String... arguments)
      throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
    command.addAll(List.of(arguments));
    command.addAll(
        List.of("-alias", "server", "-keystore", keys.toString(), "-storepass", "password"));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
  }

  private static HttpsServer secureServer(Path keys) throws IOException, GeneralSecurityException {
    KeyManagerFactory managers =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    managers.init(
        KeyStore.getInstance(keys.toFile(), "password".toCharArray()), "password".toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    HttpsServer server =
        HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            Stub.forwardTo(REAL).handle(exchange);
          }
        });
    server.start();
    return server;
  }
}
