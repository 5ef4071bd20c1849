package dev.musubi.store.view;

import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Syntax;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.rdf.WrittenPattern;
import dev.musubi.store.Triples;
import dev.musubi.store.file.Bytes;
import dev.musubi.store.file.Cursor;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.view.Step.Course;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * For each predicate that is read through other nodes, the ways in which it is written, so that a
 * SPARQL query can follow them.
 */
final class WrittenPatterns {
  // For each predicate: its id, its number of patterns, and the two parts of each.

  private static final int MOST_A_PREDICATE = 32;
  private static final String FIRST = Vocabulary.RDF + "first";
  private static final String REST = Vocabulary.RDF + "rest";

  private final Triples written;
  private final RoleTable roles;
  private final int rest;

  /** By a predicate's id, and then by the terms of the steps. */
  private final Map<Integer, Map<IntList, WrittenPattern>> patterns = new TreeMap<>();

  WrittenPatterns(Triples written, RoleTable roles) {
    this.written = written;
    this.roles = roles;
    rest = written.terms().id(new Term.Iri(REST));
  }

  /** Notes the way of one triple as it is read. */
  void add(int predicate, Step last) {
    if (last.before == null
        || roles.of(Role.REDIRECTS).get(written.predicates().rank(last.predicate))) {
      return;
    }
    List<Step> steps = new ArrayList<>();
    // Only the first cell of a list is looked at, since walking back from each takes too long.
    for (Step step = last; step != null; step = step.before) {
      if (step.predicate == rest) {
        return;
      }
      steps.add(0, step);
    }
    IntList key = new IntArrayList();
    for (Step step : steps) {
      key.add(step.predicate);
      if (step.course == Course.ASIDE
          && !(written.terms().term(step.object) instanceof Term.Blank)) {
        key.add(step.object);
      }
    }
    Map<IntList, WrittenPattern> known =
        patterns.computeIfAbsent(predicate, id -> new LinkedHashMap<>());
    if (known.size() < MOST_A_PREDICATE) {
      known.computeIfAbsent(key, unused -> pattern(steps));
    }
  }

  private WrittenPattern pattern(List<Step> steps) {
    StringBuilder before = new StringBuilder();
    int depth = -1;
    for (Step step : steps) {
      String predicate = text(step.predicate);
      if (step.course == Course.ASIDE) {
        before.append(predicate).append(' ').append(constant(step.object)).append(" ; ");
      } else {
        depth++;
        before
            .append(
                step.course == Course.BACKWARD
                    ? "^"
                    : predicate.equals(Syntax.iri(FIRST)) ? Syntax.iri(REST) + "*/" : "")
            .append(predicate)
            .append(" [ ");
      }
    }
    return new WrittenPattern(
        before.substring(0, before.length() - " [ ".length()), " ]".repeat(depth));
  }

  /** A term, or for a blank node, whatever has its name. */
  private String constant(int id) {
    if (!(written.terms().term(id) instanceof Term.Blank)) {
      return text(id);
    }
    NodeFacts node = NodeFacts.of(id, written, roles);
    return node.all().stream()
        .filter(fact -> roles.givesName(fact.rank()) && node.isLiteral(fact))
        .limit(1)
        .map(fact -> text(node.predicate(fact)) + " " + text(fact.object()))
        .collect(joining("", "[ ", " ]"));
  }

  private String text(int id) {
    return Syntax.of(written.terms().term(id));
  }

  Bytes write(Scratch scratch) {
    Output out = scratch.newOutput();
    patterns.forEach(
        (predicate, own) -> {
          out.writeVarint(predicate);
          out.writeVarint(own.size());
          for (WrittenPattern pattern : own.values()) {
            out.writeString(pattern.before());
            out.writeString(pattern.after());
          }
        });
    return out.finish();
  }

  /** The patterns of each predicate, by its id. */
  static Map<Integer, List<WrittenPattern>> read(Bytes section) {
    Map<Integer, List<WrittenPattern>> all = new HashMap<>();
    for (Cursor in = section.cursor(0); in.hasMore(); ) {
      List<WrittenPattern> own = new ArrayList<>();
      all.put(in.readVarint(), own);
      for (int left = in.readVarint(); left > 0; left--) {
        own.add(new WrittenPattern(in.readString(), in.readString()));
      }
    }
    return all;
  }
}
