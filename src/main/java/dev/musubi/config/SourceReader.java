package dev.musubi.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.Modelling;
import dev.musubi.table.TableSettings;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the description of one source. */
record SourceReader(List<String> labels, Map<String, String> environment) {
  private static final byte DER_START = 0x30;

  private static final List<String> LOCAL =
      List.of("files", "nameFromIri", "shapes", "contexts", "table");
  private static final List<String> REMOTE =
      List.of(
          "endpoint",
          "dialect",
          "graph",
          "timeout",
          "languages",
          "namespaces",
          "predicates",
          "classes",
          "concurrency",
          "maxRows",
          "maxReply",
          "cacheFor",
          "contact",
          "asksForContact",
          "proxy",
          "certificateAuthority",
          "auth");
  static final List<String> KEYS =
      Stream.of(List.of("name"), LOCAL, REMOTE, List.of("labelPredicates", "modelling", "include"))
          .flatMap(List::stream)
          .toList();

  SourceSettings read(Yaml.Fields fields) {
    String name = fields.require("name").as(SourceReader::name);
    boolean remote = fields.get("endpoint").isPresent();
    if (!remote && fields.get("files").isEmpty()) {
      throw fields
          .mapping()
          .error("source \"" + name + "\" has no data; give it \"files\" or an \"endpoint\"");
    }
    for (String key : remote ? LOCAL : REMOTE) {
      if (fields.get(key).isPresent()) {
        throw fields
            .require(key)
            .error(
                "\"%s\" does not go with \"%s\"; remove one"
                    .formatted(key, remote ? "endpoint" : "files"));
      }
    }
    List<String> own = fields.list("labelPredicates", FederationFile::iri, labels);
    return remote ? endpoint(name, own, fields) : local(name, own, fields);
  }

  /** Some vocabularies, with the terms that a source's description adds. */
  static Modelling addTerms(Modelling modelling, Yaml.Fields source) {
    return source
        .get("modelling")
        .map(terms -> FederationFile.withTerms(modelling, terms))
        .orElse(modelling);
  }

  private static String name(String key, String text) {
    if (!text.matches("[^,\\p{Cntrl}]+")) {
      throw new BadInputException(key + " must be one line without commas, such as my-data");
    }
    return text;
  }

  private static LocalSettings local(String name, List<String> labels, Yaml.Fields fields) {
    Yaml list = fields.require("files");
    List<URI> files =
        list.items().stream()
            .flatMap(
                item ->
                    item
                        .as((key, text) -> Locations.of(text, FederationFile.folderOf(item)))
                        .stream())
            .distinct()
            .toList();
    if (files.isEmpty()) {
      throw list.error("files is empty; list at least one");
    }
    Path shapes =
        fields
            .get("shapes")
            .map(
                file ->
                    file.as(
                        (key, text) ->
                            Locations.existing(
                                Locations.path(text, FederationFile.folderOf(file)))))
            .orElse(null);
    return new LocalSettings(
        name,
        list.items().stream()
            .map(
                item ->
                    item.as((key, text) -> Locations.absolute(text, FederationFile.folderOf(item))))
            .toList(),
        files,
        labels,
        fields.get("nameFromIri", Values::flag, true),
        shapes,
        contexts(fields),
        fields.get("table").map(TableSettingsReader::read).orElse(TableSettings.NONE));
  }

  private static Map<String, Path> contexts(Yaml.Fields fields) {
    Map<String, Path> files = new TreeMap<>();
    fields
        .get("contexts")
        .map(mapping -> mapping.anyFields("https://example.org/context").entries())
        .orElse(Map.of())
        .forEach(
            (address, file) ->
                files.put(
                    address,
                    file.as((key, text) -> Values.file(text, FederationFile.folderOf(file)))));
    return files;
  }

  private EndpointSettings endpoint(String name, List<String> labels, Yaml.Fields fields) {
    return new EndpointSettings(
        name,
        fields.get("dialect").map(Dialect::read).orElseGet(Dialect::generic),
        fields.list("graph", FederationFile::iri, List.of()),
        labels,
        fields.list("languages", Values::language, List.of("en")),
        fields.list("namespaces", FederationFile::iri, List.of()),
        fields.get("predicates").map(value -> value.as(SourceReader::listing)).orElse(null),
        fields.get("classes").map(value -> value.as(SourceReader::listing)).orElse(null),
        fields.get("cacheFor", Values::duration, Duration.ofHours(1)),
        fields.get("asksForContact", Values::flag, false) && contact(fields).isEmpty(),
        connection(fields));
  }

  private static String listing(String key, String pattern) {
    if (!pattern.equals("none") && !Pattern.compile("\\?term\\b").matcher(pattern).find()) {
      throw new BadInputException(key + " must be a graph pattern that binds ?term, or none");
    }
    return pattern.equals("none") ? "" : pattern;
  }

  private EndpointSettings.Connection connection(Yaml.Fields fields) {
    Yaml endpoint = fields.require("endpoint");
    URI url = endpoint.as((key, text) -> Network.url(text));
    Duration timeout = fields.get("timeout", Values::duration, Duration.ofSeconds(10));
    if (timeout.isZero()) {
      throw fields.require("timeout").error("timeout must be above zero");
    }
    return new EndpointSettings.Connection(
        url,
        timeout,
        fields.get("concurrency", (key, text) -> Values.integer(key, text, 1, 64), 4),
        fields.get("maxRows", (key, text) -> Values.integer(key, text, 10, 1_000_000), 10_000),
        fields.get("maxReply", Values::size, 32L << 20),
        Network.userAgent(contact(fields).orElse(null)),
        fields
            .get("proxy")
            .map(proxy -> proxy.as((key, text) -> Network.proxy(text)))
            .or(() -> endpoint.here(() -> Network.proxyFor(url, environment)))
            .orElse(null),
        fields.get("auth").map(this::authorization).orElse(null),
        fields.get("certificateAuthority").map(SourceReader::certificates).orElse(List.of()));
  }

  private Optional<String> contact(Yaml.Fields fields) {
    return fields
        .get("contact")
        .map(own -> own.as(SourceReader::headerText))
        .or(
            () ->
                Optional.ofNullable(environment.get(Network.CONTACT))
                    .filter(text -> !text.isBlank())
                    .map(text -> headerText("the contact", text.strip())));
  }

  private static List<Certificate> certificates(Yaml setting) {
    return setting.as(
        (key, text) -> {
          Path file = Values.file(text, FederationFile.folderOf(setting));
          try {
            byte[] bytes = Files.readAllBytes(file);
            // An editor may have saved PEM with a byte order mark or as UTF-16, and DER is no text.
            byte[] plain =
                bytes.length > 0 && bytes[0] == DER_START
                    ? bytes
                    : TextFile.read(file).getBytes(UTF_8);
            List<Certificate> found =
                List.copyOf(
                    CertificateFactory.getInstance("X.509")
                        .generateCertificates(new ByteArrayInputStream(plain)));
            if (found.isEmpty()) {
              throw new CertificateException("it is empty");
            }
            return found;
          } catch (CertificateException | IOException e) {
            throw new BadInputException(
                "%s must be a file of certificates in PEM, and %s is none: %s"
                    .formatted(key, file, e.getMessage()),
                e);
          }
        });
  }

  private Authorization authorization(Yaml auth) {
    Yaml.Fields fields = auth.fields(List.of("tokenEnv", "userEnv", "passwordEnv", "digest"));
    if (fields.get("tokenEnv").isEmpty()) {
      String user = fields.require("userEnv").as(this::variable);
      String password = fields.require("passwordEnv").as(this::variable);
      return fields.get("digest", Values::flag, false)
          ? Authorization.digest(user, password)
          : Authorization.basic(user, password);
    }
    if (fields.entries().size() > 1) {
      throw auth.error("give either tokenEnv, or userEnv and passwordEnv");
    }
    return Authorization.bearer(
        fields
            .require("tokenEnv")
            .as((key, name) -> headerText("the token", variable(key, name).strip())));
  }

  private String variable(String key, String name) {
    String value = environment.get(name);
    if (value == null) {
      // Someone may have written the secret itself, so only a likely name is repeated.
      String which = name.matches("[A-Z][A-Z0-9_]*") ? name : "named by " + key;
      throw new BadInputException("the environment variable " + which + " is not set; export it");
    }
    return value;
  }

  private static String headerText(String key, String text) {
    if (!text.matches("\\p{Print}+")) {
      throw new BadInputException(key + " must be one line of ASCII, since it is sent in a header");
    }
    return text;
  }
}
