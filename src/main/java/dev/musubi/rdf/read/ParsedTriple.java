package dev.musubi.rdf.read;

import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;

/**
 * A triple that another library's parser found. Making one applies the rules that {@link
 * NTriplesParser} applies to bytes, so that a term does not depend on the syntax it came in.
 */
record ParsedTriple(Term subject, Term predicate, Term object) {
  /** In an encoded literal, NUL ends the datatype. */
  static final String NUL_IN_DATATYPE = "a datatype IRI cannot hold the character NUL";

  private static final String XSD_STRING = "^" + Vocabulary.XSD + "string";

  ParsedTriple {
    if (subject instanceof Term.Literal) {
      throw new MalformedText("a literal cannot be a subject");
    }
    if (!(predicate instanceof Term.Iri)) {
      throw new MalformedText("a predicate must be an IRI");
    }
    subject = checked(subject);
    predicate = checked(predicate);
    object = checked(object);
  }

  private static Term checked(Term term) {
    if (term instanceof Term.Iri iri) {
      Utf8.checkEncodable(iri.value());
    } else if (term instanceof Term.Literal literal) {
      Utf8.checkEncodable(literal.text());
      return new Term.Literal(literal.text(), checkedTag(literal));
    }
    return term;
  }

  private static String checkedTag(Term.Literal literal) {
    String tag = literal.tag();
    if (tag.startsWith("@")) {
      return "@" + LanguageTags.normalize(literal.language());
    }
    Utf8.checkEncodable(tag);
    if (tag.indexOf('\0') >= 0) {
      throw new MalformedText(NUL_IN_DATATYPE);
    }
    return tag.equals(XSD_STRING) ? "" : tag;
  }
}
