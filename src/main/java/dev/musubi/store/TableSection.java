package dev.musubi.store;

import dev.musubi.model.SourceInfo;
import dev.musubi.store.file.Cursor;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * What was made of the tables that a store was built from. A store of RDF alone lacks the section.
 */
public final class TableSection {
  private static final String NAME = "tables";

  private TableSection() {}

  static List<SourceInfo.Table> read(Sections sections) {
    if (!sections.has(NAME)) {
      return List.of();
    }
    Cursor in = sections.get(NAME).cursor(0);
    Supplier<SourceInfo.Column> column =
        () ->
            new SourceInfo.Column(
                in.readString(), in.readString(), in.readString(), readList(in, in::readString));
    return readList(
        in,
        () ->
            new SourceInfo.Table(
                in.readString(),
                in.readString(),
                in.readVarlong(),
                in.readString(),
                in.readByte() == 1,
                readList(in, column),
                readList(in, in::readString)));
  }

  public static void write(List<SourceInfo.Table> tables, Scratch scratch, Sections into) {
    if (tables.isEmpty()) {
      return;
    }
    Output out = scratch.newOutput();
    out.writeVarint(tables.size());
    for (SourceInfo.Table table : tables) {
      out.writeString(table.name());
      out.writeString(table.iri());
      out.writeVarint(table.rows());
      out.writeString(table.label());
      out.writeByte(table.edges() ? 1 : 0);
      out.writeVarint(table.columns().size());
      for (SourceInfo.Column column : table.columns()) {
        out.writeString(column.header());
        out.writeString(column.predicate());
        out.writeString(column.reading());
        writeList(out, column.notes());
      }
      writeList(out, table.notes());
    }
    into.put(NAME, out.finish());
  }

  private static <T> List<T> readList(Cursor in, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    for (long left = in.readVarlong(); left > 0; left--) {
      items.add(item.get());
    }
    return List.copyOf(items);
  }

  private static void writeList(Output out, List<String> texts) {
    out.writeVarint(texts.size());
    texts.forEach(out::writeString);
  }
}
