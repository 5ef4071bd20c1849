package dev.musubi.release;

import dev.musubi.Fixtures;
import dev.musubi.http.Client;
import dev.musubi.http.Server;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Describes the HTTP service as a client finds it, one fact a line: the routes, methods and
 * parameters of its OpenAPI document; the status, media type, headers and JSON fields of the reply
 * to each request in {@code input/requests.txt}; a search's events; and the names of the metrics.
 */
final class ServiceSurvey {
  private final SortedSet<String> facts = new TreeSet<>();
  private final Client client;

  private ServiceSurvey(Client client) {
    this.client = client;
  }

  /** Serves a release's input from an empty folder, with the code that is on the class path. */
  static SortedSet<String> run(Release release, Path folder) throws IOException {
    try (StubEndpoint endpoint = new StubEndpoint()) {
      release.copyInput(folder, endpoint);
      try (Server server = start(folder.resolve("service.yaml"), folder)) {
        ServiceSurvey survey = new ServiceSurvey(new Client(server.url()));
        survey.readOpenApi();
        survey.readEvents(endpoint);
        release.lines("input/requests.txt").forEach(survey::send);
        survey.readMetrics();
        return survey.facts;
      }
    }
  }

  private static Server start(Path config, Path folder) {
    return Server.start(Fixtures.setup(config, folder, Map.of()), "127.0.0.1", 0, line -> {});
  }

  private void readOpenApi() {
    JsonObject document = client.json("/openapi.json");
    JsonObject shared = document.getJsonObject("components").getJsonObject("parameters");
    JsonObject paths = document.getJsonObject("paths");
    for (String path : paths.fieldNames()) {
      for (Map.Entry<String, Object> method : paths.getJsonObject(path)) {
        if (method.getValue() instanceof JsonObject operation) {
          String route = method.getKey().toUpperCase(Locale.ROOT) + " " + path;
          facts.add("route " + route);
          for (Object listed : operation.getJsonArray("parameters", new JsonArray())) {
            JsonObject parameter = (JsonObject) listed;
            String reference = parameter.getString("$ref", "").replaceFirst(".*/", "");
            String name = shared.getJsonObject(reference, parameter).getString("name");
            facts.add("parameter " + route + " " + name);
          }
        }
      }
    }
  }

  /** A line is a method and a target, and then a media type to accept or, for a POST, a body. */
  private void send(String line) {
    String[] words = line.split(" ", 4);
    HttpResponse<String> reply =
        switch (words.length) {
          case 2 -> client.send(words[0], words[1], "");
          case 3 -> client.send(words[0], words[1], "", "Accept", words[2]);
          default -> client.send(words[0], words[1], words[3], "Content-Type", words[2]);
        };
    String type = reply.headers().firstValue("Content-Type").orElse("").replaceFirst(";.*", "");
    String route = words[0] + " " + words[1].replaceFirst("\\?.*", "");
    facts.add("reply " + reply.statusCode() + " " + type + " to " + line);
    reply.headers().map().keySet().stream()
        .map(header -> header.toLowerCase(Locale.ROOT))
        .filter(header -> header.matches("musubi-.*|x-sparql-.*"))
        .forEach(header -> facts.add("header " + route + " " + header));
    // The keys of JSON-LD are data, and not fields.
    if (type.endsWith("json") && !type.equals("application/ld+json")) {
      JsonFields.addAll("field " + route + " " + reply.statusCode(), reply.body(), facts);
    }
  }

  /** The slow endpoint holds the search up until progress and early answers have been sent. */
  private void readEvents(StubEndpoint endpoint) {
    HttpRequest request =
        HttpRequest.newBuilder(
                URI.create(client.url() + "/api/search?q=Ada&q=Harbour&sources=films,slow"))
            .version(HttpClient.Version.HTTP_1_1)
            .header("Accept", "text/event-stream")
            .build();
    var reply = HttpClient.newHttpClient().sendAsync(request, HttpResponse.BodyHandlers.ofLines());
    try (Stream<String> lines = reply.join().body()) {
      String event = "";
      for (var each = lines.iterator(); each.hasNext(); ) {
        String line = each.next();
        if (line.startsWith("event: ")) {
          event = line.substring("event: ".length());
        } else if (line.startsWith("data: ")) {
          JsonFields.addAll("event " + event, line.substring("data: ".length()), facts);
        }
        if (facts.contains("event progress $.waitingFor[]: string")
            && facts.contains("event answers $: object")) {
          endpoint.stopWaiting();
        }
      }
    }
  }

  private void readMetrics() {
    client
        .get("/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith("# TYPE musubi_"))
        .forEach(line -> facts.add(line.replace("# TYPE", "metric")));
  }
}
