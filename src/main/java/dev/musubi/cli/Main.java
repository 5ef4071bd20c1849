package dev.musubi.cli;

import dev.musubi.config.Network;
import dev.musubi.model.BadInputException;
import dev.musubi.model.BusyException;
import dev.musubi.text.Closest;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code musubi} command. */
@Command(
    name = "musubi",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    versionProvider = Main.Version.class,
    description = "Shows how keywords connect across RDF knowledge bases.",
    footerHeading = "%nExample:%n",
    footer = "  musubi ask who directed alien")
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(Console.standard(), arguments));
  }

  /** Runs a command, and returns its exit code. */
  static int run(Console console, String... arguments) {
    CommandLine root = new CommandLine(new Main());
    // Reading a command's options takes some 10 ms, so the others are left out when one is named.
    Map<String, Supplier<Object>> commands = commands(console);
    Supplier<Object> only = arguments.length == 0 ? null : commands.get(arguments[0]);
    if (only != null) {
      root.addSubcommand(only.get());
    } else {
      commands.values().forEach(command -> root.addSubcommand(command.get()));
      root.addSubcommand(new CompletionCommand(console));
      root.addSubcommand(new HelpCommand(console));
    }
    root.setOut(console.out())
        .setErr(console.err())
        .setExpandAtFiles(false)
        .setTrimQuotes(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler(
            (fault, given) -> fail(console, usageFault(fault), ExitCode.BAD_INPUT))
        .setExecutionExceptionHandler((fault, command, parsed) -> report(console, fault));
    try {
      if (arguments.length == 0) {
        root.usage(console.err());
        return ExitCode.BAD_INPUT;
      }
      return root.execute(arguments);
    } catch (OutOfMemoryError e) {
      return fail(
          console, "out of memory; give Java more, as in JAVA_OPTS=-Xmx4g", ExitCode.BAD_INPUT);
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  private static Map<String, Supplier<Object>> commands(Console console) {
    Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
    commands.put("ask", () -> QueryOptions.addedTo(new AskCommand(console)));
    commands.put("search", () -> QueryOptions.addedTo(new SearchCommand(console)));
    commands.put("paths", () -> QueryOptions.addedTo(new PathsCommand(console)));
    commands.put("entity", () -> new EntityCommand(console));
    commands.put("serve", () -> new ServeCommand(console));
    commands.put("mcp", () -> new McpCommand(console));
    commands.put("sources", () -> new SourcesCommand(console));
    commands.put("eval", () -> QueryOptions.addedTo(new EvalCommand(console)));
    commands.put("sparql", () -> new SparqlCommand(console));
    commands.put("follow", () -> new FollowCommand(console));
    commands.put("validate", () -> new ValidateCommand(console));
    commands.put("link", () -> new LinkCommand(console));
    commands.put("index", () -> new IndexCommand(console));
    commands.put("export", () -> new ExportCommand(console));
    commands.put("cache", () -> new CacheCommand(console));
    return commands;
  }

  private static int report(Console console, Exception fault) {
    if (fault instanceof Console.OutputClosed closed) {
      return closed.isBrokenPipe()
          ? ExitCode.DONE
          : fail(console, String.valueOf(fault.getMessage()), ExitCode.BAD_INPUT);
    }
    if (fault instanceof BadInputException
        || fault instanceof BusyException
        || fault instanceof CancellationException) {
      return fail(console, String.valueOf(fault.getMessage()), ExitCode.BAD_INPUT);
    }
    console.note("musubi: this is a bug; please report it with what follows");
    fault.printStackTrace(console.err());
    return ExitCode.BUG;
  }

  private static String usageFault(ParameterException fault) {
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    String help = "; see \"" + command.qualifiedName() + " --help\"";
    if (!(fault instanceof UnmatchedArgumentException unmatched)
        || unmatched.getUnmatched().isEmpty()) {
      return fault.getMessage() + help;
    }
    String given = unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
    List<String> known = new ArrayList<>(command.subcommands().keySet());
    known.addAll(command.optionsMap().keySet());
    String kind =
        given.startsWith("-")
            ? "unknown option"
            : command.parent() == null ? "unknown command" : "unexpected";
    return kind
        + " \""
        + given
        + "\""
        + Closest.among(given, known).map(name -> "; did you mean \"" + name + "\"?").orElse(help);
  }

  private static int fail(Console console, String message, int code) {
    console.fail(message);
    return code;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"musubi " + Network.version()};
    }
  }
}
