package dev.musubi.config;

import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The descriptors of well-known endpoints, which are in the jar as they are in the folder
 * endpoints.
 */
final class Descriptors {
  private static final List<String> NAMES =
      List.of("dbpedia", "dbpedia-ja", "wikidata", "wikidata-qlever");

  private Descriptors() {}

  /** The description of an endpoint: its host's descriptor if there is one, with this URL. */
  static Yaml.Fields of(URI url) {
    Map<String, Yaml> known = new LinkedHashMap<>();
    for (String name : NAMES) {
      Yaml.Fields descriptor =
          Yaml.packed("/dev/musubi/descriptors/" + name + ".yaml").fields(SourceReader.KEYS);
      if (host(URI.create(descriptor.require("endpoint").text())).equals(host(url))) {
        known.putAll(descriptor.entries());
      }
    }
    Yaml.Fields given = entry("endpoint", url.toString());
    return given.with(known).with(given.entries());
  }

  /** A description with one key, as if it had been given on the command line. */
  static Yaml.Fields entry(String key, String value) {
    return Yaml.parse("{%s: '%s'}".formatted(key, value.replace("'", "''")), Path.of("--data"))
        .fields(SourceReader.KEYS);
  }

  private static String host(URI url) {
    return url.getHost().toLowerCase(Locale.ROOT).replaceFirst("^www\\.", "");
  }
}
