package dev.musubi.store;

import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.file.Cursor;
import dev.musubi.store.file.Output;
import java.util.ArrayList;
import java.util.List;

/**
 * The settings that decide what goes into a label index.
 *
 * @param labels the predicates whose values name an entity, the one best for display first
 * @param nameFromIri whether a node without a label is named by the last segment of its IRI
 */
public record Naming(List<String> labels, boolean nameFromIri) {
  public static final Naming DEFAULT = new Naming(Vocabulary.LABELS, true);

  static Naming read(Cursor in) {
    boolean nameFromIri = in.readByte() == 1;
    List<String> labels = new ArrayList<>();
    while (in.hasMore()) {
      labels.add(in.readString());
    }
    return new Naming(List.copyOf(labels), nameFromIri);
  }

  public void write(Output out) {
    out.writeByte(nameFromIri ? 1 : 0);
    labels.forEach(out::writeString);
  }
}
