package dev.musubi.eval;

import dev.musubi.config.TextFile;
import dev.musubi.config.Yaml;
import dev.musubi.engine.Sample;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Query;
import dev.musubi.rdf.Prefixes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
    String text = TextFile.read(file);
    if (file.toString().toLowerCase(Locale.ROOT).matches(".*\\.ya?ml")
        || text.lines().anyMatch(line -> line.startsWith("queries:"))) {
      reader.readYaml(Yaml.read(file));
    } else {
      reader.readTable(text.lines().toList(), file);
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

  private void readTable(List<String> lines, Path file) {
    for (int i = 0; i < lines.size(); i++) {
      List<String> cells =
          Arrays.stream(lines.get(i).split("\t", -1))
              .map(String::strip)
              .map(JudgedQueryFile::unquoted)
              .toList();
      try {
        if (!isComment(cells)) {
          addRow(cells);
        }
      } catch (BadInputException e) {
        throw new BadInputException(file + ":" + (i + 1) + ": " + e.getMessage(), e);
      }
    }
  }

  /** An empty row, a comment, or a header before the first query. */
  private boolean isComment(List<String> cells) {
    return cells.stream().allMatch(String::isEmpty)
        || cells.get(0).startsWith("#")
        || (probes.isEmpty() && cells.get(0).equalsIgnoreCase("id"));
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

  /**
   * Undoes a spreadsheet's quoting of a cell that holds quotes, commas or several keywords. Quotes
   * around one plain keyword ask for an exact match, and stay.
   */
  private static String unquoted(String cell) {
    boolean quoted = cell.matches("\"(?:[^\"]|\"\")*+\"");
    String inner = quoted ? cell.substring(1, cell.length() - 1) : cell;
    return quoted && inner.matches("(?s)#.*|.*(\"\"|\\||://).*")
        ? inner.replace("\"\"", "\"")
        : cell;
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
