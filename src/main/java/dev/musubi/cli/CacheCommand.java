package dev.musubi.cli;

import dev.musubi.Musubi;
import dev.musubi.format.Json;
import dev.musubi.format.Terminal;
import dev.musubi.model.CacheEntry;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "cache",
    description = "List what is in the cache, or clear it.",
    footer = "  musubi cache --clear")
final class CacheCommand implements Callable<Integer> {
  private final Console console;

  @Option(names = "--clear", description = "Delete it all. What is needed again is made again.")
  private boolean clear;

  @Mixin private DataOptions data;
  @Mixin private PlainFormat format;

  CacheCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    boolean asJson = format.isJson();
    try (Musubi musubi = data.open(console)) {
      List<CacheEntry> entries = musubi.cache();
      if (clear) {
        musubi.clearCache();
        List<CacheEntry> left = musubi.cache();
        console.note(
            "Deleted "
                + total(entries.stream().filter(entry -> !left.contains(entry)).toList())
                + ".");
        entries = left;
      }
      console.print(
          asJson
              ? Json.pretty(Map.of("entries", entries.stream().map(CacheCommand::json).toList()))
              : text(entries));
      return ExitCode.DONE;
    }
  }

  private static Map<String, Object> json(CacheEntry entry) {
    return Json.object(
        "file",
        entry.file().toString(),
        "kind",
        entry.kind(),
        "bytes",
        entry.bytes(),
        "written",
        written(entry));
  }

  private static String text(List<CacheEntry> entries) {
    return entries.isEmpty()
        ? "The cache is empty.\n"
        : Terminal.table(
                entries.stream()
                    .map(
                        entry ->
                            List.of(
                                entry.kind(),
                                Terminal.bytes((double) entry.bytes()),
                                written(entry),
                                entry.file().toString()))
                    .toList())
            + total(entries)
            + "\n";
  }

  private static String written(CacheEntry entry) {
    return entry.written().truncatedTo(ChronoUnit.SECONDS).toString();
  }

  private static String total(List<CacheEntry> entries) {
    return Terminal.count(entries.size(), "file")
        + " of "
        + Terminal.bytes((double) entries.stream().mapToLong(CacheEntry::bytes).sum());
  }
}
