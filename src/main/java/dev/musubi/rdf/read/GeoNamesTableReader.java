package dev.musubi.rdf.read;

import static dev.musubi.rdf.Vocabulary.GEO;
import static dev.musubi.rdf.Vocabulary.GN;

import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import java.io.IOException;

/** Reads a tab-separated table of GeoNames places as triples in the GeoNames ontology. */
final class GeoNamesTableReader {
  private final DocumentSink output;
  private final GeoNamesDivisions divisions;

  GeoNamesTableReader(DocumentSink output, GeoNamesDivisions divisions) {
    this.output = output;
    this.divisions = divisions;
  }

  void read(Document document) throws IOException {
    Lines lines = new Lines(document.bytes());
    while (lines.next()) {
      try {
        String line = lines.text();
        if (!GeoNamesPlace.isFiller(line)) {
          describe(GeoNamesPlace.parse(line));
        }
      } catch (MalformedText e) {
        output.badLine(e.onLine(lines.number()));
      }
    }
  }

  private void describe(GeoNamesPlace place) {
    Term subject = new Term.Iri(iri(place.id()));
    link(subject, Vocabulary.TYPE, GN + "Feature");
    value(subject, GN + "name", place.name());
    for (String name : place.alternateNames()) {
      if (!name.equals(place.name())) {
        value(subject, GN + "alternateName", name);
      }
    }
    if (!place.featureClass().isEmpty()) {
      link(subject, GN + "featureClass", GN + place.featureClass());
      if (!place.featureCode().isEmpty()) {
        link(subject, GN + "featureCode", GN + place.featureClass() + "." + place.featureCode());
      }
    }
    value(subject, GN + "countryCode", place.countryCode());
    value(subject, GEO + "lat", place.latitude());
    value(subject, GEO + "long", place.longitude());
    // The table writes 0 where it does not know.
    if (!place.population().equals("0")) {
      value(subject, GN + "population", place.population());
    }
    linkParents(subject, place);
  }

  private void linkParents(Term subject, GeoNamesPlace place) {
    String nearest = null;
    for (int level = 0; level < GeoNamesDivisions.LEVELS; level++) {
      String parent = divisions.parent(place, level);
      if (parent != null) {
        link(subject, GN + (level == 0 ? "parentCountry" : "parentADM" + level), iri(parent));
        nearest = parent;
      }
    }
    if (nearest != null) {
      link(subject, GN + "parentFeature", iri(nearest));
    }
  }

  private void link(Term subject, String predicate, String object) {
    output.triple(subject, new Term.Iri(predicate), new Term.Iri(object));
  }

  private void value(Term subject, String predicate, String text) {
    if (!text.isEmpty()) {
      output.triple(subject, new Term.Iri(predicate), Term.Literal.plain(text));
    }
  }

  /** The spelling that DBpedia's links use. */
  private static String iri(String id) {
    return "http://sws.geonames.org/" + id + "/";
  }
}
