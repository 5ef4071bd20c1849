package dev.musubi.table;

import dev.musubi.rdf.Term;
import dev.musubi.rdf.ValueKind;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.table.TableSettings.DateOrder;
import dev.musubi.table.TableSettings.DecimalMark;
import dev.musubi.text.Folding;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.jspecify.annotations.Nullable;

/** What the values of a column stand for. */
sealed interface CellMeaning {
  /** The terms for one value, or none if it does not fit. */
  List<? extends Term> read(String value);

  /** What the column holds, in the words of a report. */
  String description();

  private static List<Term> some(@Nullable Term term) {
    return term == null ? List.of() : List.of(term);
  }

  private static Term typed(String text, String datatype) {
    return new Term.Literal(text, "^" + Vocabulary.XSD + datatype);
  }

  /** Text as it is written. */
  record Texts() implements CellMeaning {
    @Override
    public List<Term> read(String value) {
      return List.of(Term.Literal.plain(value));
    }

    @Override
    public String description() {
      return "text";
    }
  }

  /** A column that the user wants left out. */
  record Ignored() implements CellMeaning {
    @Override
    public List<Term> read(String value) {
      return List.of();
    }

    @Override
    public String description() {
      return "ignored";
    }
  }

  /** Numbers, which are bare or have the column's unit. */
  record Numbers(DecimalMark mark, String unit) implements CellMeaning {
    @Override
    public List<Term> read(String value) {
      if (NumberText.isPlainInteger(value)) {
        return List.of(NumberText.integer(value));
      }
      NumberText number = NumberText.parse(value, mark);
      return number != null && (number.unit().isEmpty() || number.unit().equals(unit))
          ? List.of(number.literal())
          : List.of();
    }

    @Override
    public String description() {
      return "numbers"
          + (unit.isEmpty() ? "" : " in " + unit)
          + (mark == DecimalMark.COMMA ? ", with a decimal comma" : "");
    }
  }

  /** Latitudes or longitudes, under the predicate that other data has for them. */
  record Degrees(DecimalMark mark, boolean isLatitude) implements CellMeaning {
    @Override
    public List<Term> read(String value) {
      NumberText number = NumberText.parse(value, mark);
      return number != null && Math.abs(number.value().doubleValue()) <= (isLatitude ? 90 : 180)
          ? List.of(number.literal())
          : List.of();
    }

    String predicate() {
      return Vocabulary.GEO + (isLatitude ? "lat" : "long");
    }

    @Override
    public String description() {
      return isLatitude ? "latitudes" : "longitudes";
    }
  }

  /**
   * Points such as "53.8, -1.55" and "POINT (-1.55 53.8)". Each gives its latitude and then its
   * longitude.
   */
  record Points() implements CellMeaning {
    static final List<Degrees> AXES =
        List.of(new Degrees(DecimalMark.POINT, true), new Degrees(DecimalMark.POINT, false));

    private static final Pattern PAIR =
        Pattern.compile(
            "(?i)(point ?)?[(\\[]?(-?\\d++\\.\\d++)(?:[,;] ?| )(-?\\d++\\.\\d++)[)\\]]?");

    @Override
    public List<Term> read(String value) {
      Matcher pair = PAIR.matcher(value);
      if (!pair.matches()) {
        return List.of();
      }
      boolean isWkt = pair.group(1) != null;
      List<Term> both = new ArrayList<>(AXES.get(0).read(pair.group(isWkt ? 3 : 2)));
      both.addAll(AXES.get(1).read(pair.group(isWkt ? 2 : 3)));
      return both.size() == 2 ? both : List.of();
    }

    @Override
    public String description() {
      return "coordinates";
    }
  }

  /**
   * Dates, perhaps with times, or as a spreadsheet counts them. The order is null if no cell
   * depends on it.
   */
  record Dates(@Nullable DateOrder order) implements CellMeaning {
    private static final Pattern DAY_COUNT = Pattern.compile("\\d{5}(?:\\.\\d{1,20})?");

    @Override
    public List<Term> read(String value) {
      if (DAY_COUNT.matcher(value).matches()) {
        return some(DateText.parse(WorkbookCells.dateOfDay(Double.parseDouble(value)), null));
      }
      return ValueKind.isYear(value)
          ? List.of(typed(Cells.asKey(value), "gYear"))
          : some(DateText.parse(value, order));
    }

    @Override
    public String description() {
      return order == null
          ? "dates"
          : order == DateOrder.DAY_FIRST ? "dates, day first" : "dates, month first";
    }
  }

  /** Words for yes and no, and 1 and 0. */
  record Booleans() implements CellMeaning {
    @Override
    public List<Term> read(String value) {
      String word = value.length() > 10 ? "" : Folding.fold(value);
      boolean isYes = TableWords.YES.has(word) || value.equals("1");
      return isYes || TableWords.NO.has(word) || value.equals("0")
          ? List.of(typed(String.valueOf(isYes), "boolean"))
          : List.of();
    }

    @Override
    public String description() {
      return "yes or no";
    }
  }

  /** IRIs. They are nodes, which other sources may describe, unless they are those of web pages. */
  record Addresses(boolean areNodes) implements CellMeaning {
    @Override
    public List<Term> read(String value) {
      return TableIris.isIri(value)
          ? List.of(areNodes ? new Term.Iri(value) : typed(value, "anyURI"))
          : List.of();
    }

    @Override
    public String description() {
      return areNodes ? "edges to IRIs" : "web addresses";
    }
  }

  /** Keys or names of the rows of a table. */
  record Rows(TableModel table, Function<String, List<Term.Iri>> finder) implements CellMeaning {
    @Override
    public List<Term.Iri> read(String value) {
      return finder.apply(value);
    }

    @Override
    public String description() {
      return "edges to the rows of " + Cells.quoted(table.sheet.name());
    }
  }

  /**
   * Names, each of which is one node whatever its case, its Unicode form and a full stop after it.
   *
   * @param namespace the same for all columns that share their nodes
   * @param kind what the names are of, such as "city", or empty if the headers do not say
   */
  record NameNodes(String namespace, String kind) implements CellMeaning {
    /** The class of the nodes, if they have a kind. */
    Term.Iri type() {
      return new Term.Iri(namespace + "#" + TableIris.escaped(kind.replace(' ', '-')));
    }

    @Override
    public List<Term> read(String value) {
      String name =
          StringUtils.normalizeSpace(Normalizer.normalize(value, Normalizer.Form.NFKC))
              .toLowerCase(Locale.ROOT);
      return List.of(
          new Term.Iri(
              namespace
                  + "/"
                  + TableIris.escaped(name.length() > 1 ? Strings.CS.removeEnd(name, ".") : name)));
    }

    @Override
    public String description() {
      return "edges to a node for each name";
    }
  }
}
