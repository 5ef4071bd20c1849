/**
 * Fails the build when anything that a release offered is lost. Start at {@code
 * ReleasedInterfacesTest}; {@code ReleaseRecorder} says how to record another release.
 */
@NullMarked
package dev.musubi.release;

import org.jspecify.annotations.NullMarked;
