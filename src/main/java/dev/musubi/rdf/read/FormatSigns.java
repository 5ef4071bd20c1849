package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.musubi.rdf.Vocabulary;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Recognises each {@link UnreadFormat} by its first bytes. A name counts only for the formats that
 * have no mark of their own, and never against content that is evidently RDF.
 */
final class FormatSigns {
  /** A format, and what a file in it starts with. */
  private record Sign(UnreadFormat format, Pattern start) {
    Sign(UnreadFormat format, String start) {
      this(format, Pattern.compile(start, Pattern.DOTALL));
    }
  }

  private static final List<Sign> BINARY =
      List.of(
          new Sign(UnreadFormat.HDT, "\\$HDT"),
          new Sign(UnreadFormat.BINARY_RDF, "BRDF\0\0\0"),
          new Sign(UnreadFormat.PARQUET, "PAR1\\x15"),
          new Sign(UnreadFormat.MARC, "\\d{5}[a-z][a-z ].{3}22\\d{5}.{3}45[0 ]{2}\\d{12}"),
          // It is a zip archive, in which an entry's name follows a header of 30 bytes.
          new Sign(
              UnreadFormat.SPREADSHEET,
              "PK\3\4.{26}mimetypeapplication/vnd\\.oasis\\.opendocument\\.spreadsheet"));

  private static final String COMMENTS = "(?:\\s*+[#!][^\\r\\n]*+)*+\\s*+";
  private static final List<Sign> TEXT =
      List.of(
          new Sign(UnreadFormat.OWL_FUNCTIONAL, COMMENTS + "(?:Prefix|Ontology)\\s*+\\("),
          new Sign(
              UnreadFormat.MANCHESTER,
              COMMENTS + "(?:Prefix:\\s*+[^\\s<]*:\\s*+<|Ontology:\\s++(?:<|\\w++:\\s))"),
          new Sign(
              UnreadFormat.OBO,
              COMMENTS
                  + "(?:[\\w-]++:[^\\r\\n]*+\\s++){0,200}?"
                  + "(?:format-version:\\s*+(?:GO_)?1\\.|\\[(?:Term|Typedef|Instance)]\\s++\\w++:)"),
          new Sign(UnreadFormat.YAML_LD, COMMENTS + "(?:---\\s++)?[\"']@context[\"']:"));

  private static final String KEY = "\\{\\s*+\"[^\"]*+\"\\s*+:\\s*+";
  private static final List<Sign> JSON =
      List.of(
          new Sign(
              UnreadFormat.RDF_JSON,
              "\\s*+"
                  + KEY
                  + "\\{\\s*+\"[^\":]++:[^\"]*+\"\\s*+:\\s*+\\[\\s*+\\{[^}]*?"
                  + "\"type\"\\s*+:\\s*+\"(?:uri|literal|bnode)\""),
          new Sign(UnreadFormat.OBO_GRAPHS, "\\s*+\\{\\s*+\"graphs\"\\s*+:\\s*+\\[\\s*+\\{"),
          new Sign(
              UnreadFormat.SPARQL_RESULTS, "\\s*+\\{\\s*+\"head\"\\s*+:\\s*+\\{[^}]*?\"vars\""),
          new Sign(
              UnreadFormat.WIKIBASE_JSON,
              "[\\s\\[]*+\\{\\s*+(?:\"entities\"\\s*+:\\s*+\\{\\s*+\"[QPL]\\d"
                  + "|\"type\"\\s*+:\\s*+\"item\"\\s*+,\\s*+\"id\"\\s*+:\\s*+\"Q\\d)"));

  /** The prolog of XML, and then the root's local name and its attributes. */
  private static final Pattern XML_ROOT =
      Pattern.compile(
          "(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^\\[>]*+(?:\\[.*?]\\s*+)?>)*+"
              + "<(?:[\\w.-]++:)?([\\w.-]++)([^>]*+)>");

  /** RDF/XML can have an owl:Ontology for its root too, but never has these attributes. */
  private static final Pattern OWL_ATTRIBUTE =
      Pattern.compile("\\s(?:ontology|abbreviated)?[IU]RI\\s*+=");

  /** A namespace that the names of classes and properties could be appended to. */
  private static final Pattern VOCABULARY =
      Pattern.compile("xmlns[^=]*+=\\s*+[\"'][^\"']*[/#:;][\"']");

  private static final Pattern RDFA = Pattern.compile("\\s(?:typeof|vocab|about)\\s*+=\\s*+[\"']");

  private FormatSigns() {}

  /** The binary format of a stream that starts with {@code head}, if it is one that is not read. */
  static Optional<UnreadFormat> inBytes(byte[] head, Origin origin) {
    String start = new String(head, ISO_8859_1);
    if (origin.extension().matches("xls[xm]?") && start.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      return Optional.of(UnreadFormat.SPREADSHEET);
    }
    return first(BINARY, start);
  }

  /**
   * The format of a document, if it is one that is not read.
   *
   * @param meantAsData whether to go by weak signs too, which prose and settings can also show
   */
  static Optional<UnreadFormat> inText(Document document, boolean meantAsData) {
    String head = document.head();
    boolean evident = document.syntax().isEvidentIn(head);
    return switch (document.syntax()) {
      case RDF_XML -> inXml(head, meantAsData);
      case JSON_LD -> evident ? Optional.empty() : first(JSON, head);
      case HTML -> inHtml(head, document.origin());
      case TURTLE_FAMILY ->
          evident ? Optional.empty() : first(TEXT, head).or(() -> byName(document.origin()));
      case GEONAMES_TABLE, GEONAMES_RDF -> Optional.empty();
    };
  }

  private static Optional<UnreadFormat> inXml(String head, boolean meantAsData) {
    Matcher root = XML_ROOT.matcher(head);
    if (!root.lookingAt() || root.group(1).equals("RDF")) {
      return Optional.empty();
    }
    String name = root.group(1);
    String attributes = root.group(2);
    boolean foreign = !head.contains(Vocabulary.RDF) && !VOCABULARY.matcher(attributes).find();
    return when(name.equals("Ontology") && OWL_ATTRIBUTE.matcher(head).find(), UnreadFormat.OWL_XML)
        .or(() -> when(name.equalsIgnoreCase("TriX"), UnreadFormat.TRIX))
        .or(() -> when(attributes.contains("loc.gov/MARC21/slim"), UnreadFormat.MARC_XML))
        .or(() -> when(attributes.contains("/2005/sparql-results#"), UnreadFormat.SPARQL_RESULTS))
        .or(() -> when(meantAsData && foreign, UnreadFormat.OTHER_XML));
  }

  /** A page that is named as RDF is more likely an error page, whatever data its template has. */
  private static Optional<UnreadFormat> inHtml(String head, Origin origin) {
    boolean page = !origin.namedAsRdf();
    return when(RDFA.matcher(head).find(), UnreadFormat.RDFA)
        .or(
            () ->
                when(page && head.contains("application/ld+json"), UnreadFormat.HTML_WITH_JSON_LD))
        .or(() -> when(page && head.contains(" itemscope"), UnreadFormat.MICRODATA));
  }

  private static Optional<UnreadFormat> byName(Origin origin) {
    return switch (origin.extension()) {
      case "obo" -> Optional.of(UnreadFormat.OBO);
      case "ofn" -> Optional.of(UnreadFormat.OWL_FUNCTIONAL);
      case "omn" -> Optional.of(UnreadFormat.MANCHESTER);
      case "trdf", "rt" -> Optional.of(UnreadFormat.RDF_THRIFT);
      case "rpb", "pbrdf" -> Optional.of(UnreadFormat.RDF_PROTOBUF);
      case "yamlld" -> Optional.of(UnreadFormat.YAML_LD);
      case "mrc" -> Optional.of(UnreadFormat.MARC);
      default -> Optional.empty();
    };
  }

  private static Optional<UnreadFormat> first(List<Sign> signs, String head) {
    return signs.stream()
        .filter(sign -> sign.start().matcher(head).lookingAt())
        .map(Sign::format)
        .findFirst();
  }

  private static Optional<UnreadFormat> when(boolean holds, UnreadFormat format) {
    return holds ? Optional.of(format) : Optional.empty();
  }
}
