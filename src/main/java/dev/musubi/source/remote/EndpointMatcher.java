package dev.musubi.source.remote;

import static java.util.concurrent.CompletableFuture.completedFuture;

import dev.musubi.config.EndpointSettings;
import dev.musubi.rdf.Term;
import dev.musubi.rdf.Vocabulary;
import dev.musubi.source.Futures;
import dev.musubi.source.Reply;
import dev.musubi.source.Shortfall;
import dev.musubi.source.Source.Hit;
import dev.musubi.source.SourceContext;
import dev.musubi.text.Phrase;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds labels and values at an endpoint, and checks each against the phrase again. */
record EndpointMatcher(EndpointSettings settings, BatchCache batches, QueryTemplates questions) {
  private static final Pattern INITIAL = Pattern.compile("(?<!\\S)\\p{L}");

  /** The exact labels are asked for first and apart, so that no cap on the rest can lose them. */
  CompletableFuture<Reply<Hit>> labels(List<Phrase> phrases, SourceContext scope) {
    List<CompletableFuture<Reply<Hit>>> parts =
        new ArrayList<>(List.of(exactly(phrases, true, scope)));
    IntStream.range(0, phrases.size())
        .filter(i -> !phrases.get(i).isEmpty())
        .forEach(i -> parts.add(search(phrases.get(i), i, scope)));
    return Futures.joined(parts);
  }

  /** Only values that are the very text typed: no endpoint can afford to search them all. */
  CompletableFuture<Reply<Hit>> values(List<Phrase> phrases, SourceContext scope) {
    return exactly(phrases, false, scope);
  }

  private CompletableFuture<Reply<Hit>> search(Phrase phrase, int index, SourceContext scope) {
    TextSearch text = new TextSearch(settings);
    return batches
        .ask(text.all(phrase), scope)
        .thenCompose(
            reply ->
                reply.shortfall() != null
                        && reply.shortfall().kind() == Shortfall.Kind.REJECTED
                        && !text.longestWord(phrase).equals(text.all(phrase))
                    ? batches.ask(text.longestWord(phrase), scope)
                    : completedFuture(reply))
        .thenApply(
            reply -> {
              List<Hit> hits = new ArrayList<>();
              reply.items().forEach(row -> add(phrase, index, row, null, scope, hits));
              return new Reply<>(hits, about(phrase, reply.shortfall()));
            });
  }

  CompletableFuture<Reply<Hit>> exactly(
      List<Phrase> phrases, boolean asLabel, SourceContext scope) {
    List<Term> literals =
        phrases.stream()
            .filter(phrase -> !phrase.isEmpty())
            .flatMap(phrase -> literals(phrase).stream())
            .distinct()
            .toList();
    if (literals.isEmpty()) {
      return completedFuture(Reply.whole(List.of()));
    }
    return batches
        .ask(questions.holders(literals, asLabel), scope)
        .thenApply(
            reply -> {
              List<Hit> hits = new ArrayList<>();
              for (Row row : reply.items()) {
                for (int i = 0; i < phrases.size(); i++) {
                  add(phrases.get(i), i, row, asLabel ? null : row.predicate(), scope, hits);
                }
              }
              return new Reply<>(hits, reply.shortfall());
            });
  }

  /** The phrase as typed and as names are usually written, under each likely tag. */
  private List<Term> literals(Phrase phrase) {
    String typed = phrase.typed().strip().replaceAll("[\\s\\p{Cc}]+", " ");
    Matcher initials = INITIAL.matcher(typed.toLowerCase(Locale.ROOT));
    Set<String> texts = new LinkedHashSet<>(List.of(typed));
    texts.add(initials.replaceFirst(initial -> initial.group().toUpperCase(Locale.ROOT)));
    texts.add(initials.replaceAll(initial -> initial.group().toUpperCase(Locale.ROOT)));
    // Virtuoso tells a plain string from an xsd:string.
    Set<String> tags = new LinkedHashSet<>(List.of("", "^" + Vocabulary.XSD + "string"));
    settings.languages().forEach(language -> tags.add("@" + language));
    return texts.stream()
        .<Term>flatMap(text -> tags.stream().map(tag -> new Term.Literal(text, tag)))
        .toList();
  }

  /** Adds a hit for the row's subject, if its literal really matches. */
  private void add(
      Phrase phrase,
      int index,
      Row row,
      @Nullable String predicate,
      SourceContext scope,
      List<Hit> hits) {
    String subject = row.subject();
    Term.Literal literal = row.literal();
    if (subject != null && literal != null && questions.namespaces().contains(subject)) {
      double quality = phrase.quality(literal.text());
      if (quality > 0) {
        int node = scope.numbering().number(subject, settings.name());
        hits.add(new Hit(index, node, quality, predicate, literal.text()));
      }
    }
  }

  private static @Nullable Shortfall about(Phrase phrase, @Nullable Shortfall shortfall) {
    return shortfall == null || shortfall.kind() != Shortfall.Kind.CAPPED
        ? shortfall
        : new Shortfall(
            shortfall.kind(), shortfall.message() + " when matching \"" + phrase.typed() + "\"");
  }
}
