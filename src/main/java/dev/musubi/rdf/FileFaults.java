package dev.musubi.rdf;

import dev.musubi.model.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Turns the file system's exceptions, whose messages are often a bare path, into clear messages.
 */
public final class FileFaults {
  private FileFaults() {}

  /** An exception that says "cannot {@code verb} {@code file}", and why. */
  public static BadInputException cannot(String verb, Path file, IOException cause) {
    return new BadInputException("cannot " + verb + " " + file + ": " + reason(cause), cause);
  }

  private static String reason(IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (fault instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (fault instanceof FileAlreadyExistsException) {
      return "a file is in the way";
    }
    return String.valueOf(
        fault instanceof FileSystemException system ? system.getReason() : fault.getMessage());
  }
}
