package dev.musubi.store.view;

import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayIndex;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.math.NumberUtils;

/** Reads the precision and the unit that a Wikibase keeps in a node beside a statement's value. */
final class WikibaseValues {
  static final Term.Literal UNKNOWN = Term.Literal.plain("unknown value");

  private static final String ONTOLOGY = "http://wikiba.se/ontology#";
  private static final Pattern CLAIM =
      Pattern.compile("/prop/(direct|statement|qualifier)/(P\\d+)$");
  private static final Pattern TIME = Pattern.compile("\\+?(-?\\d{4,9})(-\\d\\d)(-\\d\\d)T.*");

  /** The unit of a quantity that has none. */
  private static final String ONE = "http://www.wikidata.org/entity/Q199";

  // Wikibase's numbers for the precision of a time.
  private static final int CENTURY = 7;
  private static final int DECADE = 8;
  private static final int YEAR = 9;
  private static final int MONTH = 10;
  private static final int DAY = 11;

  private final Triples written;
  private final ValueNodes values;
  private final RelayIndex.Reader facts;
  private final Map<String, Integer> ranks = new HashMap<>();
  private final Int2IntOpenHashMap toValueNodes = new Int2IntOpenHashMap();

  WikibaseValues(Triples written, ValueNodes values) {
    this.written = written;
    this.values = values;
    facts = written.spo().reader();
  }

  static boolean isQualifier(String predicate) {
    Matcher claim = CLAIM.matcher(predicate);
    return claim.find() && claim.group(1).equals("qualifier");
  }

  /** The nodes that say only that a claim has some value, which nobody knows. */
  static BitSet unknownValues(Triples written) {
    BitSet claims = new BitSet();
    for (int rank = 0; rank < written.predicates().size(); rank++) {
      claims.set(rank, CLAIM.matcher(written.predicateIri(rank)).find());
    }
    BitSet unknown = new BitSet();
    RelayIndex.Reader uses = written.ops().reader();
    TermDictionary.Reader terms = written.terms().reader();
    for (int id = written.spo().endKey(); !claims.isEmpty() && id < written.endNode(); id++) {
      unknown.set(id, uses.hasAny(id, claims) && NodeFacts.isBlank(terms.term(id)));
    }
    return unknown;
  }

  /** A literal of a statement as its value node has it, if there is one. */
  Optional<Term.Literal> refined(int statement, int rank, int literal) {
    int toValueNode =
        toValueNodes.computeIfAbsent(
            rank,
            (int key) -> {
              Matcher claim = CLAIM.matcher(written.predicateIri(key));
              return claim.find()
                  ? written.rank(claim.replaceFirst("/prop/$1/value/$2"))
                  : PredicateTable.ABSENT;
            });
    if (toValueNode == PredicateTable.ABSENT
        || !(written.terms().term(literal) instanceof Term.Literal raw)) {
      return Optional.empty();
    }
    for (int node : facts.values(statement, toValueNode)) {
      if (of(node, "timeValue").contains(literal)) {
        return of(node, "timePrecision")
            .intStream()
            .mapToObj(written.terms()::term)
            .flatMap(
                precision ->
                    precision instanceof Term.Literal number
                        ? time(raw.text(), NumberUtils.toInt(number.text(), DAY)).stream()
                        : Stream.empty())
            .findFirst();
      }
      if (of(node, "quantityAmount").contains(literal)) {
        return of(node, "quantityUnit")
            .intStream()
            .filter(unit -> !written.terms().term(unit).equals(new Term.Iri(ONE)))
            .mapToObj(values::unitName)
            .flatMap(Optional::stream)
            .findFirst()
            .map(unit -> ValueNodes.quantity(Derived.shown(raw), "", unit));
      }
    }
    return Optional.empty();
  }

  private IntList of(int node, String property) {
    return facts.values(
        node, ranks.computeIfAbsent(property, name -> written.rank(ONTOLOGY + name)));
  }

  private static Optional<Term.Literal> time(String text, int precision) {
    Matcher time = TIME.matcher(text);
    if (!time.matches() || precision > DAY) {
      return Optional.empty();
    }
    String year = time.group(1);
    int number = Integer.parseInt(year);
    return Optional.of(
        switch (precision) {
          case DAY -> typed(year + time.group(2) + time.group(3), "date");
          case MONTH -> typed(year + time.group(2), "gYearMonth");
          case YEAR -> typed(year, "gYear");
          default -> Derived.value(year, "", roughly(number, precision));
        });
  }

  private static String roughly(int year, int precision) {
    if (year > 0 && precision == DECADE) {
      return "the " + year / 10 * 10 + "s";
    }
    int firstOfCentury = (year - 1) / 100 * 100 + 1;
    return year > 0 && precision == CENTURY
        ? firstOfCentury + " to " + (firstOfCentury + 99)
        : "about " + year;
  }

  private static Term.Literal typed(String text, String datatype) {
    return new Term.Literal(text, "^" + Vocabulary.XSD + datatype);
  }
}
