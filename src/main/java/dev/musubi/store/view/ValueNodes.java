package dev.musubi.store.view;

import static java.util.stream.Collectors.joining;

import dev.musubi.rdf.Derived;
import dev.musubi.rdf.Iris;
import dev.musubi.rdf.KnownTerms;
import dev.musubi.rdf.Modelling.Role;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.ValueKind;
import dev.musubi.store.Triples;
import dev.musubi.store.view.NodeFacts.Fact;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Reads a quantity, a span of time, an address or a note as one value. For one thread. */
final class ValueNodes {
  /** What a value may have beside it, and be no more than a value. */
  private static final Role[] INCIDENTAL = {
    Role.UNITS, Role.MARGINS, Role.KINDS, Role.PROVENANCE, Role.CLASSIFIERS
  };

  private static final Pattern PLAIN_VALUE = Pattern.compile("(?i)(?:.* )?(?:value|amount|text)");
  private static final Pattern IN_UNIT = Pattern.compile("(?:.* )?in (\\S+)");
  private static final Pattern DAY_START =
      Pattern.compile("T00:00:00(?:\\.0+)?(?:Z|[-+][\\d:]+)?$");
  private static final Pattern DAY_END =
      Pattern.compile("T(?:23:59:59(?:\\.\\d+)?|00:00:00)(?:Z|[-+][\\d:]+)?$");

  /** A value, and the triple that says most of it. */
  record Value(Term.Literal literal, Fact main) {}

  private final Triples written;
  private final RoleTable roles;
  private final TermNames names;

  ValueNodes(Triples written, RoleTable roles, TermNames names) {
    this.written = written;
    this.roles = roles;
    this.names = names;
  }

  /** The value that a node holds, perhaps in several languages; none if it is more than that. */
  List<Value> read(NodeFacts node) {
    boolean isOfClass = node.isA(Role.VALUE_CLASSES);
    if (node.isNamed() && !isOfClass) {
      return List.of();
    }
    List<Fact> rest = node.without(INCIDENTAL);
    List<Fact> content = rest.stream().filter(fact -> !node.has(fact, Role.NOTES)).toList();
    boolean mayBeAny = isOfClass || node.isAnonymous();
    if (content.isEmpty()) {
      return isOfClass ? texts(node) : List.of();
    }
    if (content.stream().allMatch(fact -> node.has(fact, Role.VALUES) || isLimit(node, fact))) {
      List<Fact> main = node.with(Role.VALUES);
      if (main.isEmpty()) {
        return mayBeAny || isOnlyOfSpans(content) ? span(node).stream().toList() : List.of();
      }
      return values(
          node,
          main.stream().filter(fact -> fact.rank() == main.get(0).rank()).toList(),
          unit(node));
    }
    if (mayBeAny && isAddress(node, content, isOfClass)) {
      return address(node).stream().toList();
    }
    return content.stream().allMatch(fact -> fact.rank() == content.get(0).rank())
        ? byShape(node, content)
        : List.of();
  }

  /** Whether no predicate is schema.org's, whose events have a start and an end too. */
  private boolean isOnlyOfSpans(List<Fact> limits) {
    return limits.stream()
        .noneMatch(fact -> written.predicateIri(fact.rank()).contains("schema.org/"));
  }

  private static boolean isLimit(NodeFacts node, Fact fact) {
    return node.has(fact, Role.BEGINS) || node.has(fact, Role.ENDS);
  }

  /** The value of a node that has one predicate of its own, which no vocabulary lists. */
  private List<Value> byShape(NodeFacts node, List<Fact> content) {
    String words = names.ofTerm(node.predicate(content.get(0)));
    boolean isNumber =
        node.literal(content.get(0))
            .filter(literal -> ValueKind.isNumber(literal.text()))
            .isPresent();
    String unit = unit(node);
    if (isNumber && !unit.isEmpty()) {
      return values(node, content, unit);
    }
    if (!node.isAnonymous()) {
      return List.of();
    }
    // A predicate such as "inMYA" says the unit, and its label may spell that out.
    Matcher inUnit = IN_UNIT.matcher(Iris.words(written.predicateIri(content.get(0).rank())));
    if (isNumber && inUnit.matches()) {
      return values(
          node,
          content,
          words.contains("in ") ? StringUtils.substringAfterLast(words, "in ") : words);
    }
    return PLAIN_VALUE.matcher(words).matches() ? values(node, content, unit) : List.of();
  }

  private List<Value> values(NodeFacts node, List<Fact> main, String unit) {
    String margin = first(node, Role.MARGINS).map(text -> " ± " + text).orElse("");
    List<Value> values = new ArrayList<>();
    for (Fact fact : main) {
      Term.Literal literal = node.literal(fact).orElse(null);
      if (literal == null) {
        return List.of();
      }
      boolean isMeasured = !unit.isEmpty() || !margin.isEmpty();
      values.add(
          new Value(isMeasured ? quantity(Derived.shown(literal), margin, unit) : literal, fact));
    }
    return values;
  }

  static Term.Literal quantity(String amount, String margin, String unit) {
    return Derived.value(amount, unit, (amount + margin + " " + unit).strip());
  }

  /** A note or a date that has nothing but a label. */
  private static List<Value> texts(NodeFacts node) {
    List<Fact> described = node.without();
    return node.all().stream()
        .filter(fact -> !described.contains(fact))
        .flatMap(fact -> node.literal(fact).map(literal -> new Value(literal, fact)).stream())
        .toList();
  }

  private String unit(NodeFacts node) {
    return node.with(Role.UNITS).stream()
        .flatMap(fact -> unitName(fact.object()).stream())
        .min(Comparator.comparing(name -> name.startsWith("(")))
        .orElse("");
  }

  /** A unit that has only a code is still shown, since the bare number would mislead. */
  Optional<String> unitName(int unit) {
    return names
        .readable(unit)
        .map(name -> KnownTerms.name(KnownTerms.UNIT_CODES + name).orElse(name))
        .or(() -> names.any(unit).map(code -> "(unit " + code + ")"));
  }

  private Optional<String> first(NodeFacts node, Role role) {
    return node.with(role).stream().flatMap(fact -> limit(fact).stream()).findFirst();
  }

  /** The text of a literal, or of the one that an instant holds. */
  private Optional<String> limit(Fact fact) {
    if (written.terms().term(fact.object()) instanceof Term.Literal literal) {
      return Optional.of(Derived.shown(literal));
    }
    NodeFacts instant = NodeFacts.of(fact.object(), written, roles);
    return instant.with(Role.VALUES).stream()
        .flatMap(held -> instant.literal(held).stream())
        .map(Derived::shown)
        .findFirst();
  }

  /** A span is compared by its beginning, and shown by its name or as precisely as it is known. */
  private Optional<Value> span(NodeFacts node) {
    Optional<String> begin =
        first(node, Role.BEGINS).map(text -> DAY_START.matcher(text).replaceFirst(""));
    Optional<String> end =
        first(node, Role.ENDS).map(text -> DAY_END.matcher(text).replaceFirst(""));
    if (begin.isEmpty() && end.isEmpty()) {
      return Optional.empty();
    }
    List<String> ends =
        begin.isPresent() && end.isPresent()
            ? coarsest(begin.get(), end.get())
            : List.of(begin.or(() -> end).orElseThrow());
    String unit = unit(node);
    String range =
        begin.isEmpty()
            ? "up to " + ends.get(0)
            : end.isEmpty() ? "from " + ends.get(0) : String.join(" to ", ends);
    String shown =
        names
            .own(node.node)
            .filter(name -> name.chars().anyMatch(Character::isDigit))
            .orElse((range + " " + unit).strip());
    Fact main = node.with(begin.isPresent() ? Role.BEGINS : Role.ENDS).get(0);
    return Optional.of(
        new Value(
            shown.equals(ends.get(0))
                ? Term.Literal.plain(shown)
                : Derived.value(ends.get(0), unit, shown),
            main));
  }

  /** The ends of a span as years or months if it is whole ones, and only once if they are equal. */
  private static List<String> coarsest(String begin, String end) {
    int cut = 0;
    if (begin.endsWith("-01-01") && end.endsWith("-12-31")) {
      cut = "-01-01".length();
    } else if (begin.matches("-?\\d{4}-\\d\\d-01") && endsMonth(end)) {
      cut = "-01".length();
    }
    return Stream.of(begin.substring(0, begin.length() - cut), end.substring(0, end.length() - cut))
        .distinct()
        .toList();
  }

  private static boolean endsMonth(String day) {
    try {
      return LocalDate.parse(day).plusDays(1).getDayOfMonth() == 1;
    } catch (DateTimeParseException e) {
      return false;
    }
  }

  private static boolean isAddress(NodeFacts node, List<Fact> content, boolean isOfClass) {
    int parts = node.with(Role.ADDRESS_PARTS).size();
    return isOfClass ? parts > 0 : parts > 1 && parts == content.size();
  }

  private Optional<Value> address(NodeFacts node) {
    List<Fact> parts = node.with(Role.ADDRESS_PARTS);
    String text =
        parts.stream()
            .flatMap(part -> names.any(part.object()).stream())
            .distinct()
            .collect(joining(", "));
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(new Value(Term.Literal.plain(text), parts.get(0)));
  }

  /**
   * What sort of measure or note a node is: "height", "medium". A schema.org property value has
   * that for its name.
   */
  Optional<String> kind(NodeFacts node) {
    return node.with(Role.KINDS).stream()
        .flatMap(fact -> names.readable(fact.object()).stream())
        .filter(kind -> !Iris.hasScheme(kind))
        .findFirst()
        .or(
            () ->
                node.with(Role.VALUES).isEmpty()
                    ? Optional.empty()
                    : names
                        .own(node.node)
                        .filter(name -> name.chars().noneMatch(Character::isDigit)));
  }
}
