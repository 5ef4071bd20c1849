package dev.musubi.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.musubi.Fixtures;
import dev.musubi.Musubi;
import dev.musubi.config.ServerSettings;
import dev.musubi.model.Setup;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A web page that points its own name at 127.0.0.1 reads nothing. */
class HostCheckTest {
  @TempDir Path folder;

  private Setup setup(String server, Map<String, String> variables) {
    Fixtures.write(folder.resolve("a.ttl"), Fixtures.PREFIXES + ":ann :p :bob .");
    return Fixtures.setup(
        Fixtures.write(
            folder.resolve("federation.yaml"), "sources: [{name: a, files: a.ttl}]\n" + server),
        folder,
        variables);
  }

  private static String get(Server server, String path, String host) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.url()).getPort())) {
      socket
          .getOutputStream()
          .write(
              ("GET "
                      + path
                      + " HTTP/1.1\r\nHost: "
                      + host
                      + "\r\nAuthorization: Bearer t\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void onLoopbackOnlyItsOwnNamesAndTheProxysAreAnswered() throws IOException {
    try (Server server =
        Server.start(
            setup("server: {hosts: [Search.Example.org:443]}", Map.of()),
            "127.0.0.1",
            0,
            line -> {})) {
      for (String host :
          List.of(
              "localhost",
              "LOCALHOST.:80",
              "app.localhost",
              "127.0.0.1:8080",
              "[::1]:1",
              "search.example.org")) {
        assertThat(get(server, "/api/search?q=ann", host)).as(host).startsWith("HTTP/1.1 200");
      }
      for (String host :
          List.of(
              "evil.example",
              "localhost.evil.example",
              "127.0.0.1.evil.example:80",
              "notlocalhost",
              "x.search.example.org")) {
        for (String path :
            List.of("/api/search?q=ann", "/sparql?query=ASK%7B%7D", "/reconcile", "/")) {
          assertThat(get(server, path, host))
              .as(host)
              .startsWith("HTTP/1.1 403")
              .contains("server.hosts");
        }
      }
    }
  }

  @Test
  void aTokenOrAStarLetsAnyHostIn() throws IOException {
    for (boolean token : new boolean[] {true, false}) {
      Setup setup =
          token ? setup("", Map.of("MUSUBI_TOKEN", "t")) : setup("server: {hosts: '*'}", Map.of());
      try (Server server = Server.start(setup, "127.0.0.1", 0, line -> {})) {
        assertThat(get(server, "/api/search?q=ann", "any.example")).startsWith("HTTP/1.1 200");
      }
    }
  }

  @Test
  void aServiceOnAnotherAddressChecksNothing() {
    ServerSettings usual = ServerSettings.of(Optional.empty(), Map.of());
    assertThat(new HostCheck("0.0.0.0", usual).allows("any.example")).isTrue();
    assertThat(new HostCheck("::1", usual).allows("any.example")).isFalse();
  }

  @Test
  void aUrlIsNoHost() {
    assertThatThrownBy(() -> Musubi.open(setup("server: {hosts: ['https://a.example']}", Map.of())))
        .hasMessageContaining("federation.yaml:2: hosts must list host names");
  }
}
