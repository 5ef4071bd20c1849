package dev.musubi.text;

import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** Takes markup and line breaks out of names. */
public final class Markup {
  /** Only these count in text that is not declared to be HTML, since "List<T>" is a name too. */
  private static final Pattern INLINE_TAG =
      Pattern.compile("(?i)</?(?:i|b|u|em|strong|sub|sup|span|small|italic|sc)(?:\\s[^<>]*+)?>");

  private static final Pattern BREAK = Pattern.compile("(?i)</?(?:br|p|div|li)(?:\\s[^<>]*+)?/?>");
  private static final Pattern ANY_TAG = Pattern.compile("</?\\p{Alpha}[^<>]*+>");
  private static final Pattern SPACE = Pattern.compile("\\s{2,}|[\\t\\n\\r]");

  private Markup() {}

  /** A name on one line, without the tags that are evidently markup. */
  public static String plain(String name) {
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c < ' '
          || c == '<'
          || (c == ' ' && (i == 0 || i == name.length() - 1 || name.charAt(i - 1) == ' '))) {
        boolean hasTags = name.contains("</") && INLINE_TAG.matcher(name).find();
        return hasTags
            ? without(INLINE_TAG, name)
            : onOneLine(name.replaceAll("(?i)<br ?/?>", " "));
      }
    }
    return name;
  }

  /** The text of some HTML or XML. */
  public static String withoutAnyTags(String markup) {
    return without(ANY_TAG, markup);
  }

  private static String without(Pattern tags, String markup) {
    return onOneLine(
        StringEscapeUtils.unescapeHtml4(
            tags.matcher(BREAK.matcher(markup).replaceAll(" ")).replaceAll("")));
  }

  private static String onOneLine(String text) {
    return SPACE.matcher(text).replaceAll(" ").strip();
  }
}
