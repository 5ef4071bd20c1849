package dev.musubi.source.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Term;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.file.Offsets;
import dev.musubi.store.file.PackedInts;
import dev.musubi.store.file.RecordSorter;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import dev.musubi.store.load.StoreBuilder;
import dev.musubi.text.CodePoints;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Translates between the nodes of the joined graph and the ids that each store has for them. */
final class NodeTable {
  // Laid end to end, the node ids of all stores make one range of entries.
  //
  //   nodes:   for each entry, its node
  //   entries: for each node, its entries, rising
  //   starts:  where each node's entries begin
  private final List<NamedStore> stores;
  private final Spellings spellings;
  private final int[] firstEntries;
  private final int[] firstIds;
  private final PackedInts nodes;
  private final PackedInts entries;
  private final Offsets starts;
  private final int size;

  /** Keys found lately, by their hash: every search looks up the same few predicates. */
  private final @Nullable Found[] recent = new Found[1 << 13];

  private record Found(String key, int node) {}

  NodeTable(List<NamedStore> stores, Spellings spellings, Sections sections) {
    this.stores = stores;
    this.spellings = spellings;
    firstEntries = firstEntries(stores);
    firstIds = stores.stream().mapToInt(store -> store.triples().firstNode()).toArray();
    nodes = new PackedInts(sections.get("nodes"));
    entries = new PackedInts(sections.get("entries"));
    starts = new Offsets(sections.under("starts"));
    size = starts.size() - 1;
  }

  /** Numbers the nodes by sorting their keys. */
  static void write(List<NamedStore> stores, Spellings spellings, Scratch scratch, Sections into) {
    int[] nodeAt = new int[firstEntries(stores)[stores.size()]];
    RecordSorter keys = new RecordSorter(scratch, StoreBuilder.defaultMemory());
    int next = 0;
    for (NamedStore store : stores) {
      Triples triples = store.triples();
      TermDictionary.Reader terms = triples.terms().reader();
      for (int id = triples.firstNode(); id < triples.endNode(); id++) {
        keys.add(spellings.canonical(store.spell(terms.term(id))).getBytes(UTF_8), next++);
      }
    }
    PackedInts.Writer entries = new PackedInts.Writer(scratch, nodeAt.length);
    Offsets.Writer starts = new Offsets.Writer(scratch);
    keys.drainKeyed(
        (key, length, newKey, entry) -> {
          if (newKey) {
            starts.add(entries.size());
          }
          entries.add(entry);
          nodeAt[entry] = starts.size() - 1;
        });
    starts.add(nodeAt.length);
    PackedInts.Writer nodes = new PackedInts.Writer(scratch, nodeAt.length);
    for (int node : nodeAt) {
      nodes.add(node);
    }
    into.put("nodes", nodes.finish());
    into.put("entries", entries.finish());
    starts.finish(into.under("starts"));
  }

  private static int[] firstEntries(List<NamedStore> stores) {
    int[] firsts = new int[stores.size() + 1];
    for (int i = 0; i < stores.size(); i++) {
      Triples triples = stores.get(i).triples();
      firsts[i + 1] = firsts[i] + triples.endNode() - triples.firstNode();
      if (firsts[i + 1] < 0) {
        throw new BadInputException(
            "the local sources have over 2 billion nodes; serve some of them as endpoints");
      }
    }
    return firsts;
  }

  int size() {
    return size;
  }

  /** The node that a store's id stands for. */
  int node(int store, int id) {
    return nodes.getInt(firstEntries[store] + id - firstIds[store]);
  }

  /** Reports a store's ids for any number: none, one, or one for each spelling that it uses. */
  void forEachId(int store, int node, IntConsumer ids) {
    if (node >= size()) {
      return;
    }
    long end = starts.get(node + 1);
    for (long at = starts.get(node); at < end; at++) {
      int entry = entries.getInt(at);
      if (entry >= firstEntries[store] && entry < firstEntries[store + 1]) {
        ids.accept(entry - firstEntries[store] + firstIds[store]);
      }
    }
  }

  /** The first of a store's ids for any number, or -1 if it has none. */
  int firstId(int store, int node) {
    int[] first = {-1};
    forEachId(store, node, id -> first[0] = first[0] < 0 ? id : first[0]);
    return first[0];
  }

  String key(int node) {
    return spellings.canonical(spelling(node));
  }

  /** Whether more than one id, in any stores, stands for a node. */
  boolean isShared(int node) {
    return starts.get(node + 1) - starts.get(node) > 1;
  }

  /** A node as the first store that mentions it writes it. */
  String spelling(int node) {
    int entry = entries.getInt(starts.get(node));
    int store = 0;
    while (entry >= firstEntries[store + 1]) {
      store++;
    }
    NamedStore holder = stores.get(store);
    Term term = holder.triples().terms().term(entry - firstEntries[store] + firstIds[store]);
    return holder.spell(term);
  }

  /** The node with a key, or -1 less the number that it would have. */
  int find(String key) {
    int slot = key.hashCode() & (recent.length - 1);
    Found found = recent[slot];
    if (found == null || !found.key().equals(key)) {
      found = new Found(key, search(key));
      recent[slot] = found;
    }
    return found.node();
  }

  private int search(String key) {
    int low = 0;
    for (int high = size() - 1; low <= high; ) {
      int middle = (low + high) >>> 1;
      int order = CodePoints.compare(key(middle), key);
      if (order == 0) {
        return middle;
      }
      if (order < 0) {
        low = middle + 1;
      } else {
        high = middle - 1;
      }
    }
    return -1 - low;
  }
}
