package dev.musubi.config;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Query;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How the service behaves.
 *
 * @param examples the keywords of each query that the page offers
 * @param cors the origins whose pages may call it, or {@code *}
 * @param hosts the names by which a proxy may call a service on loopback, or {@code *}
 * @param maxSearches how many may be in hand before more are refused
 * @param token what callers must present, if anything
 */
public record ServerSettings(
    List<List<String>> examples,
    List<String> cors,
    List<String> hosts,
    int maxSearches,
    int sparqlMaxRows,
    Duration sparqlTimeout,
    @Nullable Authorization token) {

  /** Each search in hand has a thread. */
  public static final int MOST_SEARCHES = 256;

  private static final String TOKEN_VARIABLE = "MUSUBI_TOKEN";

  /** The settings in a federation's file, or the defaults where it has none. */
  public static ServerSettings of(Optional<Path> config, Map<String, String> environment) {
    return config
        .map(file -> FederationFile.read(file, environment).server())
        .orElseGet(() -> defaults(environment));
  }

  static ServerSettings defaults(Map<String, String> environment) {
    String token = environment.get(TOKEN_VARIABLE);
    if (token != null && !token.strip().matches("\\p{Graph}+")) {
      // Taking an empty one for none would open a service that was meant to be closed.
      throw new BadInputException(
          TOKEN_VARIABLE + " must be one word of ASCII; set it, or unset it");
    }
    return new ServerSettings(
        List.of(),
        List.of(),
        List.of(),
        128,
        10_000,
        Duration.ofSeconds(30),
        token == null ? null : Authorization.bearer(token.strip()));
  }

  static ServerSettings read(Yaml server, Map<String, String> environment) {
    Yaml.Fields fields =
        server.fields(
            List.of("examples", "cors", "hosts", "maxSearches", "sparqlMaxRows", "sparqlTimeout"));
    ServerSettings usual = defaults(environment);
    return new ServerSettings(
        fields
            .get("examples")
            .map(list -> list.items().stream().map(ServerSettings::example).toList())
            .orElse(List.of()),
        fields.list("cors", ServerSettings::origin, List.of()),
        fields.list("hosts", ServerSettings::host, List.of()),
        fields.get(
            "maxSearches",
            (key, text) -> Values.integer(key, text, 1, MOST_SEARCHES),
            usual.maxSearches),
        fields.get(
            "sparqlMaxRows",
            (key, text) -> Values.integer(key, text, 1, 10_000_000),
            usual.sparqlMaxRows),
        fields.get(
            "sparqlTimeout",
            (key, text) -> Query.of().withTimeout(Values.duration(key, text)).timeout(),
            usual.sparqlTimeout),
        usual.token);
  }

  private static List<String> example(Yaml item) {
    List<String> keywords = item.texts();
    return item.here(() -> Query.of().withKeywords(keywords).keywords());
  }

  private static String host(String key, String text) {
    if (!text.matches("\\*|([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?")) {
      throw new BadInputException(
          key + " must list host names such as search.example.org, or \"*\", not \"" + text + "\"");
    }
    return text.replaceFirst(":\\d+$", "").replaceFirst("\\.$", "").toLowerCase(Locale.ROOT);
  }

  private static String origin(String key, String text) {
    if (!text.matches("\\*|https?://[\\w.-]+(:\\d{1,5})?/?")) {
      throw new BadInputException(
          key + " must list origins such as https://example.org, or \"*\", not \"" + text + "\"");
    }
    return text.replaceFirst("/$", "");
  }
}
