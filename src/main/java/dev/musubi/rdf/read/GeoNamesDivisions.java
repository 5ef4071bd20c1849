package dev.musubi.rdf.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The countries and administrative divisions in a GeoNames table, by their codes. A place gives
 * only the codes of its parents, whose own rows may come later, so these are gathered in a first
 * pass.
 */
final class GeoNamesDivisions {
  /** The country is level 0, and ADM1 to ADM4 are levels 1 to 4. */
  static final int LEVELS = 5;

  private static final int NO_DIVISION = -1;

  private final Map<String, String> ids = new HashMap<>();

  private GeoNamesDivisions() {}

  static GeoNamesDivisions of(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new MalformedText(
          "a GeoNames table is read twice, which a pipe cannot be; save it first");
    }
    GeoNamesDivisions divisions = new GeoNamesDivisions();
    Unpacker.unpack(file, divisions::gather);
    return divisions;
  }

  /** The number of the division that a place lies in at a level, if the table has it. */
  @Nullable String parent(GeoNamesPlace place, int level) {
    int own = level(place);
    return own != NO_DIVISION && level >= own ? null : ids.get(key(place, level));
  }

  private void gather(Document document) throws IOException {
    if (document.syntax() != FileFormat.GEONAMES_TABLE) {
      return;
    }
    Lines lines = new Lines(document.bytes());
    while (lines.next()) {
      try {
        add(GeoNamesPlace.parse(lines.text()));
      } catch (MalformedText ignored) {
        // The second pass meets the same line, and reports it.
      }
    }
  }

  private void add(GeoNamesPlace place) {
    int level = level(place);
    if (level != NO_DIVISION && !place.codes().get(level).isEmpty()) {
      ids.putIfAbsent(key(place, level), place.id());
    }
  }

  /** Historical divisions, such as ADM1H and PCLH, share codes with today's and parent nothing. */
  private static int level(GeoNamesPlace place) {
    return switch (place.featureCode()) {
      case "PCL", "PCLI", "PCLD", "PCLF", "PCLS", "PCLIX" -> 0;
      case "ADM1" -> 1;
      case "ADM2" -> 2;
      case "ADM3" -> 3;
      case "ADM4" -> 4;
      default -> NO_DIVISION;
    };
  }

  private static String key(GeoNamesPlace place, int level) {
    return String.join("\t", place.codes().subList(0, level + 1));
  }
}
