package dev.musubi.store.view;

import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Term;
import dev.musubi.store.Store;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.index.RelayIndex;
import dev.musubi.store.view.Name.Kind;
import dev.musubi.text.Folding;
import dev.musubi.text.Languages;
import dev.musubi.text.Markup;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.math.NumberUtils;
import org.jspecify.annotations.Nullable;

/** Gathers the names of nodes from the triples as they are written. For one thread. */
final class NameReader {
  /** Every given name is paired with every family name, so only so many of each are read. */
  private static final int MOST_PARTS = 16;

  /** How many nodes may lie between an entity and its name. */
  private static final int DEEPEST = 2;

  /**
   * The end of an IRI that is a code, such as Q42 or GO_0008150, and not a word or a bare number.
   */
  private static final Pattern CODE = Pattern.compile("[A-Za-z]{1,12}[ :-]?\\d+");

  private final Store store;
  private final RoleTable roles;
  private final Scaffolding scaffolding;
  private final int[] labelRanks;
  private final int lastLabelRank;
  private final int type;
  private final RelayIndex.Reader spo;
  private final RelayIndex.Reader ops;
  private final TermDictionary.Reader terms;

  NameReader(Store store, int[] labelRanks, int type, RoleTable roles, Scaffolding scaffolding) {
    this.store = store;
    this.roles = roles;
    this.scaffolding = scaffolding;
    this.labelRanks = labelRanks;
    lastLabelRank = labelRanks.length == 0 ? -1 : NumberUtils.max(labelRanks);
    this.type = type;
    spo = store.triples().spo().reader();
    ops = store.triples().ops().reader();
    terms = store.triples().terms().abridged().reader();
  }

  /** Reports the values of a node's label predicates, the one best for display first. */
  void labels(int id, Consumer<Name> out) {
    long present = predicatesAt(id);
    for (int rank : labelRanks) {
      if ((present & 1L << rank) != 0) {
        literals(id, rank, Kind.LABEL, rank, out);
      }
    }
  }

  /**
   * Reports those of the same labels that are not blank, and are in a better language than all
   * before them. A country has hundreds, and the others are not even decoded.
   */
  void shownLabels(int id, Languages languages, Consumer<Name> out) {
    TermDictionary dictionary = store.triples().terms();
    long present = predicatesAt(id);
    int best = Integer.MAX_VALUE;
    for (int rank : labelRanks) {
      for (boolean has = (present & 1L << rank) != 0 && spo.open(id, rank);
          has && spo.hasValue(); ) {
        int value = spo.nextValue();
        if (dictionary.isLiteral(value)
            && languages.rank(dictionary.language(value)) < best
            && terms.term(value) instanceof Term.Literal literal
            && !literal.text().isBlank()) {
          best = languages.rank(literal.language());
          out.accept(name(literal, Kind.LABEL, rank));
        }
      }
    }
  }

  /**
   * A bit for each predicate of a node, by its rank's last six bits. That rules out most label
   * predicates that it lacks.
   */
  private long predicatesAt(int id) {
    long present = 0;
    for (spo.open(id); spo.nextPredicate() && spo.predicate() <= lastLabelRank; ) {
      present |= 1L << spo.predicate();
    }
    return present;
  }

  /** Reports the names that the rules add to its labels, those that may be shown first. */
  void furtherNames(int id, Consumer<Name> out) {
    for (int rank : labelRanks) {
      heldNames(id, rank, Kind.SHOWN, 0, out);
    }
    ownAndHeld(id, Role.NAMES, Kind.SHOWN, 0, out);
    for (int rank : roles.inOrder(Role.NAME_LINKS)) {
      if (!roles.givesName(rank) && !roles.of(Role.SYNONYMS).get(rank)) {
        heldNames(id, rank, Kind.SHOWN, 0, out);
      }
    }
    fullName(id, Kind.SHOWN, out);
    ownAndHeld(id, Role.SYNONYMS, Kind.SYNONYM, 0, out);
    ownAndHeld(id, Role.IDENTIFIERS, Kind.IDENTIFIER, 0, out);
    redirects(id, out);
  }

  /**
   * The name that a node has by its IRI: all of the last segment if it has no label, or else a
   * code.
   */
  @Nullable Name nameInIri(int id, boolean hasLabel, boolean withCodes) {
    boolean whole = !hasLabel && store.naming().nameFromIri();
    if ((whole || withCodes) && terms.term(id) instanceof Term.Iri iri) {
      String value = iri.value();
      if (whole) {
        return new Name(Iris.name(value), "", Kind.OF_IRI, -1);
      }
      if (!value.isEmpty()
          && Character.isDigit(value.charAt(value.length() - 1))
          && CODE.matcher(Iris.name(value)).matches()) {
        return new Name(Iris.name(value), "", Kind.IDENTIFIER, -1);
      }
    }
    return null;
  }

  /**
   * Whether a node only holds a name, given that a predicate for names leads to it. After a
   * predicate for identifiers or labels, it is not enough that the node has a label, since any
   * entity may have one.
   */
  boolean holdsName(int node, int link) {
    List<Name> held = new ArrayList<>(1);
    text(node, link, Kind.SHOWN, held::add);
    return !held.isEmpty();
  }

  /** Whether a node has a label, or a name of its own that may be shown. */
  boolean isNamed(int id) {
    for (spo.open(id); spo.nextPredicate(); ) {
      if (ArrayUtils.contains(labelRanks, spo.predicate())
          || roles.of(Role.NAMES).get(spo.predicate())) {
        return true;
      }
    }
    return false;
  }

  private void ownAndHeld(int id, Role role, Kind kind, int depth, Consumer<Name> out) {
    for (int rank : roles.inOrder(role)) {
      literals(id, rank, kind, rank, out);
      heldNames(id, rank, kind, depth, out);
    }
  }

  private void heldNames(int id, int link, Kind kind, int depth, Consumer<Name> out) {
    for (int holder : spo.values(id, link)) {
      if (holder != id && scaffolding.has(holder) && holdsName(holder, link)) {
        text(holder, link, kind == Kind.SHOWN && isSecondary(holder) ? Kind.SYNONYM : kind, out);
        if (depth + 1 < DEEPEST) {
          ownAndHeld(holder, Role.SYNONYMS, Kind.SYNONYM, depth + 1, out);
        }
      }
    }
  }

  private void text(int holder, int link, Kind kind, Consumer<Name> out) {
    for (int rank : roles.inOrder(Role.NAME_TEXTS)) {
      literals(holder, rank, kind, link, out);
    }
    if (roles.of(Role.NAMES).get(link) || roles.of(Role.SYNONYMS).get(link)) {
      fullName(holder, kind, out);
      for (int rank : labelRanks) {
        literals(holder, rank, kind, link, out);
      }
    }
  }

  private boolean isSecondary(int holder) {
    return spo.values(holder, type).intStream().anyMatch(roles.of(Role.SECONDARY_NAMES)::get);
  }

  /** Each given name with each family name in its language, or whichever of the two there is. */
  private void fullName(int id, Kind kind, Consumer<Name> out) {
    List<Name> given = parts(id, Role.GIVEN_NAMES, kind);
    List<Name> family = parts(id, Role.FAMILY_NAMES, kind);
    if (given.isEmpty() || family.isEmpty()) {
      // A given or a family name alone is used only if there is no full name.
      if (given.size() + family.size() > 0 && !isNamed(id)) {
        given.forEach(out);
        family.forEach(out);
      }
      return;
    }
    for (Name first : given) {
      for (Name last : family) {
        if (first.language().equals(last.language())
            || first.language().isEmpty()
            || last.language().isEmpty()) {
          // Where names are written without spaces, the family name comes first.
          boolean unspaced = Folding.isUnspaced(last.text().codePointAt(0));
          String text = unspaced ? last.text() + first.text() : first.text() + " " + last.text();
          out.accept(new Name(text, last.language(), kind, last.predicate()));
        }
      }
    }
  }

  private List<Name> parts(int id, Role role, Kind kind) {
    List<Name> parts = new ArrayList<>(0);
    for (int rank : roles.inOrder(role)) {
      literals(id, rank, kind, rank, parts::add);
    }
    parts.removeIf(part -> part.text().isBlank());
    return parts.subList(0, Math.min(parts.size(), MOST_PARTS));
  }

  /**
   * The labels, or else the IRIs' names, of the nodes that redirect here in any number of steps.
   * They match only as a whole, since many are longer titles: "Ridley Scott" does not name the film
   * that "Ridley Scott's Alien" leads to.
   */
  private void redirects(int target, Consumer<Name> out) {
    IntSet seen = IntOpenHashSet.of(target);
    for (IntArrayList open = IntArrayList.of(target); !open.isEmpty(); ) {
      int next = open.popInt();
      for (int rank : roles.inOrder(Role.REDIRECTS)) {
        for (int redirect : ops.values(next, rank)) {
          if (scaffolding.of(Scaffolding.Purpose.REDIRECT).get(redirect) && seen.add(redirect)) {
            open.add(redirect);
            List<Name> names = new ArrayList<>(1);
            labels(redirect, names::add);
            if (names.isEmpty() && terms.term(redirect) instanceof Term.Iri iri) {
              names.add(new Name(Iris.name(iri.value()), "", Kind.OF_IRI, -1));
            }
            names.forEach(
                name -> out.accept(new Name(name.text(), name.language(), Kind.IDENTIFIER, rank)));
          }
        }
      }
    }
  }

  private void literals(int id, int rank, Kind kind, int givenBy, Consumer<Name> out) {
    for (spo.open(id, rank); spo.hasValue(); ) {
      int value = spo.nextValue();
      if (store.triples().terms().isLiteral(value)
          && terms.term(value) instanceof Term.Literal literal) {
        out.accept(name(literal, kind, givenBy));
      }
    }
  }

  private static Name name(Term.Literal literal, Kind kind, int givenBy) {
    String plain = Markup.plain(Derived.shown(literal));
    return new Name(plain, literal.language(), kind, givenBy, !plain.equals(literal.text()));
  }
}
