package dev.musubi.link.find;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** What one source says of an entity, beside its names. */
final class Profile {
  /**
   * What kind of thing an entity is. The numbers only tell kinds of one source apart.
   *
   * @param prominence how much is said of it, in a few steps
   * @param isNamedAfterAPlace whether its kind often bears a town's name, as districts and stations
   *     do
   * @param isInBrackets whether its name says what it is, as that of a namesake of a place does:
   *     "York (horse)"
   */
  record Kind(
      int broad, int narrow, int prominence, boolean isNamedAfterAPlace, boolean isInBrackets) {}

  /** In degrees. */
  record Position(double latitude, double longitude) {}

  private static final double EARTH_RADIUS = 6_371;

  /** Its {@link Features}, sorted. */
  final long[] features;

  /** The attributes under which it has any, sorted. */
  final int[] attributes;

  /**
   * The ids of the nodes next to it, each packed with the attribute that leads there, which takes
   * the low bits.
   */
  final long[] neighbours;

  /** Its years, by the event that they are of, such as "birth". */
  final Map<String, IntList> years;

  final Kind kind;
  final @Nullable Position position;

  /** Its codes and those in its texts, with a space before each. */
  final String codes;

  Profile(
      long[] features,
      long[] neighbours,
      Map<String, IntList> years,
      Kind kind,
      @Nullable Position position,
      String codes) {
    this.years = years;
    this.features = features;
    this.attributes =
        Arrays.stream(features).mapToInt(Features::attribute).sorted().distinct().toArray();
    this.neighbours = neighbours;
    this.kind = kind;
    this.position = position;
    this.codes = codes;
  }

  boolean has(int attribute) {
    return Arrays.binarySearch(attributes, attribute) >= 0;
  }

  /** Whether it has a feature under one of some attributes. */
  boolean hasFeature(long feature, IntPredicate attributes) {
    int found = Arrays.binarySearch(features, feature);
    for (int at = found < 0 ? -found - 1 : found;
        at < features.length && Features.withoutAttribute(features[at]) == feature;
        at++) {
      if (attributes.test(Features.attribute(features[at]))) {
        return true;
      }
    }
    return false;
  }

  /** The distance to another entity in kilometres, or NaN. */
  double distanceTo(Profile other) {
    Position there = other.position;
    if (position == null || there == null) {
      return Double.NaN;
    }
    double north = position.latitude() - there.latitude();
    double east =
        Math.IEEEremainder(position.longitude() - there.longitude(), 360)
            * Math.cos(Math.toRadians((position.latitude() + there.latitude()) / 2));
    return EARTH_RADIUS * Math.toRadians(Math.hypot(north, east));
  }
}
