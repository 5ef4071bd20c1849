package dev.musubi.question;

import dev.musubi.model.MatchMode;
import dev.musubi.model.Target;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.build.Parse;
import dev.musubi.question.graph.QueryGraph;
import dev.musubi.question.run.Table.Support;
import dev.musubi.question.run.Things;
import dev.musubi.rdf.Derived;
import dev.musubi.search.match.Candidate;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.search.read.Interpretation;
import dev.musubi.search.relevance.CostedTree;
import dev.musubi.search.relevance.CostedTree.Step;
import dev.musubi.search.relevance.CostedTree.Use;
import dev.musubi.source.Source;
import dev.musubi.text.Phrase;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The tree of triples that bears out one row. */
final class Evidence {
  private final Inquiry inquiry;
  private final Parse parse;
  private final QueryGraph graph;
  private final Things things;
  private final List<Support> triples;

  /** For each variable, the nodes at which its triples are. More than one are twins. */
  private final List<IntSet> nodes = new ArrayList<>();

  private final Set<Step> steps = new LinkedHashSet<>();
  private final List<Use> uses = new ArrayList<>();

  Evidence(Inquiry inquiry, Contender contender, int[] row) {
    this.inquiry = inquiry;
    parse = contender.parse();
    graph = parse.graph();
    things = inquiry.things;
    triples = contender.table().support(row);
    graph.variables().forEach(variable -> nodes.add(new IntLinkedOpenHashSet(2)));
    for (Support triple : triples) {
      QueryGraph.Edge edge = graph.edges().get(triple.edge());
      nodes.get(edge.subject()).add(triple.from());
      nodes.get(edge.object()).add(triple.to());
      if (triple.to() >= 0) {
        steps.add(step(triple));
      }
    }
    for (int variable = 0; variable < row.length; variable++) {
      if (nodes.get(variable).isEmpty() && row[variable] != Things.NONE) {
        nodes.get(variable).add(row[variable]);
      }
    }
  }

  CostedTree tree(int cost) {
    parse.uses().forEach(this::add);
    for (Support triple : triples) {
      if (triple.to() < 0 && uses.stream().noneMatch(use -> isOf(use.match(), triple))) {
        use(
            Long.SIZE,
            graph.edges().get(triple.edge()).label(),
            literalMatch(triple, Target.RELATIONS));
      }
    }
    int focus = parse.focus() < 0 ? CostedTree.NO_FOCUS : nodeOf(parse.focus());
    if (uses.isEmpty()) {
      use(
          Long.SIZE,
          inquiry.sentence.line.text(),
          new Candidate(nodeOf(0), 1, Target.LABELS, null, null));
    }
    nodes.stream().filter(own -> own.size() > 1).forEach(this::joinTwins);
    uses.sort(Comparator.comparingInt(Use::firstToken));
    Interpretation reading =
        new Interpretation(List.of(), inquiry.sentence.texts(parse.skipped()), 0);
    return new CostedTree(reading, cost, uses, List.copyOf(steps), focus);
  }

  /** A variable's node, or for a literal, the node that has it. */
  private int nodeOf(int variable) {
    if (!graph.variables().get(variable).isLiteral()) {
      return nodes.get(variable).iterator().nextInt();
    }
    Support triple = tripleOf(graph.edgesAt(variable)[0]);
    return triple == null ? nodeOf(graph.ownerOf(variable)) : triple.from();
  }

  private void add(Parse.Usage usage) {
    int first = Tokens.first(usage.tokens());
    String text = String.join(" ", inquiry.sentence.texts(usage.tokens()));
    if (usage instanceof Parse.OfClass type) {
      use(first, text, new Candidate(nodeOf(type.variable()), 1, Target.CLASSES, type.iri(), null));
    } else if (usage instanceof Parse.OfKind kind) {
      use(first, text, new Candidate(nodeOf(kind.variable()), 1, Target.CLASSES, null, null));
    } else if (usage instanceof Parse.OfEdge edge) {
      Support triple = tripleOf(edge.edge());
      if (triple != null) {
        int subject = step(triple).subject();
        use(
            first,
            text,
            triple.to() < 0
                ? literalMatch(triple, Target.RELATIONS)
                : new Candidate(subject, 1, Target.RELATIONS, triple.step().predicate(), null));
      }
    } else if (usage instanceof Parse.Given given && given.span() instanceof Span.Entity entity) {
      int thing = things.of(nodeOf(given.variable()));
      int node =
          entity
              .nodes()
              .intStream()
              .filter(own -> things.of(own) == thing)
              .findFirst()
              .orElse(thing);
      Candidate match = entity.mention().candidate(entity.rank());
      nodes.get(given.variable()).add(node);
      uses.add(
          new Use(
              first,
              entity.mention().matches,
              new Candidate(node, match.quality(), match.target(), null, match.text())));
    } else if (usage instanceof Parse.Given given) {
      Support triple = tripleOf(graph.edgesAt(given.variable())[0]);
      if (triple != null) {
        use(first, text, literalMatch(triple, Target.VALUES));
      }
    }
  }

  private void use(int first, String text, Candidate match) {
    uses.add(
        new Use(
            first,
            new KeywordMatches(text, Phrase.of(text, MatchMode.WORDS), List.of(match), List.of()),
            match));
  }

  private Candidate literalMatch(Support triple, Target target) {
    return new Candidate(
        triple.from(),
        1,
        target,
        triple.step().predicate(),
        Derived.shown(things.literal(triple.to())));
  }

  private static boolean isOf(Candidate match, Support triple) {
    return match.node() == triple.from() && triple.step().predicate().equals(match.term());
  }

  private @Nullable Support tripleOf(int edge) {
    return triples.stream().filter(triple -> triple.edge() == edge).findFirst().orElse(null);
  }

  private static Step step(Support triple) {
    return triple.step().forward()
        ? new Step(triple.from(), triple.step().predicate(), triple.to())
        : new Step(triple.to(), triple.step().predicate(), triple.from());
  }

  /**
   * Adds the {@code owl:sameAs} triples on the shortest ways from the first of some twins to the
   * rest.
   */
  private void joinTwins(IntSet twins) {
    List<Source.Link> links = things.identities(things.withTwins(twins));
    IntList reached = IntArrayList.of(twins.iterator().nextInt());
    List<Source.Link> arrivals = new ArrayList<>();
    for (int i = 0; i < reached.size(); i++) {
      int at = reached.getInt(i);
      for (Source.Link link : links) {
        int other = link.subject() + link.object() - at;
        if ((link.subject() == at || link.object() == at) && !reached.contains(other)) {
          reached.add(other);
          arrivals.add(link);
        }
      }
    }
    IntSet needed = new IntOpenHashSet(twins);
    for (int i = arrivals.size() - 1; i >= 0; i--) {
      Source.Link link = arrivals.get(i);
      if (needed.contains(reached.getInt(i + 1))) {
        needed.addAll(IntList.of(link.subject(), link.object()));
        steps.add(new Step(link.subject(), link.predicate(), link.object()));
      }
    }
  }
}
