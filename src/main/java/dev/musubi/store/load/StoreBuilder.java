package dev.musubi.store.load;

import dev.musubi.model.BadInputException;
import dev.musubi.model.Progress;
import dev.musubi.model.SourceInfo;
import dev.musubi.rdf.FileFaults;
import dev.musubi.rdf.TripleSink;
import dev.musubi.store.Naming;
import dev.musubi.store.Store;
import dev.musubi.store.TableSection;
import dev.musubi.store.Triples;
import dev.musubi.store.dictionary.Role;
import dev.musubi.store.dictionary.TermDictionary;
import dev.musubi.store.file.Output;
import dev.musubi.store.file.RecordSorter;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import dev.musubi.store.index.PredicateTable;
import dev.musubi.store.index.RelayWriter;
import dev.musubi.store.index.TextIndex;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/**
 * Builds one store, on two threads. The heap that it needs is set by {@code memory}, not by the
 * input; the rest goes through scratch files beside the target.
 */
public final class StoreBuilder {
  /** The data to be stored. */
  @FunctionalInterface
  public interface Input {
    /** Hands over every triple. */
    Outcome readInto(TripleSink sink);

    /** Where to report the stages that follow reading. */
    default Progress progress() {
      return Progress.SILENT;
    }
  }

  /**
   * What reading the input showed beside its triples.
   *
   * @param skippedLines how many bad lines were left out
   */
  public record Outcome(long skippedLines, List<SourceInfo.Table> tables) {
    public Outcome(long skippedLines) {
      this(skippedLines, List.of());
    }
  }

  private final Naming naming;
  private final long memory;
  private final Scratch scratch;
  private final ExecutorService otherThread;
  private final Sections sections = new Sections();

  private StoreBuilder(Naming naming, long memory, Scratch scratch, ExecutorService otherThread) {
    this.naming = naming;
    this.memory = memory;
    this.scratch = scratch;
    this.otherThread = otherThread;
  }

  /** A third of the heap, up to the point where more no longer helps. */
  public static long defaultMemory() {
    return Math.min(Runtime.getRuntime().maxMemory() / 3, 1L << 30);
  }

  /**
   * Writes a store. Whatever goes wrong, an older file at {@code target} stays whole.
   *
   * @param memory about how many bytes of heap to work in
   * @throws BadInputException if the input is bad or the file cannot be written
   */
  public static void build(Input input, Naming naming, long memory, Path target) {
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw new BadInputException("cannot write " + target + ": it is a folder; name a file");
    }
    ExecutorService otherThread = Executors.newSingleThreadExecutor();
    try (Scratch scratch = new Scratch(folder)) {
      Files.createDirectories(folder);
      Store.FORMAT.write(
          new StoreBuilder(naming, memory, scratch, otherThread).build(input), scratch, target);
    } catch (IOException e) {
      throw FileFaults.cannot("write", target, e);
    } catch (UncheckedIOException | CompletionException e) {
      throw unwrapped(e, target);
    } finally {
      otherThread.shutdown();
    }
  }

  private static RuntimeException unwrapped(RuntimeException wrapper, Path target) {
    for (Throwable cause = wrapper; cause != null; cause = cause.getCause()) {
      if (cause instanceof IOException fault) {
        return FileFaults.cannot("write", target, fault);
      }
      if (cause instanceof Error error) {
        throw error;
      }
    }
    return wrapper;
  }

  private Sections build(Input input) {
    Progress progress = input.progress();
    TermDictionary.Writer dictionary = new TermDictionary.Writer(scratch);
    NumberedTriples numbered = new NumberedTriples(read(input), dictionary, scratch, progress);
    both(
        () -> writeSpo(numbered, progress),
        () -> {
          writeOps(numbered);
          dictionary.finish(sections.under(Triples.TERMS));
        });
    TextIndexer texts = new TextIndexer(Triples.of(sections).withoutTripleTerms(), naming);
    both(
        () -> writeText(Store.LABELS, index -> texts.addLabels(index, progress)),
        () -> {
          writeText(Store.VALUES, texts::addValues);
          writeText(Store.VOCABULARY, texts::addVocabulary);
        });
    put(Store.NAMING, naming::write);
    return sections;
  }

  private List<Chunks.Chunk> read(Input input) {
    TripleHandoff handoff = new TripleHandoff(new Chunks(scratch, memory), otherThread);
    Outcome outcome = input.readInto(handoff);
    put(Store.SKIPPED, out -> out.writeVarint(outcome.skippedLines()));
    TableSection.write(outcome.tables(), scratch, sections);
    handoff.prefixes().write(scratch, sections);
    return handoff.finish();
  }

  private void writeSpo(NumberedTriples numbered, Progress progress) {
    RecordSorter sorter = new RecordSorter(scratch, memory / 2);
    StageProgress sorted =
        new StageProgress(progress, "Sorting triples", numbered.size(), "triples");
    numbered.forEach(
        (subject, predicate, object) -> {
          sorter.add(subject, predicate, object);
          sorted.step();
        });
    StageProgress written =
        new StageProgress(progress, "Writing triples", numbered.size(), "triples");
    RelayWriter spo = relay(numbered.start(Role.SUBJECT), numbered.commonObjects());
    PredicateTable.Writer predicates =
        new PredicateTable.Writer(scratch, numbered.predicates(), memory / 4);
    sorter.drainTriples(
        (subject, predicate, object) -> {
          spo.add(subject, predicate, object);
          predicates.add(subject, predicate);
          written.step();
        });
    written.finish();
    spo.finish(sections.under(Triples.SPO));
    predicates.finish(sections.under(Triples.PREDICATES));
  }

  private void writeOps(NumberedTriples numbered) {
    RecordSorter sorter = new RecordSorter(scratch, memory / 2);
    numbered.forEach((subject, predicate, object) -> sorter.add(object, predicate, subject));
    RelayWriter ops = relay(numbered.start(Role.SHARED), numbered.commonSubjects());
    sorter.drainTriples(ops::add);
    ops.finish(sections.under(Triples.OPS));
  }

  /** The memory for sharing runs is fixed, so that the same data always give the same file. */
  private RelayWriter relay(int firstKey, int[] common) {
    return new RelayWriter(scratch, firstKey, common, 8 << 20);
  }

  private void writeText(String name, Consumer<TextIndex.Writer> filler) {
    TextIndex.Writer index = new TextIndex.Writer(scratch, memory / 2);
    filler.accept(index);
    index.finish(sections.under(name));
  }

  private void put(String name, Consumer<Output> writer) {
    Output out = scratch.newOutput();
    writer.accept(out);
    sections.put(name, out.finish());
  }

  private void both(Runnable here, Runnable there) {
    CompletableFuture<Void> other = CompletableFuture.runAsync(there, otherThread);
    here.run();
    other.join();
  }
}
