package dev.musubi.question;

import static java.util.stream.Collectors.joining;

import dev.musubi.model.Declined;
import dev.musubi.model.Warning;
import dev.musubi.question.annotate.Operator;
import dev.musubi.question.annotate.Sentence;
import dev.musubi.question.annotate.Span;
import dev.musubi.question.build.Flaw;
import dev.musubi.question.build.Parse;
import dev.musubi.search.Hints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says why a question has no result, what the things that it names do have, and what to ask
 * instead.
 */
final class Refusal {
  private static final String INCOMPLETE = "incomplete";

  private static final Map<String, String> BEYOND =
      Map.of(
          "negation", "Musubi cannot negate",
          "alternative", "Musubi cannot follow alternatives",
          "grouping", "Musubi cannot group, or give several figures at once",
          "arithmetic", "Musubi cannot do arithmetic",
          "comparison",
              "Musubi can compare only with a number or a date, and rank only by one value");

  private final Inquiry inquiry;
  private final Sentence sentence;
  private final Ballot ballot;
  private final @Nullable Contender best;

  Refusal(Inquiry inquiry, Ballot ballot) {
    this.inquiry = inquiry;
    this.ballot = ballot;
    sentence = inquiry.sentence;
    best = ballot.outcomes.isEmpty() ? null : ballot.outcomes.get(0).best();
  }

  /** Sentences about the names that the best reading takes in another spelling; perhaps none. */
  String respelled() {
    return inquiry.unknown.all().stream()
        .filter(this::isRespelled)
        .map(name -> Hints.readAs(name.keyword().text(), name.keyword().suggestions().get(0)))
        .collect(joining(" "));
  }

  private boolean isRespelled(UnknownNames.Unknown name) {
    return best != null
        && !name.keyword().suggestions().isEmpty()
        && best.parse().uses().stream()
            .anyMatch(use -> use instanceof Parse.Given && use.tokens() == name.tokens());
  }

  Declined write() {
    List<Warning> warnings = inquiry.context.warnings();
    if (!warnings.isEmpty()) {
      String message =
          "Musubi cannot tell, since the search was incomplete: " + warnings.get(0).message() + ".";
      return new Declined(INCOMPLETE, List.of(), message, List.of());
    }
    List<Flaw> flaws = best == null ? flawsWithoutReading() : best.flaws();
    Flaw beyond =
        Stream.concat(
                flaws.stream(),
                ballot.contenders.stream().limit(1).flatMap(first -> first.flaws().stream()))
            .filter(Flaw::isBeyond)
            .findFirst()
            .orElse(null);
    long unexplained =
        flaws.stream()
            .filter(flaw -> flaw.reason().equals(Flaw.UNKNOWN_WORD))
            .mapToLong(Flaw::tokens)
            .reduce(0, (a, b) -> a | b);
    List<String> sentences = new ArrayList<>();
    for (UnknownNames.Unknown name : inquiry.unknown.all()) {
      unexplained |= isRespelled(name) ? 0 : name.tokens();
    }
    long cause = beyond != null ? beyond.tokens() : unexplained;
    if (beyond != null) {
      sentences.add(BEYOND.get(beyond.reason()) + ", which " + quoted(cause) + " asks for.");
    } else if (unexplained != 0) {
      sentences.addAll(unexplained(unexplained));
    } else {
      sentences.add(doubt());
    }
    List<String> lines = new ArrayList<>();
    inquiry.context.wrapUp(
        () -> {
          Alternatives others = new Alternatives(inquiry, best);
          sentences.addAll(beyond == null ? others.relations() : List.of());
          lines.addAll(others.lines());
        });
    String reason =
        beyond != null ? beyond.reason() : unexplained != 0 ? Flaw.UNKNOWN_WORD : Flaw.UNCERTAIN;
    return new Declined(
        reason, sentence.texts(cause), String.join(" ", sentences), List.copyOf(lines));
  }

  private List<Flaw> flawsWithoutReading() {
    List<Flaw> flaws = new ArrayList<>();
    long known = sentence.filler;
    for (Span span : inquiry.annotations().spans()) {
      known |= span.tokens();
      if (span instanceof Operator operator && operator.kind().isBeyond()) {
        flaws.add(Flaw.beyond(operator.kind(), operator.tokens()));
      }
    }
    flaws.add(Flaw.unexplained(sentence.required & ~known));
    return flaws;
  }

  private List<String> unexplained(long tokens) {
    List<String> sentences = new ArrayList<>();
    long words = tokens;
    for (UnknownNames.Unknown name : inquiry.unknown.all()) {
      if (!isRespelled(name)) {
        sentences.add(Hints.nothingMatches(name.keyword().text(), name.keyword().suggestions()));
        words &= ~name.tokens();
      }
    }
    if (words != 0) {
      sentences.add("Musubi cannot tell what " + quoted(words) + " stands for in this data.");
    }
    return sentences;
  }

  private String doubt() {
    if (best == null) {
      return "Musubi cannot tell what the line asks for.";
    }
    String rivals =
        ballot.outcomes.stream()
            .limit(2)
            .filter(outcome -> outcome.share() > ballot.outcomes.get(0).share() / 4)
            .map(outcome -> new ResultWriter(inquiry, outcome.best()).meaning())
            .distinct()
            .collect(joining(", or "));
    return "Musubi is not certain enough that the line asks for " + rivals + ".";
  }

  private String quoted(long tokens) {
    return sentence.texts(tokens).stream().map(Hints::quoted).collect(joining(" and "));
  }
}
