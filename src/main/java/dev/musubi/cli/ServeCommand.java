package dev.musubi.cli;

import dev.musubi.config.Values;
import dev.musubi.http.Server;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Setup;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Serve the search page and the HTTP API.",
    footer = "  musubi serve --port 8080")
final class ServeCommand implements Callable<Integer> {
  private final Console console;

  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address to listen on. Default: 127.0.0.1.")
  private String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port, or 0 for any free one. Default: 8080.")
  private String port = "8080";

  @Mixin private DataOptions data;

  ServeCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    int chosenPort = Values.integer("port", port, 0, 0xFFFF);
    Server server = Server.start(setup(), host, chosenPort, console::note);
    Runtime.getRuntime().addShutdownHook(new Thread(server::close, "musubi-stop"));
    Hangups.handle(() -> reload(server));
    console.note("Musubi is at " + server.url());
    new CountDownLatch(1).await();
    return ExitCode.DONE;
  }

  private Setup setup() {
    return data.setup(console);
  }

  private synchronized void reload(Server server) {
    try {
      server.replace(setup());
      console.note("Reloaded the configuration.");
    } catch (BadInputException e) {
      console.note("Still running the old configuration: " + e.getMessage());
    }
  }
}
