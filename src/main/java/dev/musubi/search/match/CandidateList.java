package dev.musubi.search.match;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/**
 * Gathers one keyword's candidates: each node once with its best reason, in the order of arrival.
 */
final class CandidateList {
  private final List<Candidate> candidates = new ArrayList<>();
  private final Int2IntOpenHashMap indexes = new Int2IntOpenHashMap();

  CandidateList() {
    indexes.defaultReturnValue(-1);
  }

  void add(Candidate candidate) {
    int index = indexes.putIfAbsent(candidate.node(), candidates.size());
    if (index < 0) {
      candidates.add(candidate);
    } else if (Candidate.BEST_FIRST.compare(candidate, candidates.get(index)) < 0) {
      candidates.set(index, candidate);
    }
  }

  List<Candidate> toList() {
    return List.copyOf(candidates);
  }
}
