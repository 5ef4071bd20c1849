package dev.musubi.store.dictionary;

import dev.musubi.rdf.Term;
import dev.musubi.store.file.Bytes;
import dev.musubi.store.file.Cursor;
import dev.musubi.store.file.Offsets;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import java.util.HashMap;
import java.util.Map;

/** A list of terms in no order, which goes on where a {@link TermDictionary} ends. */
public final class AppendedTerms {
  // terms:  each as Term encodes it
  // starts: where each begins, and where the last ends
  // iris:   the indexes of those that are IRIs, as varints. Only they can be looked up.
  private final Bytes terms;
  private final Offsets starts;
  private final Map<Term, Integer> iris = new HashMap<>();

  public AppendedTerms(Sections sections) {
    terms = sections.get("terms");
    starts = new Offsets(sections.under("starts"));
    for (Cursor in = sections.get("iris").cursor(0); in.hasMore(); ) {
      int index = in.readVarint();
      iris.put(term(index), index);
    }
  }

  public int size() {
    return starts.size() - 1;
  }

  Term term(int index) {
    byte[] encoded = new byte[(int) (starts.get(index + 1) - starts.get(index))];
    terms.cursor(starts.get(index)).read(encoded, 0, encoded.length);
    return Term.decode(encoded, 0, encoded.length);
  }

  /** The index of an IRI, or -1. */
  int indexOf(Term iri) {
    return iris.getOrDefault(iri, -1);
  }

  /** Takes the terms in order. */
  public static final class Writer {
    private final Output terms;
    private final Output iris;
    private final Offsets.Writer starts;

    public Writer(Scratch scratch) {
      terms = scratch.newOutput();
      iris = scratch.newOutput();
      starts = new Offsets.Writer(scratch);
    }

    public void add(Term term) {
      if (term instanceof Term.Iri) {
        iris.writeVarint(starts.size());
      }
      starts.add(terms.position());
      byte[] encoded = term.encode();
      terms.write(encoded, 0, encoded.length);
    }

    public void finish(Sections into) {
      starts.add(terms.position());
      starts.finish(into.under("starts"));
      into.put("terms", terms.finish());
      into.put("iris", iris.finish());
    }
  }
}
