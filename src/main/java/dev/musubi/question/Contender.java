package dev.musubi.question;

import dev.musubi.question.build.Flaw;
import dev.musubi.question.build.Parse;
import dev.musubi.question.run.Table;
import dev.musubi.question.score.Tally;
import java.util.List;

/**
 * A reading that has been run.
 *
 * @param tally its features, with those of what it gave
 * @param flaws all reasons why it cannot be a result
 */
record Contender(Parse parse, Table table, Tally tally, List<Flaw> flaws) {}
