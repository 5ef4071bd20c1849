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
  private static final Pattern HIDDEN = Pattern.compile("(^|/)(__MACOSX/|\\.[^./])");
  private static final Pattern NOTES =
      Pattern.compile("(?i)(^|/)(read_?me|licen[cs]e|copying|notice|changelog)[^/]*$");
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
  private String extension() {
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

  boolean namedAsJson() {
    return extension().startsWith("json");
  }

  boolean namedAsRdf() {
    return namedAsLines() || namedAsTurtle() || OTHER_RDF.contains(extension());
  }

  /** Whether this entry is of the kind that comes with data, and may quote some, but is none. */
  boolean isClutter() {
    String path = name.substring(name.lastIndexOf("!/") + 2);
    return HIDDEN.matcher(path).find() || (NOTES.matcher(path).find() && !namedAsRdf());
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
