package dev.musubi.cli;

import dev.musubi.config.Values;
import dev.musubi.http.Server;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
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
    CompletableFuture<Server> started = new CompletableFuture<>();
    // The handler comes first, since a hangup would end the process while it is indexing.
    boolean hearsHangups =
        Hangups.handle(
            () -> {
              var unused = started.thenCompose(Server::reload);
            });
    Server server = Server.start(data.setup(console), host, chosenPort, console::note);
    started.complete(server);
    Runtime.getRuntime().addShutdownHook(new Thread(server::close, "musubi-stop"));
    if (!hearsHangups) {
      console.note(
          "SIGHUP does not reach this process. To reload, POST to " + server.url() + "/reload.");
    }
    console.note("Musubi is at " + server.url());
    new CountDownLatch(1).await();
    return ExitCode.DONE;
  }
}
