package dev.musubi.eval;

import dev.musubi.config.TextFile;
import dev.musubi.config.Yaml;
import dev.musubi.engine.Sample;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Query;
import dev.musubi.rdf.Prefixes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads queries from YAML, or from lines of tab-separated id, keywords and relevant answers. */
public final class JudgedQueryFile {
  private final Map<String, JudgedQuery> probes = new LinkedHashMap<>();

  private JudgedQueryFile() {}

  /**
   * The queries in a file, of which there is at least one.
   *
   * @throws BadInputException with the file, the line and the mend
   */
  public static List<JudgedQuery> read(Path file) {
    JudgedQueryFile reader = new JudgedQueryFile();
    if (isYaml(file)) {
      reader.readYaml(Yaml.read(file));
    } else {
      TabSeparatedFile.read(file).forEachRow(row -> reader.addRow(row.cells()));
    }
    if (reader.probes.isEmpty()) {
      throw new BadInputException(file + ":1: there are no queries; add at least one");
    }
    return List.copyOf(reader.probes.values());
  }

  /** The queries that come with the sample. */
  public static List<JudgedQuery> ofSample(Map<String, String> environment) {
    return read(Sample.unpack(environment).resolve(Sample.QUERIES));
  }

  static boolean isYaml(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).matches(".*\\.ya?ml")
        || TextFile.read(file).lines().anyMatch(line -> line.startsWith("queries:"));
  }

  private void readYaml(Yaml root) {
    for (Yaml item : root.fields(List.of("queries")).require("queries").items()) {
      Yaml.Fields fields = item.fields(List.of("id", "keywords", "relevant"));
      String id = fields.get("id", (key, text) -> text, "q" + (probes.size() + 1));
      List<String> keywords = fields.require("keywords").texts();
      List<List<String>> relevant =
          fields
              .get("relevant")
              .map(list -> list.items().stream().map(Yaml::texts).toList())
              .orElse(List.of());
      var unused = item.here(() -> add(id, keywords, relevant));
    }
  }

  private void addRow(List<String> cells) {
    if (cells.size() < 2 || cells.get(0).isEmpty()) {
      throw new BadInputException("a line needs an id, a tab, and keywords joined by |");
    }
    List<List<String>> relevant = new ArrayList<>();
    for (String cell : cells.subList(2, cells.size())) {
      if (!cell.isEmpty()) {
        relevant.add(List.of(cell.split(" +", -1)));
      }
    }
    add(cells.get(0), List.of(cells.get(1).split("\\|", -1)), relevant);
  }

  private JudgedQuery add(String id, List<String> keywords, List<List<String>> relevant) {
    if (keywords.isEmpty()) {
      throw new BadInputException("a query needs at least one keyword");
    }
    List<Set<String>> iris =
        relevant.stream()
            .map(
                answer ->
                    answer.stream().map(Prefixes::expand).collect(Collectors.toUnmodifiableSet()))
            .toList();
    JudgedQuery probe = new JudgedQuery(id, Query.of().withKeywords(keywords).keywords(), iris);
    if (probes.putIfAbsent(id, probe) != null) {
      throw new BadInputException("a query is already called \"" + id + "\"; rename one");
    }
    return probe;
  }
}
