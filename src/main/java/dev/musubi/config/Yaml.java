package dev.musubi.config;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.model.BadInputException;
import dev.musubi.text.Closest;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * A value in a YAML file that knows where it stands, so that every complaint names the file and the
 * line. Scalars stay text: {@code no} is not false and {@code 010} is not eight until asked.
 */
public final class Yaml {
  private final Path file;
  private final String name;
  private final Node node;

  private Yaml(Path file, String name, Node node) {
    this.file = file;
    this.name = name;
    this.node = node;
  }

  public static Yaml read(Path file) {
    return parse(TextFile.read(file), file);
  }

  /** A file in the jar, by its path from this package or from the root. */
  static Yaml packed(String name) {
    try (InputStream in = Objects.requireNonNull(Yaml.class.getResourceAsStream(name), name)) {
      return parse(new String(in.readAllBytes(), UTF_8), Path.of(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Yaml parse(String text, Path file) {
    LoaderOptions options = new LoaderOptions();
    options.setMergeOnCompose(true);
    try {
      ParserImpl parser = new ParserImpl(new StreamReader(new StringReader(text)), options);
      Node root = new Composer(parser, new Resolver(), options).getSingleNode();
      if (root == null) {
        throw new BadInputException(file + ":1: the file is empty");
      }
      return new Yaml(file, "the file", root);
    } catch (MarkedYAMLException e) {
      throw new BadInputException(malformed(e, file), e);
    } catch (ReaderException e) {
      long line =
          1
              + text.chars()
                  .limit(Math.max(0, text.indexOf(e.getCodePoint())))
                  .filter(c -> c == '\n')
                  .count();
      throw new BadInputException(
          "%s:%d: remove the control character U+%04X".formatted(file, line, e.getCodePoint()), e);
    } catch (YAMLException e) {
      throw new BadInputException(file + ": not valid YAML: " + e.getMessage(), e);
    }
  }

  private static String malformed(MarkedYAMLException fault, Path file) {
    Mark mark = Objects.requireNonNullElse(fault.getProblemMark(), fault.getContextMark());
    String problem = fault.getProblem().replaceAll("\\s+", " ");
    String cause = "not valid YAML: " + problem + "; check the indentation, colons and quotes";
    if (problem.contains("TAB")) {
      cause = "YAML allows no tab here; use spaces";
    } else if (String.valueOf(fault.getContext()).contains("alias")
        || problem.contains("undefined alias")) {
      cause = "a value that begins with * needs quotes around it";
    } else if (problem.contains("escape")) {
      cause = "a backslash within double quotes is an escape; use single quotes, or / in paths";
    }
    return file + ":" + (mark.getLine() + 1) + ": " + cause;
  }

  public Path file() {
    return file;
  }

  /** The file and the line, as messages give them. */
  String location() {
    return file + ":" + (node.getStartMark().getLine() + 1);
  }

  /** A failure at this value's line. */
  public BadInputException error(String message) {
    return new BadInputException(location() + ": " + message);
  }

  /** Does some work, and blames this value's line if that finds bad input. */
  public <T> T here(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  boolean isMapping() {
    return node instanceof MappingNode;
  }

  public String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw error(name + " takes one value, not a list or keys");
    }
    if (isNothing()) {
      throw error(name + " has no value; give one, or remove the line");
    }
    return scalar.getValue().strip();
  }

  /** The value, read by one of {@link Values}' methods. */
  public <T> T as(BiFunction<String, String, T> reader) {
    String text = text();
    return here(() -> reader.apply(name, text));
  }

  /** The items of a list. A single value counts as a list of one. */
  public List<Yaml> items() {
    if (node instanceof SequenceNode sequence) {
      return sequence.getValue().stream().map(item -> new Yaml(file, name, item)).toList();
    }
    return isNothing() ? List.of() : List.of(this);
  }

  public List<String> texts() {
    return items().stream().map(Yaml::text).toList();
  }

  /** Whether this is a mapping with a key. */
  public boolean has(String key) {
    return node instanceof MappingNode mapping
        && mapping.getValue().stream().anyMatch(entry -> key.equals(keyOf(entry).text()));
  }

  /** The entries of a mapping, which may have only the keys given, and each only once. */
  public Fields fields(List<String> allowed) {
    return fields(allowed, allowed.get(0));
  }

  /** The entries of a mapping whose keys are the user's own, such as {@code example}. */
  Fields anyFields(String example) {
    return fields(List.of(), example);
  }

  private Fields fields(List<String> allowed, String example) {
    Map<String, Yaml> entries = new LinkedHashMap<>();
    if (node instanceof MappingNode mapping) {
      for (NodeTuple entry : mapping.getValue()) {
        String key = keyOf(entry).text();
        if (!allowed.isEmpty() && !allowed.contains(key)) {
          throw keyOf(entry).error("unknown key \"" + key + "\"; " + Closest.mend(key, allowed));
        }
        if (entries.put(key, new Yaml(file, key, entry.getValueNode())) != null) {
          throw keyOf(entry)
              .error("\"" + key + "\" is given twice; keep one, or begin a new item with \"- \"");
        }
      }
    } else if (!isNothing()) {
      throw error(
          name + " must hold keys such as \"" + example + ": …\", with a space after each colon");
    }
    return new Fields(this, entries);
  }

  private Yaml keyOf(NodeTuple entry) {
    return new Yaml(file, "a key", entry.getKeyNode());
  }

  private boolean isNothing() {
    return node.getTag().equals(Tag.NULL);
  }

  /** The entries of one mapping. */
  public record Fields(Yaml mapping, Map<String, Yaml> entries) {
    /** These entries, with others in their place or beside them. */
    Fields with(Map<String, Yaml> changes) {
      Map<String, Yaml> all = new LinkedHashMap<>(entries);
      all.putAll(changes);
      return new Fields(mapping, all);
    }

    public Optional<Yaml> get(String key) {
      return Optional.ofNullable(entries.get(key));
    }

    public Yaml require(String key) {
      return get(key).orElseThrow(() -> mapping.error("\"" + key + "\" is missing; add it"));
    }

    /** The value of a key, read by one of {@link Values}' methods, or a default. */
    public <T> T get(String key, BiFunction<String, String, T> reader, T otherwise) {
      return get(key).map(value -> value.as(reader)).orElse(otherwise);
    }

    /** Each item of a key's list, read likewise, or a default. */
    public <T> List<T> list(String key, BiFunction<String, String, T> reader, List<T> otherwise) {
      return get(key)
          .map(list -> list.items().stream().map(item -> item.as(reader)).toList())
          .orElse(otherwise);
    }
  }
}
