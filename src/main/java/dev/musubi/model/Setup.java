package dev.musubi.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Which federation to open, and how. With neither a file nor data, it is the sample.
 *
 * @param config a YAML file that describes the federation
 * @param data files, folders, patterns and URLs, each of which is a source
 * @param contexts the files that stand for remote JSON-LD contexts, by address
 * @param link whether to find the links between the sources when they open
 */
public record Setup(
    @Nullable Path config,
    List<String> data,
    Map<String, String> environment,
    Progress progress,
    @Nullable String base,
    boolean lazy,
    boolean refusing,
    Map<String, Path> contexts,
    boolean link) {

  /** A setup that finds no links, unless its configuration asks for that. */
  public Setup(
      @Nullable Path config,
      List<String> data,
      Map<String, String> environment,
      Progress progress,
      @Nullable String base,
      boolean lazy,
      boolean refusing,
      Map<String, Path> contexts) {
    this(config, data, environment, progress, base, lazy, refusing, contexts, false);
  }

  /** A setup that maps no JSON-LD context. */
  public Setup(
      @Nullable Path config,
      List<String> data,
      Map<String, String> environment,
      Progress progress,
      @Nullable String base,
      boolean lazy,
      boolean refusing) {
    this(config, data, environment, progress, base, lazy, refusing, Map.of());
  }

  /** The federation that a YAML file describes. */
  public static Setup ofConfig(Path config) {
    return of(config, List.of());
  }

  /** A federation with one source for each file, folder, pattern or URL. */
  public static Setup ofData(List<String> data) {
    if (data.isEmpty()) {
      throw new BadInputException("give at least one file or URL");
    }
    return of(null, List.copyOf(data));
  }

  /** The small federation of British films and places that comes in the jar. */
  public static Setup ofSample() {
    return of(null, List.of());
  }

  private static Setup of(@Nullable Path config, List<String> data) {
    return new Setup(config, data, System.getenv(), Progress.SILENT, null, false, false);
  }

  /** Where to look up credentials, proxies and the cache folder, if not in this process's own. */
  public Setup withEnvironment(Map<String, String> environment) {
    return new Setup(
        config, data, Map.copyOf(environment), progress, base, lazy, refusing, contexts, link);
  }

  /** What hears about indexing and downloading. */
  public Setup withProgress(Progress progress) {
    return new Setup(config, data, environment, progress, base, lazy, refusing, contexts, link);
  }

  /** What relative IRIs in the data are relative to, if not to their file. */
  public Setup withBase(@Nullable String base) {
    return new Setup(config, data, environment, progress, base, lazy, refusing, contexts, link);
  }

  /**
   * The files to read in place of remote JSON-LD contexts, by address. They apply to every local
   * source, and outrank a source's own.
   */
  public Setup withContexts(Map<String, Path> contexts) {
    return new Setup(
        config, data, environment, progress, base, lazy, refusing, Map.copyOf(contexts), link);
  }

  /** Whether opening only reads the settings, and each call then indexes what it needs. */
  public Setup withLazy(boolean lazy) {
    return new Setup(config, data, environment, progress, base, lazy, refusing, contexts, link);
  }

  /**
   * Whether work past the machine's capacity fails with {@link BusyException} instead of waiting.
   */
  public Setup withRefusing(boolean refusing) {
    return new Setup(config, data, environment, progress, base, lazy, refusing, contexts, link);
  }

  /** Whether to find the certain links between the sources, once, and to search across them. */
  public Setup withLink(boolean link) {
    return new Setup(config, data, environment, progress, base, lazy, refusing, contexts, link);
  }

  /** Leaves out the environment, which may hold credentials. */
  @Override
  public String toString() {
    return "Setup[" + (config != null ? config : data.isEmpty() ? "sample" : data) + "]";
  }
}
