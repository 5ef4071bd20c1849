package dev.musubi.question.score;

import java.util.Locale;

/**
 * Something that a reading of a question has, or has so much of. None is about one word or one
 * knowledge base.
 */
public enum Feature {
  // A word taken for a word of a class's or a predicate's name, by the degree of their kinship.
  BY_ROOT(-0.2),
  BY_LIST(-0.3),
  BY_SPELLING(-0.6),
  BY_SYNONYM(-0.6),
  BY_NARROWER(-1),
  BY_BROADER(-1.2),
  BY_NEAR(-1.5),
  /** The distance of that kinship. */
  WORD_DISTANCE(-1),
  /** The word is taken for a different one, though the data has a term with that very word. */
  BESIDE_EXACT(-0.7),

  /**
   * The word is left out or taken for a different one, though in a small schema it is all of a name
   * or a value.
   */
  BESIDE_VALUE(-3),
  AS_CLASS(0.4),
  AS_RELATION(0),
  /** "Name" asks for the thing itself. */
  AS_OWN_NAME(-0.5),
  VERB_AS_CLASS(-2),
  NAME_AS_TERM(-0.5),
  /** It could be an operator, as "order" could. */
  OPERATOR_AS_TERM(-1),
  /** It is a further word of a name that another word has begun. */
  JOINED(0.5),
  /** The log of how far apart those two are. */
  JOIN_GAP(-0.6),
  /** The two are not in one noun phrase. */
  JOINED_APART(0),
  CLASS_JOINED_APART(-1.5),
  /** It names again what another word has named. */
  REPEATED(-0.3),
  /** The share of a predicate's name that the line lacks. */
  UNSAID_WORDS(-2),
  UNSAID_LAST_WORD(-0.5),
  /** Of a name such as "song id", the line has only the class's own word. */
  ONLY_CLASS_WORD(-3),
  /** The name says that the value only identifies, and the line does not. */
  UNSAID_IDENTIFIER(-2),
  /** The share that the line has only in another role. */
  BORROWED_WORDS(-0.6),
  UNSAID_OF_CLASS(-1.2),
  /** A word is taken for part of a class's name, and is all of another's. */
  BESIDE_WHOLE_CLASS(-1),
  /** The share of a variable's nodes that a class would drop for having none. */
  CLASS_AMONG_UNTYPED(-2),
  /** The class is of a source in which most nodes have none. */
  STRAY_CLASS(-1.5),

  // A noun taken to say what a set of nodes is, where no class does.
  CLAIMED(-2),
  CLAIMED_OF_TYPED(-2),
  CLAIMED_BY_MODIFIER(-0.3),
  /** The square root of the share of the predicate's ends that bear it out. */
  CLAIM_USUAL(2),
  /** The share of them that are something else. */
  CLAIM_UNUSUAL(-1),
  /** The square root of the share of the result that bears it out. */
  CLAIM_BORNE_OUT(1.5),
  CLAIM_CONTRADICTED(-1),
  CLAIM_UNFOUNDED(-0.5),

  // Words taken for an entity or a value.
  NAME(0.7),
  /** By its fit, and by the entity's prominence among its namesakes. */
  NAME_COST(-0.8),
  /** It is one ordinary word. */
  NAME_OF_WORD(-2),
  NAME_OF_WORDS(-0.7),
  NAME_OF_VERB(-1.5),
  /** It is what the question word asks about. */
  NAME_OF_HEAD(-1),
  NAME_LENGTH(0.5),
  NAME_IN_PART(-0.7),
  NAME_INSIDE_LONGER(-1.5),
  /** A class or a predicate has that word too. */
  NAME_IS_TERM(-1),
  VALUE(0.2),
  VALUE_INFLECTED(-0.5),
  VALUE_IN_PART(-1.5),
  VALUE_OF_WORD(-0.7),
  VALUE_OF_NUMBER(-0.7),
  /** A name or a value stands next to the word for its class or predicate. */
  BESIDE_ITS_NOUN(1),
  /** A name is taken to be what a noun elsewhere in the line stands for. */
  APART_FROM_ITS_NOUN(-2),

  // Words left out.
  SKIPPED_FILLER(-0.4),
  /** It only introduces a name, as in "the painter Turner". */
  SKIPPED_TITLE(-1.2),
  SKIPPED_VERB(-2),
  /** A class or a predicate has that word. */
  SKIPPED_KNOWN(-1),
  SKIPPED_NOUN(-3.5),
  SKIPPED_ADJECTIVE(-3),
  SKIPPED_NAME(-5.5),

  // The edges of the graph.
  /** No word names it, and it joins classes. */
  UNSAID_JOIN(-0.6),
  /** It is not named after the class that it leads to, and so means something of its own. */
  UNSAID_MEANING(-0.8),
  /** A value belongs to something that the line does not mention. */
  UNSAID_OWNER(-0.7),
  /** No word names it, and it joins nodes without classes. */
  UNSAID_GUESS(-1.5),
  /** The log of its share of the named entity's edges. */
  GUESS_SHARE(0.3),
  GUESS_OUTGOING(0),
  GUESS_UNDER_VERB(-0.5),
  /** A verb is left out between two things that classes join in no other way. */
  JOIN_UNDER_VERB(0.7),
  PREPOSITION_FITS(1.5),
  /** The entity lacks the predicate, though others of its class have it. */
  ABSENT(-2),
  /** The log of the share of a sort that has it. */
  RARE(0.3),
  /** The log of how many values it has. */
  FAN_OUT(0),
  BACKWARD(0),
  /** It starts at nodes that were themselves found by looking around a name. */
  LATER_HOP(-0.5),
  /** It meets another only in an object that the line does not mention. */
  SHARED_OBJECT(-2.5),
  TURN_BACK(-2),
  /** Two variables meet only in a named entity, so neither narrows the other. */
  THROUGH_NAME(-3),
  CLASS_TWICE(-1),
  /** The other things mentioned between its word and its ends. */
  CROSSING(-0.6),
  /** The log of the words between those. */
  GAP(-0.2),
  /** Two words side by side name two predicates of one thing. */
  SPLIT_COMPOUND(-1.5),
  /** Its subject is what the grammar says that its noun is of. */
  WITH_OWNER(0.8),
  AGAINST_OWNER(-1.2),
  /** It goes the way that the grammar says. */
  WITH_GRAMMAR(0.7),
  AGAINST_GRAMMAR(-1.5),

  // What an operator applies to.
  OPERAND_GAP(-0.8),
  OPERAND_BEFORE(-0.3),
  /** It is also the first thing asked for, and the operator comes later. */
  OPERAND_ASKED(-2.5),
  /** It is what the adjective measures. */
  OPERAND_FITS(0.7),
  IMPLIED_OPERAND(-0.8),
  MEASURE_RANK(-0.6),
  /** It is the one number that the thing has. */
  ONLY_NUMBER(-1.5),
  /** It belongs to something next to the thing. */
  IMPLIED_FURTHER(-1),
  LIMITED(0.3),

  // What is asked for.
  /** It is what "who", "where" or "when" wants, by its name. */
  ASKING_FITS(2),
  ASKING_UNMET(-1),
  /** The same by its values. */
  ASKING_BORNE_OUT(1),
  ASKING_CONTRADICTED(-1),
  IMPLIED_HEAD(-0.8),
  /** The noun after "which" stands for something other than what is asked for. */
  HEAD_ELSEWHERE(-1.5),
  /** A predicate is named, and nothing is done with its end. */
  LOOSE_END(-1.5),
  LOOSE_CLASS(-0.7),
  /** The same where no class tells what that end is. */
  LOOSE_GUESS(-3.5),
  /** A column does not follow "and" or a comma. */
  UNLISTED_COLUMN(-2.5),
  FURTHER_COLUMN(0),
  /** A clause has begun between the first column and this. */
  LATE_COLUMN(-1),
  COUNT_OF_VALUES(0),
  COUNT_OF_OWNERS(-0.5),
  COUNT_AS_VALUE(0),
  /** It is the name of something that has no label. */
  NAME_COLUMN(0.7),
  NAMELESS(-0.5),

  // What the run gave.
  EMPTY(-4),
  NO(-0.7),
  /** The log of their number. */
  ROWS(0),
  /** The same, where a singular was asked for. */
  MANY_FOR_ONE(-0.4),
  ONE_FOR_MANY(-0.3),
  OFF_SCALE(-4),
  BLANK(-4),

  // The same for all readings of a line, so they affect only the certainty.
  BIAS(0),
  /** The log odds of this result against all others. */
  LEAD(0),
  LENGTH(0),
  COUNTING(0),
  RANKING(0),
  TOTALLING(0),
  COMPARING(0),
  /** The line has "both". */
  BOTH(0),
  /** The line has "each" or "per". */
  EACH(0);

  /**
   * The weight that fitting starts from and is drawn back to, in log odds. It matters where the
   * training questions say little.
   */
  public final double prior;

  Feature(double prior) {
    this.prior = prior;
  }

  /** Its name in the file of weights. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
