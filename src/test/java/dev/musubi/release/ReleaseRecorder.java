package dev.musubi.release;

import dev.musubi.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Records a release, with the code that the tests use to describe the present build.
 *
 * <p>To record version 0.2.0, copy the last release's {@code input} folder to {@code
 * src/test/resources/dev/musubi/release/0.2.0}. Add commands, requests and settings to it until
 * every new field, value and key is used. Then, with the released jar first on the class path:
 *
 * <pre>
 * mvn -q test-compile dependency:build-classpath -Dmdep.outputFile=target/classpath
 * java -cp "musubi-0.2.0.jar:target/test-classes:$(cat target/classpath)" \
 *     dev.musubi.release.ReleaseRecorder 0.2.0 endpoints/sample/films.ttl "$(mktemp -d)"
 * </pre>
 *
 * <p>Check that the recorded exit codes and statuses are the intended ones, and commit the folder.
 * The tests find it by themselves. Never record a release again from later code.
 */
public final class ReleaseRecorder {
  private ReleaseRecorder() {}

  /** Takes the version, the RDF file to make a store of, and an empty folder to work in. */
  public static void main(String[] arguments) throws IOException, IllegalAccessException {
    Release release = Release.of(arguments[0]);
    Path scratch = Path.of(arguments[2]);
    Files.write(release.file(Release.API), ApiSignatures.current());
    Files.write(
        release.file(Release.COMMAND_LINE),
        CommandLineSurvey.run(release, Files.createDirectory(scratch.resolve("commands"))));
    Files.write(
        release.file(Release.SERVICE),
        ServiceSurvey.run(release, Files.createDirectory(scratch.resolve("service"))));
    Path store = release.file(Release.STORE);
    succeed(scratch, "index", arguments[1], "-o", store);
    Files.writeString(release.file(Release.EXPORT), succeed(scratch, "export", store));
  }

  private static String succeed(Path folder, Object... arguments) {
    Cli run = Cli.run(folder, arguments);
    if (run.exit() != 0) {
      throw new IllegalStateException(run.err());
    }
    return run.out();
  }
}
