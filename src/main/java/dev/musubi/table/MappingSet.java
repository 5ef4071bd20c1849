package dev.musubi.table;

import static java.util.stream.Collectors.toSet;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.TripleSink;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.text.CsvField;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A table of mappings in SSSOM, by Matentzoglu and others ("A Simple Standard for Sharing
 * Ontological Mappings"). It is read from a sheet, so it may have been through a spreadsheet.
 */
record MappingSet(List<Mapping> mappings) {
  static final List<String> COLUMNS =
      List.of(
          "subject_id",
          "subject_label",
          "predicate_id",
          "predicate_modifier",
          "object_id",
          "object_label",
          "mapping_justification",
          "confidence",
          "comment",
          "other");

  /** The prefixes that a file need not declare. */
  static final Map<String, String> BUILT_IN =
      Map.of(
          "skos",
          Vocabulary.SKOS,
          "owl",
          Vocabulary.OWL,
          "rdf",
          Vocabulary.RDF,
          "rdfs",
          Vocabulary.RDFS);

  private static final Pattern PREFIX =
      Pattern.compile("#\\s*+([\\w.-]++):\\s++\"*+([\\w+.-]++:[^\\s\"]*+)\"*+");

  static boolean isIn(Sheet sheet) {
    return sheet.headers().stream()
        .map(header -> header.toLowerCase(Locale.ROOT))
        .toList()
        .containsAll(List.of("subject_id", "predicate_id", "object_id"));
  }

  /**
   * Reads a sheet that {@link #isIn} holds mappings.
   *
   * @throws BadInputException for a row that cannot be understood, since it may be a decision
   */
  static MappingSet read(Sheet sheet) {
    Map<String, String> prefixes = new HashMap<>(BUILT_IN);
    sheet.comments().stream()
        .map(PREFIX::matcher)
        .filter(Matcher::matches)
        .forEach(entry -> prefixes.put(entry.group(1), entry.group(2)));
    List<String> headers =
        sheet.headers().stream().map(header -> header.toLowerCase(Locale.ROOT)).toList();
    List<Mapping> mappings = new ArrayList<>();
    sheet.forEachRow(
        (line, cells) -> {
          try {
            mappings.add(
                mapping(
                    column -> headers.contains(column) ? cells[headers.indexOf(column)] : "",
                    prefixes));
          } catch (BadInputException e) {
            throw new BadInputException(sheet.location() + ":" + line + ": " + e.getMessage(), e);
          }
        });
    return new MappingSet(mappings);
  }

  private static Mapping mapping(UnaryOperator<String> cell, Map<String, String> prefixes) {
    String modifier = cell.apply("predicate_modifier");
    if (!modifier.isEmpty() && !modifier.equalsIgnoreCase("Not")) {
      throw new BadInputException(
          "predicate_modifier must be Not or empty, and is " + Cells.quoted(modifier));
    }
    String subject = iri("subject_id", cell, prefixes);
    String predicate = iri("predicate_id", cell, prefixes);
    String object = iri("object_id", cell, prefixes);
    boolean isDifferent = predicate.equals(Vocabulary.OWL + "differentFrom");
    Function<Boolean, Mapping> mapping =
        isGuess ->
            new Mapping(
                subject,
                unguarded(cell.apply("subject_label")),
                isDifferent ? Mapping.EXACT : predicate,
                object,
                unguarded(cell.apply("object_label")),
                cell.apply("confidence").replace(',', '.'),
                unguarded(cell.apply("comment")),
                isDifferent || !modifier.isEmpty(),
                isGuess);
    Mapping decided = mapping.apply(false);
    boolean isUntouched =
        !decided.isNegated()
            && cell.apply("other").equals(decided.seal())
            && !cell.apply("mapping_justification").matches("(?i).*(manual|review).*");
    return isUntouched ? mapping.apply(true) : decided;
  }

  /** A text without the apostrophe that kept a spreadsheet from running it. */
  private static String unguarded(String text) {
    return text.startsWith("'") && CsvField.looksLikeFormula(text.substring(1))
        ? text.substring(1)
        : text;
  }

  private static String iri(
      String column, UnaryOperator<String> cell, Map<String, String> prefixes) {
    String text = StringUtils.strip(cell.apply(column), "<>");
    String namespace = prefixes.get(StringUtils.substringBefore(text, ':'));
    if (namespace != null && text.contains(":")) {
      return namespace + StringUtils.substringAfter(text, ':');
    }
    if (TableIris.isIri(text)) {
      return text;
    }
    throw new BadInputException(
        "%s is %s; write a whole IRI, or use a prefix from the curie_map at the top of the file"
            .formatted(column, Cells.quoted(text)));
  }

  /**
   * Writes the triples. A person's mappings are facts, and guesses have predicates of their own.
   *
   * @param scope keeps the blank nodes apart from those of other files
   * @return how many certain guesses became doubtful ones, since with others they would imply more
   */
  int writeTo(TripleSink sink, String scope) {
    Set<Set<String>> rejected =
        mappings.stream().filter(Mapping::isNegated).map(GuessChains::ends).collect(toSet());
    List<Mapping> certain =
        mappings.stream()
            .filter(
                one ->
                    one.isGuess() && one.isIdentity() && !rejected.contains(GuessChains.ends(one)))
            .toList();
    Set<Mapping> twins = GuessChains.implyingNoOthers(certain);
    int number = 0;
    for (Mapping mapping : mappings) {
      Term subject = new Term.Iri(mapping.subject());
      Term object = new Term.Iri(mapping.object());
      if (!mapping.isNegated() && !rejected.contains(GuessChains.ends(mapping))) {
        String predicate =
            !mapping.isGuess()
                ? mapping.predicate()
                : twins.contains(mapping) ? Vocabulary.FOUND_LINK : Vocabulary.DOUBTFUL_LINK;
        sink.triple(subject, new Term.Iri(predicate), object);
      }
      if (mapping.isNegated() || mapping.isGuess()) {
        Term axiom = new Term.Blank(scope + "_" + number++);
        sink.triple(axiom, new Term.Iri(Vocabulary.MAPPING_SOURCE), subject);
        sink.triple(axiom, new Term.Iri(Vocabulary.MAPPING_TARGET), object);
        Map<String, String> notes =
            mapping.isNegated()
                ? Map.of(Vocabulary.MAPPING_MODIFIER, "Not")
                : new TreeMap<>(
                    Map.of(
                        Vocabulary.MAPPING_CONFIDENCE,
                        mapping.confidence(),
                        Vocabulary.MAPPING_COMMENT,
                        mapping.comment()));
        notes.forEach(
            (predicate, text) ->
                sink.triple(axiom, new Term.Iri(predicate), Term.Literal.plain(text)));
      }
    }
    return (int) certain.stream().filter(one -> !twins.contains(one)).count();
  }
}
