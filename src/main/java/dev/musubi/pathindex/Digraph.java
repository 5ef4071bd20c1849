package dev.musubi.pathindex;

import dev.musubi.model.PathGraph;
import dev.musubi.store.Triples;
import dev.musubi.store.file.Offsets;
import dev.musubi.store.file.PackedInts;
import dev.musubi.store.file.RecordSorter;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A graph's arcs, numbered in the order of their starts. It lives in scratch files. */
final class Digraph {
  final boolean labelled;
  final int symbols;

  private final Offsets firsts;
  private final PackedInts labels;
  private final PackedInts ends;
  private final BitSet starts = new BitSet();
  private final BitSet entered = new BitSet();

  Digraph(PathGraph graph, Triples triples, Symbols alphabet, Scratch scratch, long memory) {
    labelled = graph.isLabelled();
    symbols = alphabet.size();
    RecordSorter sorter = new RecordSorter(scratch, memory);
    new Extraction(triples, alphabet, sorter::add).extract(graph);
    Offsets.Writer firstsOut = new Offsets.Writer(scratch);
    PackedInts.Writer labelsOut = new PackedInts.Writer(scratch, symbols);
    PackedInts.Writer endsOut = new PackedInts.Writer(scratch, symbols);
    sorter.drainTriples(
        (from, label, to) -> {
          while (firstsOut.size() <= from) {
            firstsOut.add(endsOut.size());
          }
          labelsOut.add(label);
          endsOut.add(to);
          starts.set(from);
          entered.set(to);
        });
    firstsOut.add(endsOut.size());
    Sections sections = new Sections();
    firstsOut.finish(sections);
    firsts = new Offsets(sections);
    labels = new PackedInts(labelsOut.finish());
    ends = new PackedInts(endsOut.finish());
  }

  long arcs() {
    return firsts.get(firsts.size() - 1);
  }

  /** The nodes that have arcs, with those that no arc enters first. */
  IntStream starts() {
    return IntStream.concat(
        starts.stream().filter(node -> !entered.get(node)), starts.stream().filter(entered::get));
  }

  boolean isSink(int node) {
    return !starts.get(node);
  }

  /** The arcs of a node that is no sink run from its first to that of the next number. */
  int firstArc(int node) {
    return (int) firsts.get(node);
  }

  int label(int arc) {
    return labels.getInt(arc);
  }

  int end(int arc) {
    return ends.getInt(arc);
  }
}
