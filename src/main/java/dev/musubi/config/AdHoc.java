package dev.musubi.config;

import dev.musubi.model.Query;
import dev.musubi.rdf.Modelling;
import dev.musubi.rdf.Spellings;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.table.TableSettings;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Settings for those who have written none. */
public final class AdHoc {
  /** Before a URL, this says that it is an endpoint's whatever it ends in. */
  public static final String ENDPOINT = "sparql:";

  private AdHoc() {}

  /** A federation with a source for each file, folder, pattern or URL, named after it. */
  public static Settings federation(List<String> data, Map<String, String> environment) {

    List<SourceSettings> sources = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    Modelling modelling = Modelling.BUILT_IN;
    for (String text : data) {
      boolean isMarked = text.startsWith(ENDPOINT);
      List<URI> files =
          isMarked
              ? List.of(Network.url(text.substring(ENDPOINT.length())))
              : Locations.of(text, Path.of(""));
      boolean isEndpoint = isMarked || isEndpoint(files.get(0));
      String stem = isEndpoint ? files.get(0).getHost() : stem(files);
      String name = stem;
      for (int count = 2; !taken.add(name); count++) {
        name = stem + "-" + count;
      }
      if (isEndpoint) {
        Yaml.Fields fields =
            Descriptors.of(files.get(0)).with(Descriptors.entry("name", name).entries());
        sources.add(new SourceReader(Vocabulary.LABELS, environment).read(fields));
        modelling = SourceReader.addTerms(modelling, fields);
      } else {
        sources.add(
            new LocalSettings(
                name,
                List.of(Locations.absolute(text, Path.of(""))),
                files,
                Vocabulary.LABELS,
                true,
                null,
                Map.of(),
                TableSettings.NONE));
      }
    }
    return new Settings(
        List.copyOf(sources),
        Query.of(),
        Vocabulary.CLASSIFIERS,
        modelling,
        Spellings.BUILT_IN,
        List.of(),
        cacheFolder(environment),
        ServerSettings.defaults(environment),
        false);
  }

  /** MUSUBI_CACHE, or else "musubi" in the user's cache folder. */
  public static Path cacheFolder(Map<String, String> environment) {
    String own = environment.getOrDefault("MUSUBI_CACHE", "");
    String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
    String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
    if (!own.isBlank()) {
      return Path.of(own);
    }
    return shared.isBlank() ? Path.of(home, ".cache", "musubi") : Path.of(shared, "musubi");
  }

  /** By custom, an endpoint's URL ends in /sparql or /query. Any other URL is a dump. */
  private static boolean isEndpoint(URI location) {
    return Network.isHttp(location) && location.getPath().matches("(?s).*/(sparql|query)/?");
  }

  /** A file's name without extensions, or the folder's for several files. */
  private static String stem(List<URI> files) {
    URI first = files.get(0);

    String path = (files.size() == 1 ? first : first.resolve(".")).getPath().replaceAll("/+$", "");
    String stem = path.substring(path.lastIndexOf('/') + 1).replaceAll("(?s)\\..*", "");
    return stem.isEmpty() ? "data" : stem.replaceAll("[,\\p{Cntrl}]", "_");
  }
}
