package dev.musubi.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.Iris;
import dev.musubi.text.CsvField;
import dev.musubi.text.Folding;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Writes mappings as SSSOM TSV, with a prefix for each namespace. */
public final class MappingWriter {
  private final Map<String, String> prefixes = new LinkedHashMap<>();

  private MappingWriter() {
    MappingSet.BUILT_IN.forEach((name, namespace) -> prefixes.put(namespace, name));
  }

  public static void write(List<Mapping> mappings, Writer out) throws IOException {
    MappingWriter writer = new MappingWriter();
    List<String> rows = mappings.stream().map(writer::row).toList();
    out.write("#curie_map:\n");
    for (var prefix : writer.prefixes.entrySet()) {
      if (!MappingSet.BUILT_IN.containsKey(prefix.getValue())) {
        out.write("#  %s: \"%s\"\n".formatted(prefix.getValue(), prefix.getKey()));
      }
    }
    out.write(
        "#mapping_set_id: urn:uuid:"
            + UUID.nameUUIDFromBytes(String.join("\n", rows).getBytes(UTF_8))
            + "\n");
    out.write("#license: https://w3id.org/sssom/license/unspecified\n");
    out.write("#mapping_tool: Musubi\n");
    out.write(
        "#comment: To reject a link write Not under predicate_modifier. To accept one clear its cell under other and make it a skos:exactMatch.\n");
    out.write(String.join("\t", MappingSet.COLUMNS) + "\n");
    for (String row : rows) {
      out.write(row + "\n");
    }
  }

  private String row(Mapping mapping) {
    return Stream.of(
            curie(mapping.subject()),
            mapping.subjectLabel(),
            curie(mapping.predicate()),
            mapping.isNegated() ? "Not" : "",
            curie(mapping.object()),
            mapping.objectLabel(),
            mapping.isGuess() ? "semapv:CompositeMatching" : "semapv:ManualMappingCuration",
            mapping.confidence(),
            mapping.comment(),
            mapping.isGuess() ? mapping.seal() : "")
        .map(cell -> CsvField.guarded(cell.replaceAll("\\p{Cntrl}+", " ")))
        .collect(joining("\t"));
  }

  /** The namespace ends at the last slash, hash or colon that something follows. */
  private String curie(String iri) {
    String start = StringUtils.stripEnd(iri, "/#");
    int end = 1 + Math.max(start.lastIndexOf('/'), start.lastIndexOf('#'));
    String namespace = iri.substring(0, end > 0 ? end : start.lastIndexOf(':') + 1);
    return prefixes.computeIfAbsent(namespace, this::newPrefix)
        + ":"
        + iri.substring(namespace.length());
  }

  private String newPrefix(String namespace) {
    String word = Folding.fold(Iris.name(namespace)).replaceAll("[^a-z]", "");
    String stem =
        word.isEmpty() || word.matches("https?|urn|semapv|sssom|license|comment")
            ? "ns"
            : StringUtils.left(word, 16);
    return prefixes.containsValue(stem) ? stem + prefixes.size() : stem;
  }
}
