package dev.musubi.text.lexicon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.musubi.text.Folding;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.sf.extjwnl.JWNLException;
import net.sf.extjwnl.data.Exc;
import net.sf.extjwnl.data.IndexWord;
import net.sf.extjwnl.data.POS;
import net.sf.extjwnl.data.Pointer;
import net.sf.extjwnl.data.Synset;
import net.sf.extjwnl.data.Word;
import net.sf.extjwnl.dictionary.Dictionary;

/**
 * Writes the table that {@link WordNet} reads. The build runs this, so that the jar needs neither
 * WordNet's own files, which take seconds to read, nor the library that reads them.
 */
final class WordNetCompiler {
  /** In the order of {@link WordNet}'s numbers for them. */
  private static final List<POS> PARTS = List.of(POS.NOUN, POS.VERB, POS.ADJECTIVE);

  private static final int GLOSS_WORDS = 8;

  private final Dictionary dictionary = Dictionary.getDefaultResourceInstance();
  private final Language english = Language.named("en");
  private final List<Synset> synsets = new ArrayList<>();
  private final Map<String, Integer> synsetNumbers = new HashMap<>();
  private final Map<String, IntList> senses = new HashMap<>();
  private final Map<String, List<Exc>> irregular = new HashMap<>();
  private final TreeMap<String, Integer> words = new TreeMap<>();

  private WordNetCompiler() throws JWNLException {}

  /** Writes the table into a folder, unless it is there. A new layout gets a new file name. */
  public static void main(String[] arguments) throws IOException, JWNLException {
    Path file = Path.of(arguments[0], WordNet.FILE);
    if (!Files.exists(file)) {
      ByteArrayOutputStream table = new ByteArrayOutputStream();
      new WordNetCompiler().compile(new DataOutputStream(table));
      Files.write(file, table.toByteArray());
    }
  }

  private void compile(DataOutputStream out) throws IOException, JWNLException {
    for (POS part : PARTS) {
      dictionary.getSynsetIterator(part).forEachRemaining(this::addSynset);
      dictionary.getIndexWordIterator(part).forEachRemaining(this::addSenses);
      dictionary
          .getExceptionIterator(part)
          .forEachRemaining(
              form ->
                  irregular.computeIfAbsent(form.getLemma(), word -> new ArrayList<>()).add(form));
    }
    Stream.of(
            senses.keySet().stream(),
            irregular.keySet().stream(),
            synsets.stream().flatMap(this::gloss),
            synsets.stream().flatMap(WordNetCompiler::properNames))
        .flatMap(some -> some)
        .forEach(word -> words.put(word, 0));
    int[] next = {0};
    words.replaceAll((word, unused) -> next[0]++);

    List<byte[]> texts = words.keySet().stream().map(word -> word.getBytes(UTF_8)).toList();
    writeStarts(texts.stream().mapToInt(text -> text.length).toArray(), out);
    for (byte[] text : texts) {
      out.write(text);
    }
    write(words.keySet(), word -> senses.getOrDefault(word, IntList.of()).intStream(), out);
    write(words.keySet(), this::bases, out);
    write(
        synsets,
        synset -> numbers(synset.getWords().stream().map(WordNetCompiler::lowerCase)),
        out);
    write(synsets, this::pointers, out);
    write(synsets, synset -> numbers(gloss(synset)), out);
  }

  private void addSynset(Synset synset) {
    synsetNumbers.put(key(synset.getPOS(), synset.getOffset()), synsets.size());
    synsets.add(synset);
  }

  /** WordNet lists a word's senses with the commonest first, and that order is kept. */
  private void addSenses(IndexWord entry) {
    String word = entry.getLemma();
    for (long offset : word.contains(" ") ? new long[0] : entry.getSynsetOffsets()) {
      int synset = requireNonNull(synsetNumbers.get(key(entry.getPOS(), offset)));
      boolean common =
          synsets.get(synset).getWords().stream()
              .anyMatch(member -> member.getLemma().equals(word));
      senses
          .computeIfAbsent(word, unused -> new IntArrayList())
          .add(synset << 3 | (common ? 0 : WordNet.PROPER) | PARTS.indexOf(entry.getPOS()));
    }
  }

  private IntStream bases(String word) {
    return irregular.getOrDefault(word, List.of()).stream()
        .flatMapToInt(
            form ->
                numbers(form.getExceptions().stream())
                    .map(base -> base << 2 | PARTS.indexOf(form.getPOS())));
  }

  private IntStream pointers(Synset synset) {
    IntSet found = new IntLinkedOpenHashSet();
    for (Pointer pointer : synset.getPointers()) {
      int kind =
          switch (pointer.getType()) {
            case HYPERNYM -> WordNet.HYPERNYM;
            case DERIVATION, ATTRIBUTE, PARTICIPLE_OF -> WordNet.DERIVED;
            case PERTAINYM -> WordNet.PERTAINYM;
            default -> -1;
          };
      Integer target = synsetNumbers.get(targetKey(pointer));
      if (kind >= 0 && target != null) {
        found.add(target << 2 | kind);
      }
    }
    return found.intStream();
  }

  private static String targetKey(Pointer pointer) {
    try {
      return key(pointer.getTargetPOS(), pointer.getTargetOffset());
    } catch (JWNLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The first content words of a common noun's definition, without its examples and asides. */
  private Stream<String> gloss(Synset synset) {
    if (!synset.getPOS().equals(POS.NOUN) || properNames(synset).findAny().isPresent()) {
      return Stream.empty();
    }
    String definition = synset.getGloss().replaceAll("\\(.*?\\)", "").replaceFirst("[;:\"].*", "");
    return Folding.spacedWords(Folding.fold(definition)).stream()
        .filter(word -> word.length() > 2 && !english.isFunctionWord(word))
        .distinct()
        .limit(GLOSS_WORDS);
  }

  /** A name's first spelling is kept even if it has several words, as "United States" has. */
  private static Stream<String> properNames(Synset synset) {
    return synset.getWords().stream()
        .limit(1)
        .filter(word -> Character.isUpperCase(word.getLemma().charAt(0)))
        .map(WordNetCompiler::lowerCase);
  }

  private IntStream numbers(Stream<String> some) {
    return some.filter(words::containsKey).mapToInt(words::get);
  }

  private static String lowerCase(Word word) {
    return word.getLemma().toLowerCase(Locale.ROOT);
  }

  private static String key(POS part, long offset) {
    return part.getKey() + offset;
  }

  private static <T> void write(
      Collection<T> keys, Function<T, IntStream> row, DataOutputStream out) throws IOException {
    List<int[]> rows = keys.stream().map(key -> row.apply(key).toArray()).toList();
    writeStarts(rows.stream().mapToInt(values -> values.length).toArray(), out);
    for (int[] values : rows) {
      for (int value : values) {
        out.writeInt(value);
      }
    }
  }

  private static void writeStarts(int[] lengths, DataOutputStream out) throws IOException {
    out.writeInt(lengths.length);
    int start = 0;
    for (int length : lengths) {
      out.writeInt(start);
      start += length;
    }
    out.writeInt(start);
  }
}
