package dev.musubi.link.find;

import dev.musubi.link.QualifiedName;
import dev.musubi.link.find.MatchModel.Support;
import dev.musubi.rdf.ValueKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Puts what agrees between two entities into words, such as "name" and "year of birth 1903". */
record EvidenceWords(Side left, Side right) {
  private static final int MOST_VALUES = 3;
  private static final int LONGEST_VALUE = 50;
  private static final double WORTH_SAYING = 0.5;
  private static final double NEAR_KILOMETRES = 30;

  List<String> of(Comparison pair, List<Support> supports) {
    Set<String> words = new LinkedHashSet<>();
    if (pair.names.overlap() > 0) {
      words.add(pair.names.isSame() ? "name" : "similar name");
    }
    if (pair.names.isInContainer()) {
      Stream.concat(
              left.nameTexts(pair.left).stream().limit(1),
              right.nameTexts(pair.right).stream().limit(1))
          .flatMap(name -> QualifiedName.of(name).stream())
          .findFirst()
          .ifPresent(parts -> words.add("in " + parts.qualifiers().get(0)));
    }
    if (pair.codes == Comparison.Codes.SAME) {
      words.add("code");
    }
    double distance = left.profile(pair.left).distanceTo(right.profile(pair.right));
    if (distance <= NEAR_KILOMETRES) {
      words.add(String.format(Locale.ROOT, "%.1f km apart", distance));
    }
    supports.stream()
        .filter(support -> support.odds() > WORTH_SAYING)
        .map(Support::agreement)
        .filter(
            one ->
                !pair.names.isInContainer()
                    || Math.min(one.left(), one.right()) > ProfileReader.NAME)
        .limit(MOST_VALUES)
        .forEach(agreement -> words.add(of(pair, agreement)));
    return List.copyOf(words);
  }

  private String of(Comparison pair, Comparison.Agreement agreement) {
    String attribute = left.profileReader().nameOf(agreement.left());
    if (!agreement.isWhole()) {
      return "words of "
          + (agreement.left() == ProfileReader.NAME
              ? right.profileReader().nameOf(agreement.right())
              : attribute);
    }
    List<String> values = new ArrayList<>();
    if (Features.kind(agreement.feature()) == Features.Kind.NEIGHBOUR) {
      Arrays.stream(right.profile(pair.right).neighbours)
          .mapToInt(Features::neighbour)
          .filter(id -> Features.of(Features.Kind.NEIGHBOUR, id) == agreement.feature())
          .forEach(id -> values.addAll(right.nameTexts(id)));
    } else {
      left.profileReader()
          .forEachValue(
              pair.left,
              (own, features, text) -> {
                if (own == agreement.left()
                    && Arrays.stream(features)
                        .anyMatch(feature -> feature == agreement.feature())) {
                  values.add(text.get());
                }
              });
    }
    String value = values.isEmpty() ? "" : StringUtils.normalizeSpace(values.get(0));
    if (Features.kind(agreement.feature()) == Features.Kind.ROUGH) {
      value = ValueKind.isDate(value) ? value.substring(0, "2000".length()) : "about " + value;
    }
    return (attribute + " " + StringUtils.abbreviate(value, LONGEST_VALUE)).strip();
  }
}
