package dev.musubi.rdf.read;

/** A format that people give as data and that Musubi does not read, with the way to convert it. */
enum UnreadFormat {
  OWL_XML("OWL/XML, not RDF/XML", Mend.ROBOT),
  OWL_FUNCTIONAL("OWL functional syntax", Mend.ROBOT),
  MANCHESTER("OWL Manchester syntax", Mend.ROBOT),
  OBO("an ontology in OBO format", Mend.ROBOT),
  OBO_GRAPHS("OBO Graphs JSON, not JSON-LD", "download the ontology's .owl edition instead"),
  HDT("an HDT file", "convert it with hdt-cpp: hdt2rdf FILE converted.nt"),
  TRIX("TriX", Mend.riot("trix")),
  RDF_JSON("RDF/JSON, not JSON-LD", Mend.riot("rdf/json")),
  RDF_THRIFT("RDF Thrift", Mend.riot("rdf-thrift")),
  RDF_PROTOBUF("RDF Protobuf", Mend.riot("rdf-proto")),
  BINARY_RDF("RDF4J's binary RDF", "export the data from RDF4J as N-Quads"),
  YAML_LD("YAML-LD", "convert the YAML to JSON, which gives JSON-LD"),
  RDFA(
      "an HTML page with RDFa",
      "convert it with Raptor: rapper -i rdfa -o turtle FILE > converted.ttl"),
  HTML_WITH_JSON_LD(
      "an HTML page with JSON-LD inside",
      "save the text of its <script type=\"application/ld+json\"> as a .jsonld file"),
  MICRODATA("an HTML page with microdata", "extract its data as Turtle or JSON-LD first"),
  SPREADSHEET(
      "a spreadsheet in .ods or .xls, or one with a password",
      "save it as .xlsx or CSV, without a password"),
  PARQUET("a Parquet table", "save it as CSV"),
  MARC(
      "MARC 21 (ISO 2709)",
      "convert it with YAZ and marc2bibframe2: yaz-marcdump -i marc -o marcxml FILE > marc.xml && "
          + Mend.BIBFRAME
          + "marc.xml > converted.rdf"),
  MARC_XML("MARCXML", "convert it with marc2bibframe2: " + Mend.BIBFRAME + "FILE > converted.rdf"),
  SPARQL_RESULTS(
      "a table of SPARQL results, not a graph", "run a CONSTRUCT query, and save that as Turtle"),
  WIKIBASE_JSON("Wikibase JSON, not JSON-LD", "download the .ttl or .nt edition instead"),
  OTHER_XML("XML, but not RDF/XML", "map it to RDF first, for example with XSLT");

  /** The commands that several formats share. FILE stands for the user's file. */
  private static final class Mend {
    static final String ROBOT =
        "convert it with ROBOT: robot convert --input FILE --output converted.ttl";
    static final String BIBFRAME = "xsltproc xsl/marc2bibframe2.xsl ";

    static String riot(String syntax) {
      return "convert it with Apache Jena: riot --syntax=" + syntax + " FILE > converted.nq";
    }
  }

  private final String description;
  private final String mend;

  UnreadFormat(String description, String mend) {
    this.description = description;
    this.mend = mend;
  }

  /** One line that names the file and the format, and says what to do. */
  String message(Origin origin, boolean packed) {
    String unpack = packed && mend.contains("FILE") ? "unpack it, and " : "";
    return origin.describe(
        MalformedText.UNKNOWN,
        MalformedText.UNKNOWN,
        "this is %s; to use it, %s%s"
            .formatted(description, unpack, mend.replace("FILE", origin.asArgument())));
  }
}
