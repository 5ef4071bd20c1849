package dev.musubi.mcp;

import static java.util.stream.Collectors.joining;

import dev.musubi.format.Terminal;
import dev.musubi.model.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;

/**
 * The text of a tool's reply. It keeps within a size, and its first line says if it is complete.
 */
final class ToolReply {
  static final int MOST_CHARACTERS = 12_000;
  static final String LIMIT_IN_WORDS =
      String.format(
          Locale.ROOT,
          "The reply has at most %,d characters, and its first line says whether it is complete.",
          MOST_CHARACTERS);

  /** Kept free for the first lines. */
  private static final int HEAD = 1_500;

  private static final int LONGEST_TEXT = 300;

  private final StringBuilder body = new StringBuilder();
  private final List<String> shortfalls = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private boolean isCut;
  private boolean isDeclined;

  /** Text from the data, on one line and not too long. */
  static String text(String text) {
    String line = Terminal.safe(text);
    return line.codePointCount(0, line.length()) <= LONGEST_TEXT
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST_TEXT)) + "…";
  }

  /** Adds some lines that belong together, unless they or earlier ones did not fit. */
  ToolReply add(String lines) {
    isCut |= lines.length() >= room();
    if (!isCut) {
      body.append('\n').append(lines);
    }
    return this;
  }

  /** How many more characters fit. */
  int room() {
    return MOST_CHARACTERS - HEAD - body.length();
  }

  /** Keeps the first line from calling a refusal complete. */
  ToolReply declined() {
    isDeclined = true;
    return this;
  }

  ToolReply incomplete(String reason) {
    shortfalls.add(text(reason));
    return this;
  }

  ToolReply warn(List<Warning> warnings) {
    warnings.forEach(
        warning -> (warning.hidesAnswers() ? shortfalls : notes).add(text(warning.message())));
    return this;
  }

  @Override
  public String toString() {
    List<String> reasons = new ArrayList<>(shortfalls);
    if (isCut) {
      reasons.add(0, "the reply was cut at its size limit, so ask for less");
    }
    String whole = isDeclined ? "Declined." : "Complete.";
    String head =
        (reasons.isEmpty() ? whole : "Incomplete: " + String.join("; ", reasons) + ".")
            + notes.stream().map(note -> "\nWarning: " + note).collect(joining());
    return StringUtils.abbreviate(head, HEAD) + body;
  }
}
