package dev.musubi.question.build;

import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Sentence.Part;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.annotate.Tokens;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.Sort;
import dev.musubi.question.schema.Survey;
import dev.musubi.question.score.Feature;
import dev.musubi.question.score.Tally;
import dev.musubi.search.read.Mention;
import dev.musubi.source.EdgeCost;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The ways in which a draft can take in a name, a value or an operator. */
final class SpanMoves {
  private final Growth growth;
  private final Sentence sentence;
  private final Survey survey;

  SpanMoves(Growth growth) {
    this.growth = growth;
    sentence = growth.sentence;
    survey = growth.survey;
  }

  /** Offers the drafts that begin with a span. */
  void start(Span span, Tally tally, Consumer<Draft> out) {
    if (span instanceof Span.Entity entity) {
      Draft draft = named(new Draft(entity.sort(), tally), 0, entity);
      out.accept(draft);
      // "The newest van" is about the rows that have the trait.
      for (Relation relation :
          draft.nodes[0].isTrait ? growth.guesses(entity.sort()) : List.<Relation>of()) {
        Draft rows = draft.copy();
        growth.follow(rows, 0, relation);
        out.accept(rows);
      }
    } else if (span instanceof Span.Value value) {
      addValue(new Draft(value.holders(), tally), 0, value, out);
    }
  }

  void extend(Draft draft, Span span, Consumer<Draft> out) {
    if (span instanceof Operator operator) {
      Draft next = draft.copy();
      next.used |= operator.tokens();
      next.operators = Draft.with(draft.operators, operator);
      if (operator.kind().isBeyond()) {
        next.skipped |= operator.tokens();
        next.note(Feature.SKIPPED_ADJECTIVE);
        next.note(Flaw.beyond(operator.kind(), operator.tokens()));
      }
      out.accept(next);
      return;
    }
    for (int at = 0; at < draft.nodes.length; at++) {
      if (span instanceof Span.Entity entity && !draft.nodes[at].isLiteral()) {
        identify(draft, at, entity, out);
        attach(draft, at, entity, out);
      } else if (span instanceof Span.Value value) {
        give(draft, at, value, out);
      }
    }
  }

  /** Takes a name to say which entity a node is. */
  private void identify(Draft draft, int at, Span.Entity entity, Consumer<Draft> out) {
    DraftNode node = draft.nodes[at];
    if (node.entity != null
        || (node.type != null && !survey.classes(entity.sort()).containsKey(node.type))) {
      return;
    }
    Relation arrival = node.relation;
    boolean isPossible =
        arrival == null
            ? survey.groups(node.sort).intersects(survey.groups(entity.sort()))
            : survey.members(node.sort) != null
                ? survey.links.overlap(node.sort, entity.sort())
                : (survey.isClassifier(arrival.term)
                        ? survey.classifying(entity.sort(), arrival.term)
                        : survey.relations(entity.sort()))
                    .stream().anyMatch(own -> own.undoes(arrival));
    if (isPossible || (sentence.isYesOrNo() && arrival != null)) {
      Draft next = named(draft.copy(), at, entity);
      next.note(Feature.NO, !isPossible);
      out.accept(next);
    }
  }

  /** Joins a name to a node by edges that no word has named yet. */
  private void attach(Draft draft, int at, Span.Entity entity, Consumer<Draft> out) {
    Sort sort = draft.nodes[at].sort;
    BitSet goal = survey.groups(entity.sort());
    boolean areTyped = !goal.isEmpty() && (!sort.isConcrete() || !survey.groups(sort).isEmpty());
    if (areTyped) {
      growth.routes(
          draft,
          at,
          goal,
          0,
          (next, end) -> {
            Relation arrival = next.nodes[end].relation;
            if (end >= draft.nodes.length && arrival != null) {
              next.note(
                  Feature.ABSENT,
                  survey.relations(entity.sort()).stream()
                      .noneMatch(own -> own.undoes(arrival) && own.share > 0));
              out.accept(named(next, end, entity));
            }
          });
    }
    if (!growth.hasRoom(draft, 1, 1)) {
      return;
    }
    boolean areKnown = survey.members(sort) != null;
    if (areKnown && !survey.links.areLinked(entity.sort(), sort)) {
      return;
    }
    for (Relation back : survey.relations(entity.sort())) {
      if (!back.leadsToNodes() || back.share == 0 || (areTyped && back.leadsToTyped)) {
        continue;
      }
      IntList reached = areKnown ? survey.links.reached(entity.sort(), back, sort) : null;
      if (reached != null ? !reached.isEmpty() : mayReach(back, sort)) {
        Draft next = draft.copy();
        next.add(at, survey.reversed(back), entity.sort());
        if (reached != null && next.nodes[at].entity == null) {
          next.edit(at).sort = survey.of(reached);
        }
        out.accept(named(next, next.last(), entity));
      }
    }
  }

  private boolean mayReach(Relation back, Sort sort) {
    return survey.relations(sort).stream().anyMatch(own -> own.undoes(back));
  }

  private Draft named(Draft draft, int at, Span.Entity entity) {
    DraftNode node = draft.edit(at);
    node.entity = entity;
    node.sort = entity.sort();
    Mention mention = entity.mention();
    long words = entity.tokens() & sentence.required;
    int fit = entity.fit();
    draft.note(Feature.NAME);
    draft.note(Feature.NAME_COST, (double) mention.cost(fit) / EdgeCost.UNIT);
    draft.note(Feature.NAME_IN_PART, !Mention.isWholeName(mention.candidate(fit)));
    // Where something is called "Education", that word does not name "Adult education".
    if (!Mention.isWholeName(mention.candidate(fit))
        && Mention.isWholeName(mention.candidate(0))
        && Tokens.indexes(words).allMatch(token -> sentence.token(token).senses() > 0)
        && survey.schema.isSmall()) {
      draft.note(Flaw.doubtful(entity.tokens()));
    }
    draft.note(Feature.NAME_INSIDE_LONGER, entity.isInsideLonger());
    node.isTrait = isTrait(entity);
    if (node.isTrait) {
      draft.note(Feature.VALUE_OF_WORD);
    } else if (isOrdinary(words)) {
      draft.note(Long.bitCount(words) > 1 ? Feature.NAME_OF_WORDS : Feature.NAME_OF_WORD);
    }
    noteWords(draft, entity.tokens(), node.isTrait);
    return draft;
  }

  private boolean isTrait(Span.Entity entity) {
    return survey.schema.hasTables()
        && isOrdinary(entity.tokens() & sentence.required)
        && Mention.isWholeName(entity.mention().candidate(entity.fit()))
        && growth.isCell(entity);
  }

  private void noteWords(Draft draft, long tokens, boolean isTrait) {
    long words = tokens & sentence.required;
    int first = Tokens.first(words);
    boolean isOneWord = Long.bitCount(words) == 1;
    draft.used |= tokens;
    draft.note(Feature.NAME_LENGTH, Math.max(0, Long.bitCount(words) - 1));
    draft.note(
        Feature.NAME_OF_VERB, words == 0 || (isOneWord && sentence.part(first) == Part.VERB));
    draft.note(Feature.VALUE_OF_NUMBER, Tokens.indexes(words).allMatch(sentence::isOperator));
    draft.note(Feature.NAME_IS_TERM, isOneWord && growth.isTerm(first));
    draft.note(
        Feature.NAME_OF_HEAD,
        !isTrait
            && sentence.asking >= 0
            && Tokens.last(growth.annotations.grammar().phraseOf(sentence.asking + 1))
                == Tokens.last(words));
  }

  private boolean isOrdinary(long words) {
    return Tokens.indexes(words).noneMatch(at -> sentence.part(at) == Part.NAME);
  }

  private void give(Draft draft, int at, Span.Value value, Consumer<Draft> out) {
    DraftNode node = draft.nodes[at];
    if (node.isLiteral()) {
      if (node.value == null
          && node.relation != null
          && node.relation.term.equals(value.predicate())) {
        out.accept(valued(draft.copy(), at, value));
      }
      return;
    }
    addValue(draft, at, value, out);
    growth.routes(
        draft,
        at,
        survey.groups(value.holders()),
        1,
        (next, end) -> {
          if (end >= draft.nodes.length) {
            addValue(next, end, value, out);
          }
        });
  }

  private void addValue(Draft draft, int at, Span.Value value, Consumer<Draft> out) {
    Sort sort = draft.nodes[at].sort;
    Relation relation = attribute(survey.relations(sort), value);
    BitSet holders = survey.groups(value.holders());
    if (relation != null
        && growth.hasRoom(draft, 1, 0)
        && (holders.isEmpty()
            || survey.groups(sort).isEmpty()
            || holders.intersects(survey.groups(sort)))) {
      Draft next = draft.copy();
      growth.follow(next, at, relation);
      out.accept(valued(next, next.last(), value));
    }
  }

  private static @Nullable Relation attribute(List<Relation> relations, Span.Value value) {
    for (Relation relation : relations) {
      if (!relation.leadsToNodes() && relation.term.equals(value.predicate())) {
        return relation;
      }
    }
    return null;
  }

  private Draft valued(Draft draft, int at, Span.Value value) {
    DraftNode node = draft.edit(at);
    node.value = value;
    node.conditions = List.of(value.texts());
    draft.note(Feature.VALUE);
    draft.note(
        value.isPartial() ? Feature.VALUE_IN_PART : Feature.VALUE_INFLECTED, value.quality() < 1);
    // Dutch painters are not those with "Dutch" in their names.
    int last = Tokens.last(value.tokens());
    if (value.isPartial()
        && sentence.part(last + 1) == Part.NOUN
        && !sentence.line.lexicon().namesBehind(sentence.token(last).folded()).isEmpty()
        && value.predicate().wordings.get(0).hasAny(sentence.line.language(), "naming")) {
      draft.note(Flaw.doubtful(value.tokens()));
    }
    draft.note(Feature.VALUE_OF_WORD, isOrdinary(value.tokens() & sentence.required));
    noteWords(draft, value.tokens(), false);
    return draft;
  }
}
