package dev.musubi.source;

import dev.musubi.rdf.Spellings;
import dev.musubi.text.CodePoints;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one search and their numbers: first the resident nodes, then each other node as it
 * is met. All spellings of an IRI get one number. Safe to share between threads.
 */
public final class NodeNumbering {
  /**
   * With fewer nodes that are not resident, it does not pay to note the gaps between those that
   * are.
   */
  private static final int MANY_VISITORS = 100;

  private final ResidentGraph resident;
  private final Spellings spellings;
  private final int residents;
  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
  private final List<String> visitors = new ArrayList<>();
  private final Map<String, Int2ObjectMap<List<String>>> spellingsBySource = new HashMap<>();

  /**
   * Two keys with no resident key between them. An endpoint's IRIs mostly begin alike, and so fall
   * into the same gap one after another.
   */
  private String gapStart = "";

  private String gapEnd = "";

  public NodeNumbering(ResidentGraph resident, Spellings spellings) {
    this.resident = resident;
    this.spellings = spellings;
    residents = resident.size();
    numbers.defaultReturnValue(-1);
  }

  public Spellings spellings() {
    return spellings;
  }

  /** How many numbers are in use. */
  public synchronized int size() {
    return residents + visitors.size();
  }

  /** The number of an IRI, in any spelling. */
  public synchronized int number(String iri) {
    String key = spellings.canonical(iri);
    int node = numbers.getInt(key);
    if (node < 0) {
      node = findResident(key);
      if (node < 0) {
        node = size();
        visitors.add(key);
      }
      numbers.put(key, node);
    }
    return node;
  }

  /** The resident node with a key, or else a negative number. */
  private int findResident(String key) {
    if (CodePoints.compare(gapStart, key) < 0 && CodePoints.compare(key, gapEnd) < 0) {
      return -1;
    }
    int found = resident.find(key);
    if (found < 0 && visitors.size() >= MANY_VISITORS) {
      int next = -1 - found;
      gapStart = next == 0 ? "" : resident.key(next - 1);
      gapEnd =
          next == residents ? Character.toString(Character.MAX_CODE_POINT) : resident.key(next);
    }
    return found;
  }

  /** The number of an IRI that a source has sent, whose spelling is noted as that source's. */
  public synchronized int number(String iri, String source) {
    // Most IRIs come in their canonical spelling, and many come again and again.
    int node = numbers.getInt(iri);
    node = node < 0 ? number(iri) : node;
    Int2ObjectMap<List<String>> sent =
        spellingsBySource.computeIfAbsent(source, name -> new Int2ObjectOpenHashMap<>());
    List<String> known = sent.getOrDefault(node, List.of());
    if (!known.contains(iri)) {
      sent.put(
          node,
          known.isEmpty()
              ? List.of(iri)
              : Stream.concat(known.stream(), Stream.of(iri)).sorted().toList());
    }
    return node;
  }

  /** All the ways in which a source has spelled a node in this search, in order. */
  public synchronized List<String> spellingsSent(int node, String source) {
    Int2ObjectMap<List<String>> sent = spellingsBySource.get(source);
    return sent == null ? List.of() : sent.getOrDefault(node, List.of());
  }

  /** How a source has spelled a node in this search, if it has sent it. */
  public synchronized @Nullable String spelling(int node, String source) {
    List<String> sent = spellingsSent(node, source);
    return sent.isEmpty() ? null : sent.get(0);
  }

  /** A node's canonical IRI, or for a blank node, {@code _:} and a label. */
  public String key(int node) {
    return node < residents ? resident.key(node) : visitor(node);
  }

  /** Whether all numbers so far are in the order of their keys, as those of resident nodes are. */
  public boolean areInOrder() {
    return size() == residents;
  }

  /** Orders nodes by their keys. */
  public int compare(int a, int b) {
    return a == b || (a < residents && b < residents)
        ? Integer.compare(a, b)
        : CodePoints.compare(key(a), key(b));
  }

  /** A test for keys that begin with {@code prefix}, which decodes no resident key. */
  public IntPredicate startingWith(String prefix) {
    int from = firstNumberFrom(prefix);
    int to = firstNumberFrom(prefix + Character.toString(Character.MAX_CODE_POINT));
    return node -> node < residents ? node >= from && node < to : visitor(node).startsWith(prefix);
  }

  private int firstNumberFrom(String key) {
    int found = resident.find(key);
    return found < 0 ? -1 - found : found;
  }

  private synchronized String visitor(int node) {
    return visitors.get(node - residents);
  }
}
