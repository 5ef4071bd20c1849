package dev.musubi.format;

import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** Puts edges into English sentences, whatever the language of their labels. */
final class Sentences {
  /** Stands for the subject of a sentence about several answers. */
  static final String EACH = "each";

  private static final Pattern VERB = Pattern.compile("(is|has|was) .*|\\S{3,}ed");
  private static final Pattern BEFORE_OBJECT =
      Pattern.compile("(.* )?(as|at|by|for|from|in|of|on|to|with|after|before)");
  private static final Pattern ENGLISH = Pattern.compile("[\\x20-\\x7E]+");

  private Sentences() {}

  static String of(String subject, String label, String object) {
    String start = subject.equals(EACH) ? "Each" : subject;
    if (!ENGLISH.matcher(label).matches()) {
      return "%s, %s: %s.".formatted(start, label, object);
    }
    if (VERB.matcher(label).matches()) {
      return "%s %s %s.".formatted(start, label, object);
    }
    if (BEFORE_OBJECT.matcher(label).matches()) {
      return "%s is %s%s %s."
          .formatted(start, label.equals("same as") ? "the " : "", label, object);
    }
    return label.endsWith("ing")
        ? "%s in %s: %s.".formatted(StringUtils.capitalize(label), subject, object)
        : "The %s of %s is %s.".formatted(label, subject, object);
  }

  /** "A", "A and B", "A, B and C". Names with commas of their own are set apart by semicolons. */
  static String list(List<String> names) {
    int last = names.size() - 1;
    String separator = names.stream().anyMatch(name -> name.contains(",")) ? "; " : ", ";
    return last == 0
        ? names.get(0)
        : String.join(separator, names.subList(0, last)) + " and " + names.get(last);
  }
}
