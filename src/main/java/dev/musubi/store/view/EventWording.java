package dev.musubi.store.view;

import dev.musubi.rdf.KnownTerms;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Names the edges that are read through one event or role: "born in", "produced by", "employment
 * employer". The first of each list of names is shown, and the others are only matched.
 *
 * @param verb what is said of the event's owner, such as "born", or null
 */
record EventWording(String noun, @Nullable String verb) {
  private static final Pattern AUXILIARY = Pattern.compile("^(?:(?:is|was|has|had|or) )+");
  private static final Pattern PARTICIPLE =
      Pattern.compile("(\\p{L}{2,}ed|born|made|built|written)(?: by| in)?");
  private static final Pattern VERB_PHRASE =
      Pattern.compile("\\p{L}{2,}ed(?: .*)?|.* (?:as|at|by|for|from|in|of|on|to|with)");

  /**
   * The wording for a node.
   *
   * @param entering the name of the predicate that leads to it
   * @param sort its kind or its class, or the empty string
   */
  static EventWording of(String entering, String sort) {
    String link = withoutAuxiliary(entering);
    String noun =
        sort.isEmpty() || !VERB_PHRASE.matcher(link).matches()
            ? link
            : sort.toLowerCase(Locale.ROOT);
    Matcher participle = PARTICIPLE.matcher(link);
    return new EventWording(
        noun, KnownTerms.verbFor(noun).orElse(participle.matches() ? participle.group(1) : null));
  }

  /**
   * The wording for a node within another. It has no verb, which would be said of the wrong thing.
   */
  static EventWording within(String outer, String sort) {
    return new EventWording(
        sort.isEmpty() || !VERB_PHRASE.matcher(outer).matches()
            ? outer
            : outer.split(",", 2)[0] + " " + sort.toLowerCase(Locale.ROOT),
        null);
  }

  private static String withoutAuxiliary(String name) {
    return AUXILIARY.matcher(name).replaceFirst("");
  }

  List<String> agent(String predicate) {
    return verb == null ? other(predicate) : List.of(verb + " by");
  }

  List<String> place() {
    return either("in", "place");
  }

  List<String> time() {
    return either("on", "date");
  }

  /** "Classified as", where the verb says more than that something was assigned. */
  Optional<String> assigned() {
    return Optional.ofNullable(verb)
        .filter(said -> !said.equals("assigned"))
        .map(said -> said + " as");
  }

  List<String> other(String predicate) {
    String own = withoutAuxiliary(predicate);
    if (own.startsWith(noun + " ") || noun.isEmpty()) {
      return List.of(own);
    }
    boolean areNouns = !VERB_PHRASE.matcher(own).matches() && !VERB_PHRASE.matcher(noun).matches();
    return List.of(noun + (areNouns ? " " : ", ") + own);
  }

  private List<String> either(String preposition, String what) {
    return verb == null ? other(what) : List.of(verb + " " + preposition, other(what).get(0));
  }
}
