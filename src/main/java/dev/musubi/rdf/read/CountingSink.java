package dev.musubi.rdf.read;

import dev.musubi.rdf.Prefix;
import dev.musubi.rdf.TripleSink;
import java.util.ArrayList;
import java.util.List;

/** Passes a file's triples on to the caller, and keeps the counts for the report. */
final class CountingSink implements TripleSink {
  private static final int PROBLEMS_KEPT = 10;

  private final TripleSink sink;
  private final List<String> problems = new ArrayList<>();
  private long triples;
  private long skipped;

  CountingSink(TripleSink sink) {
    this.sink = sink;
  }

  @Override
  public void triple(byte[] terms, int subjectEnd, int predicateEnd, int objectEnd) {
    try {
      sink.triple(terms, subjectEnd, predicateEnd, objectEnd);
    } catch (StackOverflowError e) {
      // The sink was merely the last call on a stack that a parser had filled.
      throw e;
    } catch (RuntimeException | Error e) {
      throw new CallerFailure(e);
    }
    triples++;
  }

  @Override
  public void prefix(Prefix prefix) {
    try {
      sink.prefix(prefix);
    } catch (RuntimeException e) {
      throw new CallerFailure(e);
    }
  }

  /** Reports something other than a bad line that was left out. */
  void passedOver(String problem) {
    if (problems.size() < PROBLEMS_KEPT) {
      problems.add(problem);
    }
  }

  /** Counts a line that is left out, or refuses its document when reading strictly. */
  void skip(Origin origin, MalformedText line, boolean strict) {
    if (strict) {
      throw origin.failure(line, "; mend the line, or leave out --strict");
    }
    if (skipped++ < PROBLEMS_KEPT) {
      problems.add(origin.describe(line.line(), MalformedText.UNKNOWN, line.fault()));
    }
  }

  ReadReport report() {
    return new ReadReport(triples, skipped, problems);
  }
}
