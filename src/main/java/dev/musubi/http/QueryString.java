package dev.musubi.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.model.BadInputException;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the query of a URL as UTF-8, whether or not the client has escaped it. */
final class QueryString {
  private QueryString() {}

  /** The names and values, in their order. A semicolon separates nothing. */
  static List<Map.Entry<String, String>> parameters(@Nullable String query) {
    return Stream.ofNullable(query)
        .flatMap(text -> Arrays.stream(text.split("&", -1)))
        .filter(pair -> !pair.isEmpty())
        .map(pair -> pair.replace('+', ' ').split("=", 2))
        .map(parts -> Map.entry(decode(parts[0]), parts.length == 1 ? "" : decode(parts[1])))
        .toList();
  }

  /**
   * Undoes the escapes of a part of a URL.
   *
   * @param raw a character for each byte that was sent
   */
  static String decode(String raw) {
    if (raw.indexOf('%') < 0 && raw.chars().allMatch(c -> c < 0x80)) {
      return raw;
    }
    String bytes;
    try {
      bytes = URLDecoder.decode(raw.replace("+", "%2B"), ISO_8859_1);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("the URL has a % that begins no escape; write it as %25", e);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes.getBytes(ISO_8859_1))).toString();
    } catch (CharacterCodingException e) {
      throw new BadInputException(
          "the URL is not in UTF-8; escape each of a letter's bytes in UTF-8", e);
    }
  }
}
