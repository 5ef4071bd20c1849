package dev.musubi.search;

import static java.util.stream.Collectors.joining;

import dev.musubi.model.Declined;
import dev.musubi.model.Keyword;
import dev.musubi.model.MatchMode;
import dev.musubi.model.Query;
import dev.musubi.model.SearchResult;
import dev.musubi.model.Target;
import dev.musubi.model.Warning;
import dev.musubi.rdf.Ontologies;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.search.match.KeywordMatches;
import dev.musubi.source.SearchContext;
import dev.musubi.source.Source;
import dev.musubi.text.Phrase;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says why a search found nothing, and what to try. */
public final class Hints {
  private static final String TRY_FURTHER = " A larger maxDistance (-L) may help.";

  private Hints() {}

  static String whyNothing(List<KeywordMatches> groups, Query query, List<Warning> warnings) {
    List<KeywordMatches> unmatched =
        groups.stream().filter(group -> group.candidates().isEmpty()).toList();
    if (!warnings.isEmpty()) {
      return (unmatched.isEmpty()
              ? "No connection was found"
              : "Nothing was found for " + quoted(unmatched.get(0).keyword()))
          + ", but the search was incomplete: "
          + warnings.get(0).message()
          + ".";
    }
    if (!unmatched.isEmpty()) {
      return unmatched.stream().map(group -> noMatch(group, query)).collect(joining(" "));
    }
    return tooFarApart(query);
  }

  /** That nothing was found by a search with some warnings. */
  public static String incomplete(List<Warning> warnings) {
    return "Nothing was found, but the search was incomplete: " + warnings.get(0).message() + ".";
  }

  /** A result's hint, with the ontologies that are only imported if a word was not found. */
  public static @Nullable String withMissingImports(SearchResult found, List<Source> sources) {
    Declined declined = found.declined();
    boolean lacksWord =
        declined != null
            ? declined.reason().equals("unknown-word")
            : found.keywords().stream().anyMatch(keyword -> keyword.candidates() == 0)
                || Stream.ofNullable(found.readings())
                    .flatMap(List::stream)
                    .limit(1)
                    .anyMatch(reading -> !reading.unused().isEmpty());
    return found.hint() == null || !lacksWord
        ? found.hint()
        : (found.hint() + " " + missingImports(sources)).strip();
  }

  /** A hint about what was not found, with the sources that nothing joins to the others. */
  public static @Nullable String withIslands(
      @Nullable String hint, SearchResult found, SearchContext context) {
    boolean isEmpty =
        found.declined() != null || (found.answers().isEmpty() && found.result() == null);
    if (hint == null
        || !isEmpty
        || !found.complete()
        || context.sources().size() < 2
        || found.keywords().stream().anyMatch(keyword -> keyword.candidates() == 0)) {
      return hint;
    }
    // Whether an endpoint has any of a local source's nodes is not known, unless all those are from
    // tables, which no endpoint can mention.
    List<String> islands =
        context.sources().stream()
            .filter(
                source ->
                    context.resident().islands().contains(source.name())
                        && (context.remote().isEmpty() || source.hasTables()))
            .map(Source::name)
            .toList();
    if (islands.isEmpty()) {
      return hint;
    }
    return "%s The source %s shares no node with the others.%s"
        .formatted(
            hasAllInOneSource(found.keywords(), context) ? hint : hint.replace(TRY_FURTHER, ""),
            quoted(islands.get(0)),
            context.resident().uses(Vocabulary.FOUND_LINK)
                ? ""
                : " With --link, Musubi looks for the entities that they have in common.");
  }

  /** Whether one local source has a name for every keyword, so that a longer path may join them. */
  private static boolean hasAllInOneSource(List<Keyword> keywords, SearchContext context) {
    List<Phrase> phrases =
        keywords.stream().map(keyword -> Phrase.of(keyword.text(), MatchMode.WORDS)).toList();
    return !phrases.isEmpty()
        && context.local().stream()
            .anyMatch(
                one ->
                    context
                            .ask(
                                List.of(one),
                                (source, scope) ->
                                    source.match(phrases, Target.LABELS, new int[0], scope))
                            .items()
                            .stream()
                            .map(Source.Hit::phrase)
                            .distinct()
                            .count()
                        == phrases.size());
  }

  private static String missingImports(List<Source> sources) {
    List<Ontologies> all = sources.stream().map(Source::ontologies).toList();
    List<String> missing =
        all.stream().flatMap(one -> one.missingFrom(all).stream()).distinct().toList();
    return missing.isEmpty()
        ? ""
        : "The data imports <%s>%s not loaded. Add a copy as a source if you need it."
            .formatted(
                missing.get(0),
                missing.size() == 1
                    ? ", which was"
                    : " and " + (missing.size() - 1) + " more, which were");
  }

  static String tooFarApart(Query query) {
    String apart =
        "The matches are not within "
            + query.maxDistance()
            + (query.maxDistance() == 1 ? " edge" : " edges")
            + " of each other.";
    return query.maxDistance() < Query.MAX_DISTANCE ? apart + TRY_FURTHER : apart;
  }

  private static String noMatch(KeywordMatches group, Query query) {
    String nothing = "Nothing matches " + quoted(group.keyword());
    if (!group.suggestions().isEmpty()) {
      return nothingMatches(group.keyword(), group.suggestions());
    }
    if (query.classes().containsKey(group.keyword())) {
      return nothing + " in the class given for it.";
    }
    boolean mayBeLooser = query.match() != MatchMode.SUBSTRING && !group.phrase().isEmpty();
    return nothing + (mayBeLooser ? ". Try fewer words, or matching by substring." : ".");
  }

  /** That a name was read in another spelling. */
  public static String readAs(String typed, String spelling) {
    return "Nothing matches %s, so it was read as %s.".formatted(quoted(typed), quoted(spelling));
  }

  public static String nothingMatches(String text, List<String> suggestions) {
    return "Nothing matches "
        + quoted(text)
        + "."
        + (suggestions.isEmpty()
            ? ""
            : " Did you mean "
                + suggestions.stream().map(Hints::quoted).collect(joining(" or "))
                + "?");
  }

  public static String quoted(String text) {
    return text.startsWith("\"") ? text : '"' + text + '"';
  }
}
