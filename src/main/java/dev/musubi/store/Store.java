package dev.musubi.store;

import dev.musubi.model.BadInputException;
import dev.musubi.model.SourceInfo;
import dev.musubi.rdf.FileFaults;
import dev.musubi.rdf.Prefix;
import dev.musubi.store.file.SectionFile;
import dev.musubi.store.file.Sections;
import dev.musubi.store.index.TextIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * An open {@code .kfrost} file. It is mapped, immutable and safe to share between threads; the
 * mapping goes when the store is no longer reachable.
 */
public final class Store {
  public static final SectionFile FORMAT = new SectionFile("KFROST\r\n", 2);
  public static final String LABELS = "labels";
  public static final String VALUES = "values";
  public static final String VOCABULARY = "vocabulary";
  public static final String NAMING = "naming";
  public static final String SKIPPED = "skipped";

  private final Path file;
  private final Sections sections;
  private final List<Prefix> prefixes;
  private final Triples triples;
  private final TextIndex labels;
  private final TextIndex values;
  private final TextIndex vocabulary;
  private final Naming naming;

  private Store(Path file, Sections sections) {
    this.file = file;
    this.sections = sections;
    prefixes = PrefixSection.read(sections);
    triples = Triples.of(sections);
    labels = new TextIndex(sections.under(LABELS));
    values = new TextIndex(sections.under(VALUES));
    vocabulary = new TextIndex(sections.under(VOCABULARY));
    naming = Naming.read(sections.get(NAMING).cursor(0));
  }

  /**
   * Opens a store.
   *
   * @throws BadInputException if the file is unreadable, no store, newer, truncated or damaged
   */
  public static Store open(Path file) {
    try {
      return new Store(file, FORMAT.open(file));
    } catch (IOException e) {
      throw FileFaults.cannot("read", file, e);
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new BadInputException(
          file + " is damaged: its parts do not fit; index the data again", e);
    }
  }

  /** Whether a file is meant as a store, by its first bytes or else by its name. */
  public static boolean isStore(Path file) {
    try {
      // A pipe must not be read here, or its first bytes would be lost.
      return file.toString().toLowerCase(Locale.ROOT).endsWith(".kfrost")
          || (Files.isRegularFile(file) && FORMAT.recognises(file));
    } catch (IOException e) {
      throw FileFaults.cannot("read", file, e);
    }
  }

  public Path file() {
    return file;
  }

  public Triples triples() {
    return triples;
  }

  /** From labels to the nodes that have them. */
  public TextIndex labels() {
    return labels;
  }

  /** From the text of short literals, other than labels, to their ids. */
  public TextIndex values() {
    return values;
  }

  /** From the labels and split local names of predicates and classes to their ids. */
  public TextIndex vocabulary() {
    return vocabulary;
  }

  public Naming naming() {
    return naming;
  }

  /** The ranks of the label predicates that occur, the one best for display first. */
  public int[] labelRanks() {
    return naming.labels().stream()
        .flatMapToInt(label -> triples.ranks(List.of(label)).stream())
        .toArray();
  }

  /** How many bad lines were left out when the store was built. */
  public long skippedLines() {
    return sections.get(SKIPPED).cursor(0).readVarlong();
  }

  /** The prefixes that the files declared, in the order first met. */
  public List<Prefix> prefixes() {
    return prefixes;
  }

  /** What was made of the tables among the files. */
  public List<SourceInfo.Table> tables() {
    return TableSection.read(sections);
  }

  /** Text that differs between stores that differ. */
  public String fingerprint() {
    return SectionFile.fingerprint(sections);
  }

  /** The parts of the file, for measuring. */
  public Sections sections() {
    return sections;
  }
}
