package dev.musubi.question.build;

import static java.util.Objects.requireNonNull;

import dev.musubi.question.annotate.Fits;
import dev.musubi.question.annotate.Grammar;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Sentence.Part;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.build.DraftNode.Use;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.Wording;
import dev.musubi.question.score.Feature;
import dev.musubi.question.score.Tally;
import dev.musubi.text.lexicon.Kinship;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where a draft's nodes stand in the sentence, and how well its tree follows that. None of it
 * depends on the order in which the draft grew. An edge is known by the index of its child node.
 */
final class Layout {
  final Draft draft;

  /** For each node, the tokens that stand for it. "Capital" stands for the object of its edge. */
  final long[] mentions;

  final List<Flaw> flaws = new ArrayList<>(0);

  /** The draft's features with those of its layout. */
  Tally tally;

  private final Growth growth;
  private final Sentence sentence;
  private final Grammar grammar;
  private final DraftNode[] nodes;

  /** The tokens that stand for entities. */
  private long things;

  Layout(Draft draft, Growth growth) {
    this.draft = draft;
    this.growth = growth;
    sentence = growth.sentence;
    grammar = growth.annotations.grammar();
    nodes = draft.nodes;
    tally = draft.tally;
    mentions = new long[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      DraftNode node = nodes[i];
      mentions[i] |= node.typeTokens() | node.claims | node.aliases | node.givenTokens();
      Use use = node.edgeUse;
      if (use != null) {
        mentions[use.wording().form() == Wording.Form.NOUN_OF ? subject(i) : object(i)] |=
            nouns(use.tokens());
      }
    }
    for (int i = 0; i < nodes.length; i++) {
      things |= nodes[i].isLiteral() || nodes[i].isTrait ? 0 : mentions[i] & ~nodes[i].aliases;
    }
    for (int i = 0; i < nodes.length; i++) {
      judgeNode(i);
      if (i > 0) {
        judgeEdge(i);
      }
    }
  }

  int subject(int edge) {
    return relation(edge).forward ? nodes[edge].parent : edge;
  }

  int object(int edge) {
    return relation(edge).forward ? edge : nodes[edge].parent;
  }

  Relation relation(int edge) {
    return requireNonNull(nodes[edge].relation);
  }

  /** The edges at a node. */
  int degree(int node) {
    int degree = node == 0 ? 0 : 1;
    for (DraftNode other : nodes) {
      degree += other.parent == node ? 1 : 0;
    }
    return degree;
  }

  /** Whether an edge joins nodes that have classes, or leads to a literal. */
  boolean isTyped(int edge) {
    return nodes[edge].isLiteral()
        || (relation(edge).leadsToTyped
            && (nodes[nodes[edge].parent].type != null
                || !growth.survey.groups(nodes[nodes[edge].parent].sort).isEmpty()));
  }

  private long nouns(long tokens) {
    long nouns = 0;
    for (long left = tokens; left != 0; left &= left - 1) {
      nouns |= sentence.part(Tokens.first(left)) == Part.VERB ? 0 : Long.lowestOneBit(left);
    }
    return nouns;
  }

  private void judgeNode(int at) {
    DraftNode node = nodes[at];
    if (node.typeUse != null) {
      Wording wording = node.typeUse.wording();
      int unsaid = wording.all() & ~node.typeUse.words() & ~wording.unspoken();
      tally = tally.plus(Feature.UNSAID_OF_CLASS, share(unsaid, wording));
      tally =
          tally.plus(
              Feature.BESIDE_WHOLE_CLASS,
              unsaid != 0 && growth.isWholeClass(Tokens.last(node.typeTokens())));
      for (int other = 0; other < at; other++) {
        tally =
            tally.plus(
                Feature.CLASS_TWICE, node.type != null && node.type.equals(nodes[other].type));
      }
    }
    if (node.entity != null && degree(at) > 1) {
      long open =
          IntStream.range(0, nodes.length)
              .filter(
                  other ->
                      (other == node.parent || nodes[other].parent == at)
                          && !nodes[other].isLiteral()
                          && !nodes[other].isGiven())
              .count();
      tally = tally.plus(Feature.THROUGH_NAME, open > 1);
    }
    // In "the manager of the manager", the two words stand for different things.
    for (long left = node.claims == 0 || node.isGiven() ? 0 : mentions[at] & ~node.aliases;
        left != 0;
        left &= left - 1) {
      int noun = Tokens.first(left);
      long owner = grammar.owner(noun) & mentions[at] & ~sentence.topic;
      if (owner != 0 && ((owner | 1L << noun) & node.claims) != 0) {
        tally = tally.plus(Feature.APART_FROM_ITS_NOUN).plus(Feature.AGAINST_OWNER);
        flaws.add(Flaw.unexplained(1L << noun));
      }
    }
    long given = node.givenTokens();
    if (given != 0 && mentions[at] != given) {
      long nouns = mentions[at] & ~given & ~node.claims & ~node.aliases;
      long between = Tokens.between(given, nouns);
      boolean isBeside =
          nouns != 0
              && Tokens.indexes(between)
                  .allMatch(
                      token ->
                          sentence.phrases.is("apposing", token)
                              || Tokens.has(sentence.filler, token));
      tally =
          tally
              .plus(Feature.BESIDE_ITS_NOUN, isBeside)
              .plus(Feature.APART_FROM_ITS_NOUN, !isBeside && node.typeUse != null);
    }
    for (long left = node.aliases; left != 0; left &= left - 1) {
      judgeOwner(Tokens.first(left), at);
    }
    long own = mentions[at] & ~node.aliases;
    if (Long.bitCount(own) > 1) {
      // Two words for one thing seldom have another thing between them.
      long between = Tokens.range(Tokens.first(own), Tokens.last(own)) & things & ~own;
      tally =
          tally.plus(Feature.CROSSING, between != 0 && (node.typeUse == null || node.isGiven()));
    }
  }

  private void judgeEdge(int edge) {
    DraftNode node = nodes[edge];
    Use use = node.edgeUse;
    tally =
        tally.plus(
            Feature.UNSAID_OWNER,
            node.isLiteral()
                && mentions[node.parent] == 0
                && nodes[node.parent].edgeUse == null
                && nodes.length > 2
                && degree(node.parent) < nodes.length - 1);
    if (use == null) {
      judgeUnsaid(edge);
    } else {
      judgeWords(edge, use);
      judgeDistance(use.tokens(), position(node.parent, edge), edge);
      judgeDistance(use.tokens(), mentions[edge], edge);
      judgeDirection(edge, use);
      long nouns = nouns(use.tokens());
      if (nouns != 0) {
        judgeOwner(
            Tokens.last(nouns),
            use.wording().form() == Wording.Form.NOUN_OF ? object(edge) : subject(edge));
      }
    }
    for (int other = 1; other < edge; other++) {
      judgePair(edge, other);
    }
  }

  private void judgeUnsaid(int edge) {
    DraftNode node = nodes[edge];
    long object = nodes[object(edge)].givenTokens();
    int preposition = object == 0 ? -1 : grammar.introducer(Tokens.first(object));
    judgeStartOrEnd(edge, preposition);
    if (!node.isLiteral() && !nodes[object(edge)].isTrait) {
      tally = tally.plus(isTyped(edge) ? Feature.UNSAID_JOIN : Feature.UNSAID_GUESS);
      if (isTyped(edge)) {
        tally = tally.plus(Feature.UNSAID_MEANING, !growth.isNamedAfterItsObject(relation(edge)));
        judgeDistance(mentions[edge], position(node.parent, edge), edge);
        return;
      }
    }
    judgeDistance(mentions[edge], position(node.parent, edge), edge);
    tally =
        tally.plus(Feature.PREPOSITION_FITS, growth.fits.implies(preposition, relation(edge).term));
  }

  /** In "trains to York", York is the value of a column "to", and not of one called "from". */
  private void judgeStartOrEnd(int edge, int preposition) {
    boolean isStart = sentence.phrases.is("starting", preposition);
    boolean isEnd = sentence.phrases.is("ending", preposition);
    boolean isEither = sentence.phrases.is("eitherWay", preposition);
    if (!isStart && !isEnd && !isEither) {
      return;
    }
    boolean starts = hasWordOf("starting", relation(edge));
    if (starts == hasWordOf("ending", relation(edge))) {
      return;
    }
    // The "to" of "belongs to" marks no end, unless something else of the subject marks a start.
    if (relation(edge).term.label.contains(" ")
        && relation(edge).term.wordings.stream()
            .anyMatch(wording -> wording.form() == Wording.Form.PREPOSITION)
        && growth.survey.relations(nodes[subject(edge)].sort).stream()
            .noneMatch(other -> hasWordOf(starts ? "ending" : "starting", other))) {
      return;
    }
    boolean agrees = starts ? isStart : isEnd;
    tally = tally.plus(agrees ? Feature.WITH_GRAMMAR : Feature.AGAINST_GRAMMAR);
    if (!agrees) {
      flaws.add(Flaw.doubtful(1L << preposition));
    }
  }

  private boolean hasWordOf(String list, Relation relation) {
    return Arrays.stream(relation.term.label.split(" ", -1))
        .anyMatch(word -> sentence.line.language().has(list, word));
  }

  /** The tokens of a node, or failing those, of the nearest thing before it in the tree. */
  private long position(int node, int edge) {
    long tokens = mentions[node] & ~nodes[edge].edgeTokens();
    if (tokens == 0 && nodes[node].edgeUse != null) {
      return nodes[node].edgeTokens();
    }
    return tokens != 0 || node == 0 ? tokens : position(nodes[node].parent, node);
  }

  private void judgeDistance(long some, long others, int edge) {
    long between =
        Tokens.between(some, others & ~some) & ~mentions[edge] & ~mentions[nodes[edge].parent];
    int crossed = 0;
    for (long mention : mentions) {
      crossed += (mention & between & things) != 0 ? 1 : 0;
    }
    tally =
        tally
            .plus(Feature.CROSSING, crossed)
            .plus(Feature.GAP, Math.log1p(Long.bitCount(between & sentence.required)));
  }

  private void judgeWords(int edge, Use use) {
    Wording wording = use.wording();
    int ofClass =
        wording.words().size() == 1 ? 0 : growth.classWords(wording, nodes[subject(edge)].sort);
    int missing = wording.all() & ~use.words() & ~ofClass;
    if (missing != 0 && (use.words() & ~ofClass) == 0 && nodes[edge].isLiteral()) {
      tally = tally.plus(Feature.ONLY_CLASS_WORD);
      flaws.add(Flaw.doubtful(use.tokens()));
    } else if ((missing & wording.identifying()) != 0 && nodes[edge].value == null) {
      tally = tally.plus(Feature.UNSAID_IDENTIFIER);
      if (nodes[edge].operators == 0
          && (missing & wording.identifying() & growth.fits.said(wording)) == 0) {
        flaws.add(Flaw.doubtful(use.tokens()));
      }
    }
    int unsaid = missing & ~growth.fits.said(wording);
    boolean isOnlyUnspoken = (use.words() & ~wording.unspoken()) == 0;
    // "Number" alone does not name the "number of shelves".
    if (use.words() == 1
        && (unsaid & ~wording.unspoken()) != 0
        && sentence.line.language().has("counting", wording.words().get(0))) {
      flaws.add(Flaw.doubtful(use.tokens()));
    }
    int last = 1 << (wording.words().size() - 1);
    tally =
        tally
            .plus(
                Feature.UNSAID_WORDS,
                share(unsaid & ~wording.unspoken(), wording)
                    + share(unsaid & wording.unspoken(), wording) / 4)
            .plus(
                Feature.UNSAID_LAST_WORD,
                (unsaid & ~wording.unspoken() & last) != 0 || (isOnlyUnspoken && unsaid != 0))
            .plus(Feature.BORROWED_WORDS, share(missing & ~unsaid, wording));
  }

  private static double share(int words, Wording wording) {
    return (double) Integer.bitCount(words) / wording.words().size();
  }

  private void judgeOwner(int noun, int node) {
    long before = grammar.phraseOf(noun) & Tokens.range(0, noun) & things;
    long owner = (before != 0 ? Long.highestOneBit(before) : grammar.owner(noun)) & things;
    if (owner != 0) {
      tally =
          tally.plus((owner & mentions[node]) != 0 ? Feature.WITH_OWNER : Feature.AGAINST_OWNER);
    }
  }

  private void judgeDirection(int edge, Use use) {
    if (nodes[edge].isLiteral() || relation(edge).term.isMutual) {
      return;
    }
    long verbs = use.tokens() & ~nouns(use.tokens());
    int word =
        verbs != 0 && !Tokens.has(nouns(use.tokens()), Tokens.last(verbs) + 1)
            ? Tokens.first(verbs)
            : Tokens.last(use.tokens());
    int node = nodes[edge].parent;
    if ((nodes[edge].isGiven() && !nodes[node].isGiven())
        || (mentions[node] & ~use.tokens()) == 0) {
      node = edge;
    }
    long own = nodes[node].isGiven() ? nodes[node].givenTokens() : mentions[node] & ~use.tokens();
    Grammar.End end =
        own == 0
            ? Grammar.End.UNKNOWN
            : grammar.endOf(Tokens.nearest(own, word), word, use.wording().form());
    if (end != Grammar.End.UNKNOWN) {
      boolean agrees = (end == Grammar.End.SUBJECT) == (node == subject(edge));
      tally = tally.plus(agrees ? Feature.WITH_GRAMMAR : Feature.AGAINST_GRAMMAR);
      // If a verb is taken for a noun, as "born" is for "birth place", grammar cannot tell which
      // end is the verb's subject.
      boolean isPlain =
          sentence.part(word) != Part.VERB || use.wording().form() != Wording.Form.NOUN;
      // A word may be taken for a similar word, or read backwards, but not both. Otherwise "parts
      // of X" could become "what X is a member of".
      Fits.Fit fit = agrees ? null : growth.fits.of(word, relation(edge).term);
      boolean isStretched =
          fit != null
              && sentence.part(word) != Part.VERB
              && !fit.kinship().isWithin(Kinship.Degree.SPELLING);
      if (!agrees && isPlain && (isStretched || isReversible(edge))) {
        flaws.add(Flaw.doubtful(use.tokens()));
      }
    }
  }

  /**
   * Whether an edge would make sense the other way round. If not, grammar need not settle its way.
   */
  private boolean isReversible(int edge) {
    return !isTyped(edge) || growth.survey.isReversible(relation(edge));
  }

  private void judgePair(int edge, int other) {
    int shared = nodes[edge].parent;
    if (other != shared && nodes[other].parent != shared) {
      return;
    }
    boolean isUnsaid = nodes[edge].edgeUse == null || nodes[other].edgeUse == null;
    boolean meetAtObject = object(edge) == shared && object(other) == shared;
    if (other == shared
        && relation(edge).undoes(relation(other))
        && !relation(edge).term.isMutual) {
      tally = tally.plus(Feature.TURN_BACK);
    }
    // Sharing an object does not carry a relation over: to have died in a country is not to have
    // died in each town of it.
    if (meetAtObject
        && isUnsaid
        && nodes[shared].type == null
        && nodes[shared].claims == 0
        && !nodes[shared].isGiven()
        && nodes[shared].aliases == 0
        && degree(shared) == 2
        && (mentions[shared] == 0 || !isTyped(edge))) {
      tally = tally.plus(Feature.SHARED_OBJECT);
      if (mentions[shared] == 0
          && (!isTyped(edge) || nodes[edge].edgeUse != null || nodes[other].edgeUse != null)) {
        flaws.add(Flaw.doubtful(nodes[edge].edgeTokens() | nodes[other].edgeTokens()));
      }
    }
    long own = nodes[edge].edgeTokens();
    long others = nodes[other].edgeTokens();
    if (other != shared && ((own << 1 | own >>> 1) & others) != 0) {
      tally =
          tally.plus(Feature.SPLIT_COMPOUND, (grammar.phraseOf(Tokens.last(own)) & others) != 0);
    }
  }
}
