package dev.musubi.rdf.read;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A row of the main table of GeoNames.
 *
 * @param codes the country's code and then those of four levels of division, any of them empty
 */
record GeoNamesPlace(
    String id,
    String name,
    List<String> alternateNames,
    String latitude,
    String longitude,
    String featureClass,
    String featureCode,
    List<String> codes,
    String population) {
  private static final int COLUMNS = 19;
  private static final Pattern NUMBER = Pattern.compile("\\d+");
  private static final Pattern DEGREES = Pattern.compile("|[-+]?[\\d.]+(?:[eE][-+]?\\d+)?");
  private static final Pattern FEATURE_CLASS = Pattern.compile("[A-Z]?");

  /** Whether a line is one that the table does without: empty, a comment or column names. */
  static boolean isFiller(String line) {
    return line.isBlank() || line.startsWith("#") || line.regionMatches(true, 0, "geonameid", 0, 9);
  }

  static GeoNamesPlace parse(String line) {
    String[] cells = line.split("\t", -1);
    if (cells.length < COLUMNS) {
      throw new MalformedText("a GeoNames place has " + COLUMNS + " columns, not " + cells.length);
    }
    Arrays.setAll(cells, i -> cells[i].strip());
    if (!NUMBER.matcher(cells[0]).matches()) {
      throw new MalformedText("a GeoNames place starts with its number");
    }
    // This also catches a stray tab in a name, which would shift every later column.
    if (!DEGREES.matcher(cells[4]).matches() || !DEGREES.matcher(cells[5]).matches()) {
      throw new MalformedText("columns 5 and 6 must hold a latitude and a longitude, such as -2.5");
    }
    if (!FEATURE_CLASS.matcher(cells[6]).matches()) {
      throw new MalformedText("column 7 must hold a feature class, which is one capital letter");
    }
    return new GeoNamesPlace(
        cells[0],
        cells[1],
        List.of(cells[3].split(",", -1)),
        cells[4],
        cells[5],
        cells[6],
        cells[7],
        List.of(cells[8], cells[10], cells[11], cells[12], cells[13]),
        cells[14]);
  }

  String countryCode() {
    return codes.get(0);
  }
}
