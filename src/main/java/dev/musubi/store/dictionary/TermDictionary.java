package dev.musubi.store.dictionary;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.rdf.Term;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntConsumer;

/** Every term of a store and its id. Ids run from 0 through each {@link Role} in turn. */
public final class TermDictionary {
  public static final int ABSENT = -1;

  // An IRI or blank node is stored as Term encodes it. A literal's language or datatype is
  // substituted by its rank among all such tags, and put first, where front coding absorbs it:
  //
  //   rank below 255 (1) | lexical form        or        255 | rank, big-endian (4) | lexical form
  private static final int WIDE_TAG = 255;
  private static final List<Role> ROLES = List.of(Role.values());

  private final FrontCodedDictionary[] parts = new FrontCodedDictionary[ROLES.size()];
  private final int[] starts = new int[ROLES.size() + 1];
  private final FrontCodedDictionary tags;

  public TermDictionary(Sections sections) {
    tags = new FrontCodedDictionary(sections.under("tags"));
    for (int i = 0; i < parts.length; i++) {
      parts[i] = new FrontCodedDictionary(sections.under(ROLES.get(i).section()));
      starts[i + 1] = Math.addExact(starts[i], parts[i].size());
    }
  }

  public int size() {
    return starts[parts.length];
  }

  /** The first id of a partition. */
  public int start(Role role) {
    return starts[ROLES.indexOf(role)];
  }

  public boolean isLiteral(int id) {
    return id >= starts[parts.length - 1];
  }

  /** The id of a term, or {@link #ABSENT}. */
  public int id(Term term) {
    if (term instanceof Term.Literal literal) {
      int tag = tags.find(literal.tag().getBytes(UTF_8));
      byte[] text = literal.text().getBytes(UTF_8);
      return tag < 0 ? ABSENT : find(parts.length - 1, substituted(tag, text, 0, text.length));
    }
    byte[] key = term.encode();
    int id = ABSENT;
    for (int part = 0; part < parts.length - 1 && id == ABSENT; part++) {
      id = find(part, key);
    }
    return id;
  }

  public Term term(int id) {
    return reader().term(id);
  }

  /** Reports the subjects and objects, other than literals, whose text the search finds. */
  public void searchNodes(SkipMethod search, Runnable tick, IntConsumer ids) {
    for (int part = 1; part < parts.length - 1; part++) {
      int start = starts[part];
      search.search(parts[part], tick, rank -> ids.accept(start + rank));
    }
  }

  public Reader reader() {
    return new Reader();
  }

  private int find(int part, byte[] key) {
    int rank = parts[part].find(key);
    return rank < 0 ? ABSENT : starts[part] + rank;
  }

  private static byte[] substituted(int tag, byte[] text, int from, int to) {
    ByteBuffer entry = ByteBuffer.allocate((tag < WIDE_TAG ? 1 : 1 + Integer.BYTES) + to - from);
    if (tag < WIDE_TAG) {
      entry.put((byte) tag);
    } else {
      entry.put((byte) WIDE_TAG).putInt(tag);
    }
    return entry.put(text, from, to - from).array();
  }

  /** Decodes many terms; fastest in rising order. For one thread. */
  public final class Reader {
    private final FrontCodedDictionary.Reader[] readers =
        new FrontCodedDictionary.Reader[parts.length];
    private int lastTag = -1;
    private String lastTagText = "";

    private Reader() {}

    public Term term(int id) {
      int part = 0;
      while (id >= starts[part + 1]) {
        part++;
      }
      if (readers[part] == null) {
        readers[part] = parts[part].reader();
      }
      FrontCodedDictionary.Reader entry = readers[part].moveTo(id - starts[part]);
      return isLiteral(id)
          ? literal(entry.bytes(), entry.length())
          : Term.decode(entry.bytes(), 0, entry.length());
    }

    private Term literal(byte[] entry, int length) {
      boolean wide = (entry[0] & 0xFF) == WIDE_TAG;
      int tag = wide ? ByteBuffer.wrap(entry).getInt(1) : entry[0] & 0xFF;
      if (tag != lastTag) {
        lastTag = tag;
        lastTagText = tags.reader().moveTo(tag).text();
      }
      int text = wide ? 1 + Integer.BYTES : 1;
      return new Term.Literal(new String(entry, text, length - text, UTF_8), lastTagText);
    }
  }

  /** Takes every term once, in the order of their encodings. */
  public static final class Writer {
    private final Map<Role, FrontCoder> parts = new EnumMap<>(Role.class);
    private final FrontCoder tags;
    private byte[] lastTag = {0};

    public Writer(Scratch scratch) {
      tags = new FrontCoder(scratch);
      ROLES.forEach(role -> parts.put(role, new FrontCoder(scratch)));
    }

    /** Appends an encoded term, and returns its rank within its partition. */
    public int add(Role role, byte[] term, int length) {
      FrontCoder part = Objects.requireNonNull(parts.get(role));
      if (role != Role.LITERAL) {
        return part.add(term, length);
      }
      int tagEnd = 1;
      while (term[tagEnd] != 0) {
        tagEnd++;
      }
      if (!Arrays.equals(term, 1, tagEnd, lastTag, 0, lastTag.length)) {
        lastTag = Arrays.copyOfRange(term, 1, tagEnd);
        tags.add(lastTag, lastTag.length);
      }
      byte[] entry = substituted(tags.size() - 1, term, tagEnd + 1, length);
      return part.add(entry, entry.length);
    }

    /** How many terms a partition has so far. */
    public int size(Role role) {
      return Objects.requireNonNull(parts.get(role)).size();
    }

    public void finish(Sections into) {
      tags.finish(into.under("tags"));
      parts.forEach((role, part) -> part.finishCompressed(into.under(role.section())));
    }
  }
}
