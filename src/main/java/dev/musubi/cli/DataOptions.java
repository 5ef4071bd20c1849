package dev.musubi.cli;

import dev.musubi.Musubi;
import dev.musubi.config.Network;
import dev.musubi.model.BadInputException;
import dev.musubi.model.Setup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Says which federation a command reads. */
final class DataOptions {
  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The federation. Default: ./federation.yaml, or else the sample.")
  private @Nullable Path config;

  @Option(
      names = "--data",
      paramLabel = "FILE|URL",
      parameterConsumer = DataArguments.class,
      description =
          "A file, folder or URL as a source that needs no set-up; give it once for each, or before several files. Write sparql:URL for an endpoint whose URL does not end in /sparql.")
  private List<String> data = new ArrayList<>();

  @Option(
      names = "--contact",
      paramLabel = "ADDRESS",
      description = "Where an endpoint's operators can reach you. It is sent with each request.")
  private @Nullable String contact;

  @Option(
      names = "--link",
      description =
          "Guess which entities the sources have in common, once, and search across them.")
  private boolean link;

  @Mixin private ContextOptions contexts;

  boolean isGiven() {
    return config != null || !data.isEmpty();
  }

  /** A lazy setup, so that a slip in the other options shows before anything is indexed. */
  Setup setup(Console console) {
    Map<String, String> environment = new HashMap<>(console.environment());
    if (contact != null) {
      environment.put(Network.CONTACT, contact);
    }
    return on(console, chosen(console))
        .withEnvironment(environment)
        .withContexts(contexts.files())
        .withLink(link);
  }

  Musubi open(Console console) {
    return Musubi.open(setup(console));
  }

  static Setup on(Console console, Setup setup) {
    return setup
        .withEnvironment(console.environment())
        .withProgress(new ProgressMeter(console))
        .withLazy(true);
  }

  private Setup chosen(Console console) {
    if (config != null && !data.isEmpty()) {
      throw new BadInputException("give either --config or --data, not both");
    }
    if (!data.isEmpty()) {
      return Setup.ofData(data);
    }
    Path file = config == null ? console.folder().resolve("federation.yaml") : config;
    if (config != null || Files.exists(file)) {
      return Setup.ofConfig(file);
    }
    console.note(
        "Using the built-in sample, since there is no --config, --data or ./federation.yaml.");
    return Setup.ofSample();
  }
}
