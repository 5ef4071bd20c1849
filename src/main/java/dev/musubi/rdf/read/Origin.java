package dev.musubi.rdf.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.model.BadInputException;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Where some bytes come from: a file, or an entry in an archive.
 *
 * @param name what messages call it, such as {@code dump.zip!/part1.nt}
 * @param address its IRI, for relative IRIs to resolve against
 */
record Origin(String name, String address, boolean inArchive) {
  private static final Pattern COMPRESSED = Pattern.compile("(\\.(gz|gzip|bz2|bzip2|xz))+$");
  private static final Pattern PACKED =
      Pattern.compile("(?i)\\.(zip|tar|t?gz|gzip|bz2|bzip2|xz|zst|7z|rar)$");
  private static final Pattern HIDDEN = Pattern.compile("(^|/)(__MACOSX/|\\.[^./]|~\\$)");
  private static final Pattern NOTES =
      Pattern.compile("(?i)(^|/)(read_?me|licen[cs]e|copying|notice|changelog)[^/]*$");
  private static final Pattern BACKUP =
      Pattern.compile("(?i)(~|#|\\.(bak|orig|old|swp|tmp|part|crdownload))$");

  /** Queries, shapes, prose and pictures. Some of them begin like RDF, or have some inside. */
  private static final Pattern NEVER_DATA =
      Pattern.compile(
          "rq|ru|sparql|shex|shaclc|md|markdown|rst|ipynb|pdf|docx?|pptx?|od[tpg]|epub|jar"
              + "|svgz?|xmp|xslt?|xsd|png|jpe?g|gif|tiff?|webp|ico");

  private static final Pattern PLAIN_IN_SHELL = Pattern.compile("[\\p{L}\\d_.+][\\p{L}\\d_.+-]*");
  private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");
  private static final int LONGEST_FAULT = 400;

  private static final Set<String> LINES = Set.of("nt", "ntriples", "nq", "nquads", "tql");
  private static final Set<String> TURTLE = Set.of("ttl", "turtle", "n3");
  private static final Set<String> OTHER_RDF = Set.of("trig", "rdf", "rdfs", "owl", "jsonld");

  static Origin of(Path file) {
    return new Origin(file.toString(), file.toAbsolutePath().normalize().toUri().toString(), false);
  }

  Origin entry(String path) {
    String escaped = URLEncoder.encode(path, UTF_8).replace("+", "%20").replace("%2F", "/");
    return new Origin(name + "!/" + path, address + "/" + escaped, true);
  }

  /** The extension in lower case, looking past those of compression. */
  String extension() {
    String bare = COMPRESSED.matcher(name.toLowerCase(Locale.ROOT)).replaceFirst("");
    return bare.substring(bare.lastIndexOf('.') + 1);
  }

  boolean namedAsLines() {
    return LINES.contains(extension());
  }

  boolean namedAsTurtle() {
    return TURTLE.contains(extension());
  }

  boolean namedAsTurtleOrTrig() {
    return namedAsTurtle() || extension().equals("trig");
  }

  boolean namedAsPacked() {
    return PACKED.matcher(name).find();
  }

  boolean namedAsJson() {
    return extension().contains("json");
  }

  boolean namedAsRdf() {
    return namedAsLines() || namedAsTurtle() || OTHER_RDF.contains(extension());
  }

  /** Whether this is of the kind that comes with data, and may quote some, but is none. */
  boolean isClutter() {
    String path = inArchive ? name.substring(name.lastIndexOf("!/") + 2) : fileName();
    return HIDDEN.matcher(path).find()
        || (!inArchive && BACKUP.matcher(path).find())
        || NEVER_DATA.matcher(extension()).matches()
        || (NOTES.matcher(path).find() && !namedAsRdf());
  }

  /** A file's name without its extension, and without those of compression. */
  static String stem(String fileName) {
    String stem =
        fileName.replaceFirst("(?i)(\\.\\p{Alnum}{1,7})??(\\.(gz|gzip|bz2|bzip2|xz))*$", "");
    return stem.isBlank() ? "table" : stem;
  }

  String fileName() {
    return name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
  }

  /** The name of the file once it is unpacked, as one word of a shell command. */
  String asArgument() {
    String bare = COMPRESSED.matcher(fileName()).replaceFirst("");
    return PLAIN_IN_SHELL.matcher(bare).matches() ? bare : "'" + bare.replace("'", "'\\''") + "'";
  }

  BadInputException failure(String fault) {
    return failure(new MalformedText(fault), "");
  }

  BadInputException failure(MalformedText fault, String mend) {
    return new BadInputException(describe(fault.line(), fault.column(), fault.fault()) + mend);
  }

  /** One short line, although a parser's message may quote any amount of the file. */
  String describe(long line, long column, String fault) {
    StringBuilder text = new StringBuilder(name);
    if (line != MalformedText.UNKNOWN) {
      text.append(':').append(line).append(column == MalformedText.UNKNOWN ? "" : ":" + column);
    }
    text.append(": ");
    text.append(fault.length() > LONGEST_FAULT ? fault.substring(0, LONGEST_FAULT) + "..." : fault);
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }
}
