package dev.musubi.rdf;

/**
 * One way in which a predicate that is read through other nodes is written: a SPARQL pattern from
 * after its subject, in the parts before and after its object.
 */
public record WrittenPattern(String before, String after) {
  public String between(String subject, String object) {
    return subject + " " + before + " " + object + after + " .";
  }
}
