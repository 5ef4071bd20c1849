package dev.musubi.table;

import dev.musubi.model.Progress;
import dev.musubi.model.SourceInfo;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.rdf.read.ReadOptions;
import dev.musubi.store.load.FileInput;
import dev.musubi.store.load.StoreBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What the tables in some files become. A triple is shown with its IRIs shortened, and no dot. */
public record Imported(
    Set<String> triples, List<SourceInfo.Table> tables, List<String> notes, long skipped) {
  public static Imported of(Path... files) {
    return of(TableSettings.NONE, files);
  }

  static Imported of(TableSettings settings, Path... files) {
    Set<String> triples = new TreeSet<>();
    List<String> notes = new ArrayList<>();
    Progress progress =
        new Progress() {
          @Override
          public void note(String message) {
            notes.add(message);
          }
        };
    List<FileInput.Part> parts =
        Stream.of(files)
            .map(
                file ->
                    new FileInput.Part(file, file.getFileName().toString(), ReadOptions.DEFAULT))
            .toList();
    StoreBuilder.Outcome outcome =
        new FileInput(parts, settings, "", "Reading", progress)
            .readInto(
                (terms, s, p, o) ->
                    triples.add(
                        show(Term.decode(terms, 0, s))
                            + " "
                            + show(Term.decode(terms, s, p))
                            + " "
                            + show(Term.decode(terms, p, o))));
    return new Imported(triples, outcome.tables(), notes, outcome.skippedLines());
  }

  private static String show(Term term) {
    if (term instanceof Term.Literal literal) {
      return '"' + literal.text() + '"' + literal.tag().replace(Vocabulary.XSD, "");
    }
    return term instanceof Term.Iri iri
        ? iri.value().replaceFirst("^urn:musubi:|^http://www.w3.org/.*#", "")
        : Syntax.of(term);
  }

  /** The objects of a predicate, for one subject. */
  List<String> objects(String subject, String predicate) {
    String start = subject + " " + predicate + " ";
    return triples.stream()
        .filter(triple -> triple.startsWith(start))
        .map(triple -> triple.substring(start.length()))
        .toList();
  }

  /** What a column of any of the tables was taken for. */
  String reading(String table, String header) {
    return tables.stream()
        .filter(one -> one.name().equals(table))
        .flatMap(one -> one.columns().stream())
        .filter(column -> column.header().equals(header))
        .findFirst()
        .orElseThrow()
        .reading();
  }
}
