package dev.musubi.question.build;

import dev.musubi.question.annotate.Annotations;
import dev.musubi.question.annotate.Fits;
import dev.musubi.question.annotate.Fits.Fit;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.schema.Relation;
import dev.musubi.question.schema.SchemaTerm;
import dev.musubi.question.schema.Sort;
import dev.musubi.question.schema.Survey;
import dev.musubi.question.schema.Wording;
import dev.musubi.question.score.Feature;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.table.TableIris;
import dev.musubi.text.lexicon.Kinship;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/**
 * What all the steps that grow a draft have in common: adding edges, and finding a word's terms.
 */
final class Growth {
  private static final int MOST_HOPS = 4;
  private static final int MOST_NODES = 12;
  private static final int MOST_TERMS = 8;
  private static final int MOST_UNSAID = 2;
  private static final int MOST_GUESSES = 16;

  /**
   * Among all terms of the summary, those that fit a word this much worse than its best fit are
   * left out.
   */
  private static final double FURTHER = 0.7;

  /** Something that a word fits. */
  record Fitted<T>(T item, Fit fit) {}

  private record At(int token, Object where) {}

  final Annotations annotations;
  final Sentence sentence;
  final Fits fits;
  final Survey survey;
  final Limits limits;
  final WholeValues values;
  private final Map<At, List<Fitted<Relation>>> relations = new HashMap<>();
  private final Map<At, List<Fitted<SchemaTerm>>> terms = new HashMap<>();
  private final Map<List<Object>, Integer> classWords = new HashMap<>();
  private final Map<Relation, Boolean> namedAfterObject = new HashMap<>();
  private final Boolean[] isTerm = new Boolean[Long.SIZE];
  private final Map<Sort, List<Relation>> guesses = new HashMap<>();

  Growth(Annotations annotations, Survey survey, Limits limits) {
    this.annotations = annotations;
    this.survey = survey;
    this.limits = limits;
    sentence = annotations.sentence();
    fits = annotations.fits();
    values = survey.schema.isSmall() ? WholeValues.in(annotations) : WholeValues.NONE;
  }

  /** The relations of a sort that a token fits, the best first. */
  List<Fitted<Relation>> relationsFor(int token, Sort sort) {
    List<Fitted<Relation>> known = relations.get(new At(token, sort));
    if (known == null) {
      known =
          best(
              token,
              limits.relations() ? withClassifiers(token, sort) : List.of(),
              relation -> relation.term,
              Double.MAX_VALUE);
      relations.put(new At(token, sort), known);
    }
    return known;
  }

  /** The relations of a sort, and those that make no edges if a token is their very name. */
  private List<Relation> withClassifiers(int token, Sort sort) {
    List<Relation> all = survey.relations(sort);
    for (Fitted<SchemaTerm> predicate : termsFor(token, false)) {
      if (predicate.fit().kinship().isWithin(Kinship.Degree.SPELLING)
          && survey.isClassifier(predicate.item())) {
        all =
            Stream.concat(all.stream(), survey.classifying(sort, predicate.item()).stream())
                .toList();
      }
    }
    return all;
  }

  /** The classes of a sort that a token fits. */
  List<Fitted<SchemaTerm>> classesFor(int token, Sort sort) {
    List<Fitted<SchemaTerm>> known = terms.get(new At(token, sort));
    if (known == null) {
      known =
          best(
              token,
              limits.classes() ? survey.classes(sort).keySet() : List.of(),
              term -> term,
              FURTHER);
      terms.put(new At(token, sort), known);
    }
    return known;
  }

  /** The classes, or the predicates, from all of the summary that a token fits. */
  List<Fitted<SchemaTerm>> termsFor(int token, boolean classes) {
    List<Fitted<SchemaTerm>> known = terms.get(new At(token, classes));
    if (known == null) {
      boolean isAllowed = classes ? limits.classes() : limits.relations();
      known =
          best(
              token,
              isAllowed ? survey.candidates(sentence.meaning(token), classes) : List.of(),
              term -> term,
              FURTHER);
      known = classes ? withoutStretched(token, known) : known;
      terms.put(new At(token, classes), known);
    }
    return known;
  }

  /**
   * Drops the classes that only another word names, if a small schema has a term of the very word,
   * or if they are RDF's own. "Families" does not ask for all that is an {@code rdfs:Class}.
   */
  private List<Fitted<SchemaTerm>> withoutStretched(int token, List<Fitted<SchemaTerm>> classes) {
    boolean hasExact =
        survey.schema.isSmall()
            && Stream.concat(classes.stream(), termsFor(token, false).stream())
                .anyMatch(Growth::isWholeName);
    return classes.stream()
        .filter(
            one ->
                one.fit().kinship().isWithin(Kinship.Degree.ROOT)
                    || !(hasExact
                        || Strings.CS.startsWithAny(
                            one.item().iri, Vocabulary.RDF, Vocabulary.RDFS, Vocabulary.OWL)))
        .toList();
  }

  private static boolean isWholeName(Fitted<SchemaTerm> type) {
    return type.fit().wording().words().size() == 1 && type.fit().kinship().equals(Kinship.SAME);
  }

  /** Whether some class or predicate has a token's very word, or one with its root. */
  boolean isTerm(int token) {
    if (isTerm[token] == null) {
      isTerm[token] = isClose(termsFor(token, true)) || isClose(termsFor(token, false));
    }
    return isTerm[token];
  }

  private static boolean isClose(List<Fitted<SchemaTerm>> found) {
    return !found.isEmpty() && found.get(0).fit().kinship().isWithin(Kinship.Degree.ROOT);
  }

  private <T> List<Fitted<T>> best(
      int token, Iterable<T> items, Function<T, SchemaTerm> term, double further) {
    List<Fitted<T>> found = new ArrayList<>();
    double least = Double.MAX_VALUE;
    for (T item : items) {
      Fit fit = fits.of(token, term.apply(item));
      // If the line lacks more of a name's words than this, it does not mean that term.
      if (fit != null && fits.unsaid(fit) <= MOST_UNSAID) {
        found.add(new Fitted<>(item, fit));
        least = Math.min(least, fit.kinship().distance());
      }
    }
    double farthest = least + further;
    return found.stream()
        .filter(one -> one.fit().kinship().distance() <= farthest)
        .sorted(Comparator.comparingDouble(one -> fits.cost(one.fit())))
        .limit(MOST_TERMS)
        .toList();
  }

  /** The relations of some entities that a line may mean without naming them, the largest first. */
  List<Relation> guesses(Sort sort) {
    List<Relation> known = guesses.get(sort);
    if (known == null) {
      known =
          survey.relations(sort).stream()
              .filter(relation -> relation.leadsToNodes() && relation.share > 0)
              .sorted(Comparator.comparingDouble(relation -> -relation.fanOut))
              .limit(MOST_GUESSES)
              .toList();
      guesses.put(sort, known);
    }
    return known;
  }

  /** Whether a draft has room for some more edges. */
  boolean hasRoom(Draft draft, int edges, int hops) {
    return draft.nodes.length + edges <= MOST_NODES
        && draft.hops() + hops <= Math.min(MOST_HOPS, limits.maxDistance());
  }

  /** Adds an edge to a draft that is being changed, and returns the node at its end. */
  DraftNode follow(Draft draft, int from, Relation relation) {
    DraftNode start = draft.nodes[from];
    if (relation.share == 0) {
      draft.note(Feature.ABSENT);
    } else if (start.entity == null) {
      draft.note(
          Feature.RARE, Math.log(Math.max(relation.share, 0.01)) * (relation.forward ? 1 : 0));
    }
    if (start.sort.isConcrete() && relation.leadsToNodes() && !relation.leadsToTyped) {
      draft.note(Feature.FAN_OUT, Math.log(Math.max(1, relation.fanOut)));
      draft.note(Feature.BACKWARD, !relation.forward);
      draft.note(Feature.LATER_HOP, start.entity == null);
    }
    return draft.add(from, relation, survey.through(start.sort, relation));
  }

  /** Adds an edge that no word names from some named entities, where no class tells which it is. */
  DraftNode guess(Draft draft, int from, Relation relation) {
    double all = guesses(draft.nodes[from].sort).stream().mapToDouble(other -> other.fanOut).sum();
    draft.note(Feature.GUESS_SHARE, Math.log(relation.fanOut / Math.max(all, relation.fanOut)));
    draft.note(Feature.GUESS_OUTGOING, relation.forward);
    return follow(draft, from, relation);
  }

  /**
   * Offers a copy of a draft for each short route from one of its nodes to some groups, with the
   * node at the route's end.
   *
   * @param further how many edges the caller will add to each
   */
  void routes(Draft draft, int from, BitSet goal, int further, ObjIntConsumer<Draft> out) {
    if (draft.nodes[from].isLiteral()
        || goal.isEmpty()
        || !survey.hasRoutes(draft.nodes[from].sort)) {
      return;
    }
    for (List<Relation> route : survey.routes(draft.nodes[from].sort, goal)) {
      if (hasRoom(draft, route.size() + further, route.size())) {
        Draft next = draft.copy();
        int at = from;
        for (Relation relation : route) {
          at = step(next, at, relation);
        }
        out.accept(next, at);
      }
    }
  }

  /** Follows a relation, unless the draft has that edge already, and there can be only one. */
  private int step(Draft draft, int from, Relation relation) {
    for (int i = from + 1; i < draft.nodes.length; i++) {
      Relation own = draft.nodes[i].relation;
      if (draft.nodes[i].parent == from
          && own != null
          && own.isLike(relation)
          && own.fanOut <= 1
          && own.forward) {
        return i;
      }
    }
    follow(draft, from, relation);
    return draft.last();
  }

  /** Notes that a token is taken for a word of a term's name. */
  void noteFit(Draft draft, int token, Fit fit) {
    Kinship kinship = fit.kinship();
    draft.used |= 1L << token;
    draft.note(Feature.WORD_DISTANCE, kinship.distance());
    draft.note(Feature.NAME_AS_TERM, sentence.part(token) == Sentence.Part.NAME);
    draft.note(Feature.OPERATOR_AS_TERM, sentence.isOperator(token));
    switch (kinship.degree()) {
      case SAME, NONE -> {}
      case ROOT -> draft.note(Feature.BY_ROOT);
      case LISTED -> draft.note(Feature.BY_LIST);
      case SPELLING -> draft.note(Feature.BY_SPELLING);
      case SYNONYM -> draft.note(Feature.BY_SYNONYM);
      case NARROWER -> draft.note(Feature.BY_NARROWER);
      case BROADER -> draft.note(Feature.BY_BROADER);
      case NEAR -> draft.note(Feature.BY_NEAR);
    }
    draft.note(Feature.BESIDE_EXACT, !kinship.isWithin(Kinship.Degree.SPELLING) && isTerm(token));
    draft.note(
        Feature.BESIDE_VALUE,
        values.isInPhrase(token)
            || (!kinship.isWithin(Kinship.Degree.SPELLING) && values.has(token)));
    // A broader or a neighbouring word is not good enough: "mother" must not be read as "parent" or
    // "father".
    if (!kinship.isWithin(Kinship.Degree.NARROWER)) {
      draft.note(Flaw.unexplained(1L << token));
    }
  }

  /** Whether the name of a predicate with literals says that they are dates. */
  boolean isNamedAsDate(Relation relation) {
    return !relation.leadsToNodes()
        && relation.term.wordings.stream()
            .anyMatch(wording -> wording.hasAny(sentence.line.language(), "means.when"));
  }

  /**
   * A bit for each word of a predicate's name that names its subjects' class: "song" in "song
   * name".
   */
  int classWords(Wording wording, Sort subjects) {
    List<Object> key = List.of(wording.text(), subjects);
    Integer known = classWords.get(key);
    if (known == null) {
      known = survey.isUnseen(subjects) ? 0 : classWords(wording, survey.classes(subjects));
      classWords.put(key, known);
    }
    return known;
  }

  private static int classWords(Wording wording, Map<SchemaTerm, Double> classes) {
    int found = 0;
    for (Map.Entry<SchemaTerm, Double> type : classes.entrySet()) {
      for (Wording name :
          type.getValue() >= Sort.MOSTLY / 2 ? type.getKey().wordings : List.<Wording>of()) {
        for (int i = 0; i < wording.words().size(); i++) {
          found |= name.words().stream().anyMatch(wording.words().get(i)::isFormOf) ? 1 << i : 0;
        }
      }
    }
    return found;
  }

  /**
   * Whether a relation is named after the class of its objects or their key, as a table's foreign
   * key is.
   */
  boolean isNamedAfterItsObject(Relation relation) {
    Boolean known = namedAfterObject.get(relation);
    if (known == null) {
      Sort objects =
          survey.of(relation.forward ? relation.target : survey.reversed(relation).target);
      known =
          relation.term.wordings.stream()
              .anyMatch(wording -> classWords(wording, objects) != 0 || namesKey(wording, objects));
      namedAfterObject.put(relation, known);
    }
    return known;
  }

  private boolean namesKey(Wording wording, Sort objects) {
    return survey.relations(objects).stream()
        .flatMap(relation -> relation.term.wordings.stream())
        .anyMatch(
            key ->
                key.identifying() != 0
                    && key.words().size() == 2
                    && wording.words().stream().anyMatch(key.words().get(0)::isFormOf));
  }

  /** Whether a token is the whole name of some class. */
  boolean isWholeClass(int token) {
    List<Fitted<SchemaTerm>> found = termsFor(token, true);
    return isClose(found) && found.stream().anyMatch(Growth::isWholeName);
  }

  /** Whether a name is that of a table's cell, and not of a row. */
  boolean isCell(Span.Entity entity) {
    return TableIris.isName(survey.iris(entity.nodes()).get(0));
  }
}
