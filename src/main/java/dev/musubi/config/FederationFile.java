package dev.musubi.config;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Query;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Prefixes;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Vocabulary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads federation.yaml and the files that it includes. */
public final class FederationFile {
  private static final List<String> KEYS =
      List.of(
          "sources",
          "search",
          "link",
          "ignoredPredicates",
          "labelPredicates",
          "modelling",
          "spellings",
          "words",
          "cache",
          "server");

  private final SourceReader reader;
  private final List<SourceSettings> sources = new ArrayList<>();

  private Modelling modelling = Modelling.BUILT_IN;

  private FederationFile(SourceReader reader) {
    this.reader = reader;
  }

  /**
   * The settings in a file.
   *
   * @param environment where credentials, proxies and the cache folder are looked up
   * @throws dev.musubi.model.BadInputException with the file, the line and the mend
   */
  public static Settings read(Path file, Map<String, String> environment) {
    Yaml root = Yaml.read(Locations.existing(file));
    Yaml.Fields fields = root.fields(KEYS);
    List<String> labels = fields.list("labelPredicates", FederationFile::iri, Vocabulary.LABELS);
    FederationFile federation = new FederationFile(new SourceReader(labels, environment));
    fields.get("modelling").ifPresent(federation::setModelling);
    federation.addAll(fields.require("sources"), List.of(file), Map.of());
    if (federation.sources.isEmpty()) {
      throw fields.require("sources").error("there are no sources; list at least one");
    }
    return new Settings(
        List.copyOf(federation.sources),
        fields.get("search").map(search -> defaults(search, Query.of())).orElse(Query.of()),
        fields.list("ignoredPredicates", FederationFile::iri, Vocabulary.CLASSIFIERS),
        federation.modelling,
        Spellings.BUILT_IN.with(
            fields.get("spellings").map(FederationFile::spellings).orElse(List.of())),
        fields.get("words").map(TaughtWord::all).orElse(List.of()),
        fields.get(
            "cache",
            (key, text) -> Locations.path(text, folderOf(root)),
            AdHoc.cacheFolder(environment)),
        fields
            .get("server")
            .map(server -> ServerSettings.read(server, environment))
            .orElseGet(() -> ServerSettings.defaults(environment)),
        fields.get("link", Values::flag, false));
  }

  /** A query with the parameters of a mapping set. */
  public static Query defaults(Yaml parameters, Query start) {
    Query query = start;
    for (Map.Entry<String, Yaml> entry : parameters.fields(Parameter.keys()).entries().entrySet()) {
      Query before = query;
      List<String> texts = entry.getValue().texts();
      query = entry.getValue().here(() -> Parameter.named(entry.getKey()).apply(before, texts));
    }
    return query;
  }

  /**
   * Adds some sources.
   *
   * @param changes the keys that were given beside the line that includes them
   */
  private void addAll(Yaml list, List<Path> including, Map<String, Yaml> changes) {
    for (Yaml item : list.items()) {
      Yaml.Fields fields = item.fields(SourceReader.KEYS).with(changes);
      if (item.has("include")) {
        Map<String, Yaml> beside = new LinkedHashMap<>(fields.entries());
        beside.remove("include");
        include(fields.require("include"), including, beside);
      } else {
        SourceSettings source = reader.read(fields);
        if (sources.stream().anyMatch(other -> other.name().equals(source.name()))) {
          throw item.error("a source is already called \"" + source.name() + "\"; rename one");
        }
        sources.add(source);
        modelling = SourceReader.addTerms(modelling, fields);
      }
    }
  }

  /** An included file is one source, a list of them, or has a list under "sources". */
  private void include(Yaml include, List<Path> including, Map<String, Yaml> changes) {
    Path file =
        include.as((key, text) -> Locations.existing(Locations.path(text, folderOf(include))));
    if (including.stream().anyMatch(outer -> isSame(outer, file))) {
      throw include.error(file + " includes itself; remove this line");
    }
    List<Path> chain = new ArrayList<>(including);
    chain.add(file);
    Yaml root = Yaml.read(file);
    // Settings of the whole federation would be lost here, so they are refused as unknown.
    addAll(
        root.has("sources") ? root.fields(List.of("sources")).require("sources") : root,
        chain,
        changes);
  }

  private static boolean isSame(Path a, Path b) {
    try {
      return Files.isSameFile(a, b);
    } catch (IOException e) {
      return false; // reading it will say why
    }
  }

  /** Whether the rules apply, or the terms that are added to the built-in ones. */
  private void setModelling(Yaml value) {
    if (value.isMapping()) {
      modelling = withTerms(modelling, value);
    } else if (!value.as(Values::flag)) {
      modelling = Modelling.NONE;
    }
  }

  /** Some vocabularies with the terms of a mapping added, unless the rules are off. */
  static Modelling withTerms(Modelling known, Yaml mapping) {
    List<Modelling.Role> roles = List.of(Modelling.Role.values());
    Yaml.Fields fields = mapping.fields(roles.stream().map(Modelling.Role::key).toList());
    Modelling more = known;
    for (Modelling.Role role : roles) {
      more = more.with(role, fields.list(role.key(), (key, text) -> term(role, text), List.of()));
    }
    return known.isOff() ? known : more;
  }

  private static String term(Modelling.Role role, String text) {
    if (role.takesWholeIris() && text.contains("*")) {
      throw new BadInputException(role.key() + " cannot hold a *; list each predicate");
    }
    return text.startsWith("*") ? text : Prefixes.expand(text);
  }

  private static List<Spellings.Rule> spellings(Yaml list) {
    List<Spellings.Rule> rules = new ArrayList<>();
    for (Yaml item : list.items()) {
      Yaml.Fields rule = item.fields(List.of("from", "to"));
      rules.add(
          new Spellings.Rule(
              rule.require("from").as(FederationFile::iri),
              rule.require("to").as(FederationFile::iri)));
    }
    Spellings all = Spellings.BUILT_IN.with(rules);
    for (int i = 0; i < rules.size(); i++) {
      String to = rules.get(i).canonical();
      if (!all.canonical(to).equals(to)) {
        throw list.items()
            .get(i)
            .error("\"to\" is itself respelled; did you mean " + all.canonical(to) + "?");
      }
    }
    return rules;
  }

  static String iri(String unusedKey, String text) {
    return Prefixes.expand(text);
  }

  static Path folderOf(Yaml value) {
    return Objects.requireNonNullElse(value.file().getParent(), Path.of(""));
  }
}
