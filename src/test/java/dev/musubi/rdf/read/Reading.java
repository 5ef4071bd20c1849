package dev.musubi.rdf.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.musubi.rdf.Term;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What reading a file gave. A triple is shown like N-Triples, but unescaped and with no dot. */
record Reading(List<String> triples, ReadReport report) {
  static final ReadOptions STRICT = new ReadOptions(true, null);

  static Reading of(Path file) {
    return of(file, ReadOptions.DEFAULT);
  }

  static Reading of(Path file, ReadOptions options) {
    List<String> triples = new ArrayList<>();
    ReadReport report =
        RdfFile.read(
            file,
            7,
            options,
            (terms, s, p, o) ->
                triples.add(
                    show(
                        Term.decode(terms, 0, s),
                        Term.decode(terms, s, p),
                        Term.decode(terms, p, o))),
            table -> {},
            consumed -> {});
    assertThat(report.triples()).isEqualTo(triples.size());
    return new Reading(triples, report);
  }

  static String show(Term subject, Term predicate, Term object) {
    return show(subject) + " " + show(predicate) + " " + show(object);
  }

  private static String show(Term term) {
    if (term instanceof Term.Literal literal) {
      return '"' + literal.text() + '"' + literal.tag();
    }
    if (term instanceof Term.Triple triple) {
      return "<<( " + show(triple.subject(), triple.predicate(), triple.object()) + " )>>";
    }
    return term instanceof Term.Iri iri
        ? "<" + iri.value() + ">"
        : "_:" + ((Term.Blank) term).label();
  }
}
