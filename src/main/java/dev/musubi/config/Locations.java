package dev.musubi.config;

import dev.musubi.model.BadInputException;
import dev.musubi.rdf.FileFaults;
import dev.musubi.text.Closest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Finds the files that a path, a pattern or a URL names. */
public final class Locations {
  /**
   * How the name of a path index ends. It lies beside its store, and no pattern takes it for data.
   */
  public static final String PATH_INDEX = ".paths";

  private static final String WILDCARD = "(?s).*[*?\\[{].*";

  private Locations() {}

  /**
   * The locations that some text names: at least one, in order of name. A folder stays one
   * location, since what it holds is looked at when it is read.
   *
   * @param folder what a relative path starts from
   */
  public static List<URI> of(String text, Path folder) {
    if (Network.looksLikeUrl(text)) {
      return List.of(Network.url(text));
    }
    Path path = path(text, folder);
    if (text.isEmpty()) {
      throw new BadInputException("the path is empty; name a file, a folder or a URL");
    }
    List<Path> files =
        Files.exists(path) || !text.matches(WILDCARD)
            ? List.of(existing(path))
            : matching(text, folder);
    return files.stream().map(file -> file.toAbsolutePath().normalize().toUri()).toList();
  }

  /** Text for a path, a pattern or a URL that is the same from any folder. */
  static String absolute(String text, Path folder) {
    return Network.looksLikeUrl(text)
        ? text
        : text.matches(WILDCARD)
            ? folder.toAbsolutePath().normalize() + " " + text
            : path(text, folder).toAbsolutePath().normalize().toString();
  }

  /** A path as people write it: with ~ for their home, and perhaps with backslashes. */
  static Path path(String text, Path folder) {
    String home = System.getProperty("user.home");
    String written = text.startsWith("~/") ? home + text.substring(1) : text;
    try {
      Path path = folder.resolve(written);
      return Files.exists(path) ? path : folder.resolve(written.replace('\\', '/'));
    } catch (InvalidPathException e) {
      throw new BadInputException("\"" + text + "\" is no path: " + e.getReason(), e);
    }
  }

  /** The path itself, or a failure that suggests a neighbour. */
  static Path existing(Path path) {
    if (Files.exists(path)) {
      return path;
    }
    Path folder = Objects.requireNonNull(path.toAbsolutePath().getParent());
    String[] names = folder.toFile().list();
    String mend =
        names == null
            ? "there is no folder " + folder.normalize()
            : Closest.among(path.getFileName().toString(), Arrays.stream(names).sorted().toList())
                .map(name -> "did you mean \"" + name + "\"?")
                .orElse("looked in " + folder.normalize());
    throw new BadInputException("no such file: " + path + "; " + mend);
  }

  private static List<Path> matching(String text, Path folder) {
    String pattern = text.replace('\\', '/');
    int cut = pattern.length();
    while (pattern.substring(0, cut).matches(WILDCARD)) {
      cut = pattern.lastIndexOf('/', cut - 2) + 1;
    }
    Path root = path(pattern.substring(0, cut), folder).toAbsolutePath().normalize();
    String glob = pattern.substring(cut);
    int depth = glob.contains("**") ? Integer.MAX_VALUE : glob.split("/", -1).length;
    List<Path> files = Files.isDirectory(root) ? walk(root, depth, matcher(glob)) : List.of();
    if (files.isEmpty()) {
      throw new BadInputException("no file matches " + text + "; looked in " + root);
    }
    return files;
  }

  private static PathMatcher matcher(String glob) {
    try {
      // As in a shell, **/ also stands for no folder at all.
      return FileSystems.getDefault().getPathMatcher("glob:" + glob.replace("**/", "{,**/}"));
    } catch (PatternSyntaxException e) {
      throw new BadInputException(glob + " is no pattern: " + e.getDescription(), e);
    }
  }

  private static List<Path> walk(Path root, int depth, PathMatcher matcher) {
    try (Stream<Path> all = Files.walk(root, depth, FileVisitOption.FOLLOW_LINKS)) {
      return all.filter(file -> matcher.matches(root.relativize(file)) && Files.isRegularFile(file))
          .filter(file -> !file.getFileName().toString().startsWith("."))
          .filter(file -> !file.toString().endsWith(PATH_INDEX))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw FileFaults.cannot("list", root, e);
    } catch (UncheckedIOException e) {
      throw FileFaults.cannot("list", root, Objects.requireNonNull(e.getCause()));
    }
  }
}
