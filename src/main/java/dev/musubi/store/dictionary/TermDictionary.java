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
import org.jspecify.annotations.Nullable;

/** Every term of a store and its id. Ids run from 0 through each {@link Role} in turn. */
public final class TermDictionary {
  public static final int ABSENT = -1;

  // An IRI or blank node is stored as Term encodes it. A literal's language or datatype is
  // substituted by its rank among all such tags, and put first, where front coding absorbs it:
  //
  //   rank below 255 (1) | lexical form        or        255 | rank, big-endian (4) | lexical form
  //
  // A triple term is stored as a literal, with its three parts for a lexical form. Its tag is the
  // last in order, so triple terms have the last ids.
  private static final String TRIPLE_TAG = Character.toString(Term.TRIPLE_TAG);
  private static final int WIDE_TAG = 255;

  /** A search copies a text many times over, so it reads only so many bytes of one. */
  private static final int LONGEST_SEARCHED = 1 << 20;

  private static final List<Role> ROLES = List.of(Role.values());

  private final FrontCodedDictionary[] parts;
  private final int[] starts;
  private final LiteralTags tags;
  private final int firstTripleTerm;
  private final int size;
  private final @Nullable AppendedTerms appended;

  /** The most bytes of a literal that are read. */
  private final int longest;

  public TermDictionary(Sections sections) {
    parts = new FrontCodedDictionary[ROLES.size()];
    starts = new int[ROLES.size() + 1];
    tags = new LiteralTags(new FrontCodedDictionary(sections.under("tags")), this::firstWithTag);
    for (int i = 0; i < parts.length; i++) {
      parts[i] = new FrontCodedDictionary(sections.under(ROLES.get(i).section()));
      starts[i + 1] = Math.addExact(starts[i], parts[i].size());
    }
    size = starts[parts.length];
    appended = null;
    longest = Integer.MAX_VALUE;
    int tripleTag = tags.rank(TRIPLE_TAG);
    firstTripleTerm = tripleTag < 0 ? size : firstWithTag(tripleTag);
  }

  /** The id of the first literal whose tag has at least some rank. */
  private int firstWithTag(int tag) {
    int found = parts[parts.length - 1].find(substituted(tag, new byte[0], 0, 0));
    return start(Role.LITERAL) + (found < 0 ? -1 - found : found);
  }

  /** A view for searching, in which a very long literal is cut and ends in an ellipsis. */
  private TermDictionary(TermDictionary whole, int size, @Nullable AppendedTerms appended) {
    this.appended = appended;
    longest = LONGEST_SEARCHED;
    parts = whole.parts;
    starts = whole.starts;
    tags = whole.tags;
    firstTripleTerm = whole.firstTripleTerm;
    this.size = size;
  }

  /** A view whose {@link #size} leaves out the triple terms, for loops over the true literals. */
  public TermDictionary withoutTripleTerms() {
    return new TermDictionary(this, firstTripleTerm, null);
  }

  /**
   * A view with more terms, whose ids go on from {@link #size}. They are literals, or IRIs that are
   * only ever predicates.
   */
  public TermDictionary appending(AppendedTerms more) {
    return new TermDictionary(this, size, more);
  }

  /** The same terms, but a very long literal is cut, as in every view. */
  public TermDictionary abridged() {
    return new TermDictionary(this, size, appended);
  }

  public int size() {
    return size;
  }

  /** The first id of a partition. */
  public int start(Role role) {
    return starts[ROLES.indexOf(role)];
  }

  /** Whether an id is in the literals' partition, and so is no node. Triple terms are there too. */
  public boolean isLiteral(int id) {
    return id >= starts[parts.length - 1];
  }

  public boolean isTripleTerm(int id) {
    return id >= firstTripleTerm && id < starts[parts.length];
  }

  /** The id of a term, or {@link #ABSENT}. */
  public int id(Term term) {
    if (term instanceof Term.Literal literal) {
      return findTagged(literal.tag(), literal.text().getBytes(UTF_8), 0);
    }
    byte[] key = term.encode();
    if (term instanceof Term.Triple) {
      return findTagged(TRIPLE_TAG, key, Term.Triple.PARTS_OFFSET);
    }
    int id = ABSENT;
    for (int part = 0; part < parts.length - 1 && id == ABSENT; part++) {
      id = find(part, key);
    }
    int index = id != ABSENT || appended == null ? -1 : appended.indexOf(term);
    return index < 0 ? id : size + index;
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

  /** The language tags that literals have. */
  public List<String> languages() {
    return tags.languages();
  }

  /** The language of a literal, or the empty string. It decodes nothing. */
  public String language(int id) {
    return tags.language(id);
  }

  public Reader reader() {
    return new Reader();
  }

  private int findTagged(String tag, byte[] text, int from) {
    int rank = tags.rank(tag);
    return rank < 0 ? ABSENT : find(parts.length - 1, substituted(rank, text, from, text.length));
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

    private Reader() {}

    public Term term(int id) {
      if (id >= size && appended != null) {
        return appended.term(id - size);
      }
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
      String tagText = tags.text(tag);
      int text = wide ? 1 + Integer.BYTES : 1;
      return tagText.equals(TRIPLE_TAG)
          ? Term.Triple.decodeParts(entry, text, length)
          : new Term.Literal(text(entry, text, length), tagText);
    }

    private String text(byte[] entry, int from, int to) {
      if (to - from <= longest) {
        return new String(entry, from, to - from, UTF_8);
      }
      int end = from + longest;
      while ((entry[end] & 0xC0) == 0x80) {
        end--; // within a character
      }
      return new String(entry, from, end - from, UTF_8) + "…";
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
