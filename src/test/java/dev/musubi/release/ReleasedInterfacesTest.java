package dev.musubi.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The library, the command line, the settings and the service keep all that each release had.
 *
 * <p>Each test describes the present build as lines of text, and fails if a line that was recorded
 * from a released jar is missing. New lines are fine. Mend a failure in the code, never in the
 * recorded file. To record a later release, run {@link ReleaseRecorder} as its Javadoc says.
 */
class ReleasedInterfacesTest {
  private static final String RELEASES = "dev.musubi.release.Release#all";

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource(RELEASES)
  void theLibraryKeepsEverySignature(Release release) throws Exception {
    assertNothingLost(release.lines(Release.API), ApiSignatures.current());
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void noReleasedTypeGainsAnAbstractMethod(Release release) throws Exception {
    assertThat(
            ApiSignatures.newAbstractMethods(release.lines(Release.API), ApiSignatures.current()))
        .as("methods that need a default body")
        .isEmpty();
  }

  /** Settings are among these: one of the commands reads a configuration with every key. */
  @ParameterizedTest
  @MethodSource(RELEASES)
  void theCommandLineKeepsEveryFlagSettingAndField(Release release) throws IOException {
    assertNothingLost(release.lines(Release.COMMAND_LINE), CommandLineSurvey.run(release, folder));
  }

  @ParameterizedTest
  @MethodSource(RELEASES)
  void theServiceKeepsEveryRouteParameterAndField(Release release) throws IOException {
    assertNothingLost(release.lines(Release.SERVICE), ServiceSurvey.run(release, folder));
  }

  private static void assertNothingLost(List<String> released, Set<String> current) {
    assertThat(released).isNotEmpty();
    assertThat(released.stream().filter(line -> !current.contains(line)))
        .as("what the release had, and this build lacks")
        .isEmpty();
  }
}
