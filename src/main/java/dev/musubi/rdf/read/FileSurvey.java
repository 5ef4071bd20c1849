package dev.musubi.rdf.read;

import dev.musubi.model.BadInputException;
import java.nio.file.Path;
import java.util.List;

/**
 * What a file in a folder is, as far as its name and its start tell.
 *
 * @param faults "file: cause" if it is not read, but may hold data that its owner would miss
 */
public record FileSurvey(Content content, List<String> faults) {
  /** What a file holds. {@link RdfFile} reads the first two. */
  public enum Content {
    RDF,
    TABLES,
    OTHER
  }

  private static final FileSurvey DATA = new FileSurvey(Content.RDF, List.of());
  private static final FileSurvey OTHER = new FileSurvey(Content.OTHER, List.of());

  /** Ends the look at a file, which may be large. */
  private static final class DataFound extends RuntimeException {
    private static final long serialVersionUID = 1L;

    DataFound() {
      super(null, null, false, false);
    }
  }

  public static FileSurvey of(Path file) {
    Origin origin = Origin.of(file);
    if (origin.isClutter()) {
      return OTHER;
    }
    try {
      Unpacker.Rest rest =
          Unpacker.search(
              file,
              document -> {
                throw new DataFound();
              });
      return rest.tables().isEmpty()
          ? new FileSurvey(Content.OTHER, rest.unread())
          : new FileSurvey(Content.TABLES, List.of());
    } catch (DataFound found) {
      return DATA;
    } catch (BadInputException damaged) {
      // Damaged data must stop a build, which reading it will do.
      if (origin.namedAsRdf()) {
        return DATA;
      }
      return origin.namedAsPacked()
          ? new FileSurvey(Content.OTHER, List.of(String.valueOf(damaged.getMessage())))
          : OTHER;
    }
  }

  /** Why a table that lies among RDF is not read. */
  public static String strayTable(String name) {
    return name + ": a table that lies beside RDF is read only when it is named itself";
  }
}
