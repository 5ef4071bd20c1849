package dev.musubi.release;

import dev.musubi.cli.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Describes the command line as a user finds it, one fact a line: the commands and flags that the
 * help lists, and the exit code and JSON fields of each command in {@code input/commands.txt}.
 */
final class CommandLineSurvey {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  (?!musubi )([a-z][\\w-]*) ");
  private static final Pattern FLAG = Pattern.compile("(?m)^  (?:(-\\w), |    )(--[\\w-]+)(=?)");
  private static final Pattern ARGUMENT = Pattern.compile("'([^']*)'|\\S+");

  private final SortedSet<String> facts = new TreeSet<>();
  private final Path folder;

  private CommandLineSurvey(Path folder) {
    this.folder = folder;
  }

  /** Runs a release's commands in an empty folder, with the code that is on the class path. */
  static SortedSet<String> run(Release release, Path folder) throws IOException {
    CommandLineSurvey survey = new CommandLineSurvey(folder);
    survey.readHelp();
    try (StubEndpoint endpoint = new StubEndpoint()) {
      release.copyInput(folder, endpoint);
      release.lines("input/commands.txt").forEach(survey::runCommand);
    }
    return survey.facts;
  }

  private void readHelp() {
    String help = Cli.run(folder, "--help").out();
    addFlags("musubi", help);
    for (MatchResult command : COMMAND.matcher(help).results().toList()) {
      facts.add("command " + command.group(1));
      addFlags(command.group(1), Cli.run(folder, command.group(1), "--help").out());
    }
  }

  private void addFlags(String command, String help) {
    for (MatchResult flag : FLAG.matcher(help).results().toList()) {
      String name = "flag " + command + " " + flag.group(2);
      facts.add(name + (flag.group(3).isEmpty() ? "" : " VALUE"));
      if (flag.group(1) != null) {
        facts.add(name + " is also " + flag.group(1));
      }
    }
  }

  private void runCommand(String line) {
    List<String> arguments =
        ARGUMENT
            .matcher(line)
            .results()
            .map(word -> word.group(1) == null ? word.group() : word.group(1))
            .map(word -> word.replace("$DIR", folder.toString()))
            .toList();
    Cli run = Cli.run(folder, arguments.toArray());
    facts.add("exit " + run.exit() + " from " + line);
    if (line.endsWith("--format json") && !run.out().isEmpty()) {
      JsonFields.addAll("field " + arguments.get(0), run.out(), facts);
    }
  }
}
