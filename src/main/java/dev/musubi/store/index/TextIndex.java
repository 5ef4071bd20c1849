package dev.musubi.store.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.musubi.store.dictionary.FrontCodedDictionary;
import dev.musubi.store.dictionary.FrontCoder;
import dev.musubi.store.dictionary.SkipMethod;
import dev.musubi.store.file.RecordSorter;
import dev.musubi.store.file.Scratch;
import dev.musubi.store.file.Sections;
import dev.musubi.text.FoldedLabel;
import dev.musubi.text.Folding;
import dev.musubi.text.NearWords;
import dev.musubi.text.Phrase;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.ObjLongConsumer;

/** Finds the ids whose text matches a phrase. */
public final class TextIndex {
  /** Takes one match. An id comes once for each of its texts that matches. */
  @FunctionalInterface
  public interface Hits {
    void accept(int id, double quality);
  }

  /** Completing must keep up with typing, so it judges no more texts than this. */
  private static final int MOST_COMPLETED = 3_000;

  private static final int BLOCK = 16;

  /** Judging a text costs about as much as reading so many bytes of postings. */
  private static final long BYTES_A_TEXT = 64;

  // word --usedIn--> folded text --owners--> id
  //
  // Whole words are looked up. Anything else is found by the skip method over the texts.
  private final FrontCodedDictionary words;
  private final Postings usedIn;
  private final FrontCodedDictionary texts;
  private final Postings owners;

  public TextIndex(Sections sections) {
    words = new FrontCodedDictionary(sections.under("words"));
    usedIn = new Postings(sections.under("usedIn"));
    texts = new FrontCodedDictionary(sections.under("texts"));
    owners = new Postings(sections.under("owners"));
  }

  /** How many different folded texts there are. */
  public int size() {
    return texts.size();
  }

  /**
   * Reports the ids whose text matches.
   *
   * @param tick is run at each step, and may throw to stop the search
   */
  public void search(Phrase phrase, Runnable tick, Hits hits) {
    if (phrase.isEmpty()) {
      return;
    }
    if (phrase.words().isEmpty()) {
      SkipMethod.exactly(phrase.fragments().get(0))
          .search(texts, tick, new TextMatcher(phrase, false, tick, hits));
      return;
    }
    int[] ranks = ranksOf(phrase.words());
    if (ranks.length == 0) {
      return;
    }
    if (ranks.length == 1) {
      usedIn.forEach(ranks[0], new TextMatcher(phrase, true, tick, hits));
      return;
    }
    IntArrayList found = usedIn.get(ranks[0]);
    int checked = 1;
    for (;
        checked < ranks.length && usedIn.weight(ranks[checked]) < BYTES_A_TEXT * found.size();
        checked++) {
      usedIn.retain(ranks[checked], found);
    }
    found.forEach(new TextMatcher(phrase, checked == ranks.length, tick, hits));
  }

  /** The ranks of some words, the least used first; or none, unless the index has them all. */
  private int[] ranksOf(List<String> wanted) {
    int[] ranks = new int[wanted.size()];
    for (int i = 0; i < ranks.length; i++) {
      ranks[i] = words.find(wanted.get(i).getBytes(UTF_8));
      if (ranks[i] < 0) {
        return new int[0];
      }
    }
    IntArrays.quickSort(ranks, (a, b) -> Long.compare(usedIn.weight(a), usedIn.weight(b)));
    return ranks;
  }

  /** Takes texts in rising order, and reports the owners of those that a phrase matches. */
  private final class TextMatcher implements IntConsumer {
    private final FrontCodedDictionary.Reader reader = texts.reader();
    private final Phrase phrase;
    private final boolean holdWords;
    private final Runnable tick;
    private final IntConsumer report;
    private double quality;

    /** Where the texts are known to {@code holdWords}, most are judged by their length alone. */
    TextMatcher(Phrase phrase, boolean holdWords, Runnable tick, Hits hits) {
      this.phrase = phrase;
      this.holdWords = holdWords;
      this.tick = tick;
      report = id -> hits.accept(id, quality);
    }

    @Override
    public void accept(int text) {
      tick.run();
      reader.moveTo(text);
      quality =
          holdWords
              ? phrase.qualityByLength(FoldedLabel.plainLength(reader.bytes(), reader.length()))
              : -1;
      if (quality < 0) {
        quality = phrase.quality(FoldedLabel.fromStored(reader.text()));
      }
      if (quality > 0) {
        owners.forEach(text, report);
      }
    }
  }

  /** Reports the ids with a text that is all of a phrase, with or without a closing qualifier. */
  public void searchWhole(Phrase phrase, Runnable tick, Hits hits) {
    if (!phrase.isEmpty()) {
      reportWhole(phrase, texts.firstFrom(phrase.folded()), endOfWhole(phrase), tick, hits);
    }
  }

  /** Of the texts that begin with a phrase, those that go on with a mark or a space come first. */
  private int endOfWhole(Phrase phrase) {
    return texts.firstFrom(phrase.folded() + "!");
  }

  private void reportWhole(Phrase phrase, int first, int end, Runnable tick, Hits hits) {
    FrontCodedDictionary.Reader reader = texts.reader();
    for (int text = first; text < end; text++) {
      tick.run();
      reader.moveTo(text);
      if ((text == first || FoldedLabel.hasQualifier(reader.bytes(), reader.length()))
          && FoldedLabel.fromStored(reader.text()).isExactly(phrase.folded())) {
        owners.forEach(text, id -> hits.accept(id, 1));
      }
    }
  }

  /**
   * Reports the texts that a phrase is the beginning of, with quality 1 for the phrase itself and a
   * half for any other. A later word may begin with it too, unless a great many words do.
   *
   * @param wanted is asked about each block of texts; in the others only the phrase itself counts
   */
  public void complete(Phrase phrase, IntPredicate wanted, Hits hits) {
    if (phrase.isEmpty()) {
      return;
    }
    int first = texts.firstFrom(phrase.folded());
    reportWhole(
        phrase, first, Math.min(endOfWhole(phrase), first + MOST_COMPLETED), () -> {}, hits);
    IntConsumer begun = id -> hits.accept(id, 0.5);
    int end = texts.endOfPrefix(phrase.folded());
    for (int block = first / BLOCK; (long) block * BLOCK < end; block++) {
      if (wanted.test(block)) {
        owners.forEach(Math.max(first, block * BLOCK), Math.min(end, (block + 1) * BLOCK), begun);
      }
    }
    if (phrase.fragments().isEmpty()) {
      completingWords(phrase.words())
          .forEach(
              (int text) -> {
                if (wanted.test(text / BLOCK)) {
                  owners.forEach(text, begun);
                }
              });
    }
  }

  /** How many blocks the texts make. A block is a few texts that follow one another. */
  public int blocks() {
    return (size() + BLOCK - 1) / BLOCK;
  }

  /** Reports the ids that have the texts of a block. */
  public void forEachOwner(int block, IntConsumer ids) {
    owners.forEach(block * BLOCK, (block + 1) * BLOCK, ids);
  }

  /**
   * The texts with all of some words, the last of which may go on; none if finding them would take
   * too long.
   */
  private IntArrayList completingWords(List<String> typed) {
    String last = typed.get(typed.size() - 1);
    int from = words.firstFrom(last);
    int to = words.endOfPrefix(last);
    IntArrayList found = new IntArrayList();
    if (usedIn.weight(from, to) > 10L * MOST_COMPLETED) {
      return found;
    }
    if (typed.size() == 1) {
      usedIn.forEach(from, to, found::add);
      return found;
    }
    int[] ranks = ranksOf(typed.subList(0, typed.size() - 1));
    if (ranks.length > 0) {
      IntArrayList earlier = usedIn.get(ranks[0]);
      for (int i = 1; i < ranks.length; i++) {
        usedIn.retain(ranks[i], earlier);
      }
      usedIn.forEach(
          from,
          to,
          text -> {
            if (Arrays.binarySearch(earlier.elements(), 0, earlier.size(), text) >= 0) {
              found.add(text);
            }
          });
    }
    return found;
  }

  /** Reports each indexed word within a few edits of a folded word, and how much it is used. */
  public void similarWords(String word, Runnable tick, ObjLongConsumer<String> similar) {
    NearWords near = new NearWords(word);
    FrontCodedDictionary.Reader reader = words.reader();
    for (int rank = 0; rank < words.size(); rank++) {
      tick.run();
      reader.moveTo(rank);
      if (near.allows(reader.bytes(), reader.length()) && near.edits(reader.text()) >= 0) {
        similar.accept(reader.text(), usedIn.weight(rank));
      }
    }
  }

  /**
   * Reads every word, text and list.
   *
   * @throws RuntimeException if one cannot be read, or holds an id that is not below {@code ids}
   */
  public void readAll(int ids) {
    readAll(words, usedIn, texts.size());
    readAll(texts, owners, ids);
  }

  private static void readAll(FrontCodedDictionary keys, Postings lists, int values) {
    FrontCodedDictionary.Reader reader = keys.reader();
    for (int key = 0; key < keys.size(); key++) {
      Objects.checkIndex(keys.find(reader.moveTo(key).text().getBytes(UTF_8)) - key, 1);
      lists.forEach(key, value -> Objects.checkIndex(value, values));
    }
  }

  /** Takes texts and their ids in any order, in bounded memory. */
  public static final class Writer {
    private final Scratch scratch;
    private final RecordSorter byText;
    private final RecordSorter byWord;

    public Writer(Scratch scratch, long memory) {
      this.scratch = scratch;
      // The second fills only as the first is drained.
      byText = new RecordSorter(scratch, memory);
      byWord = new RecordSorter(scratch, memory);
    }

    public void add(FoldedLabel text, int id) {
      if (!text.text().isEmpty()) {
        byText.add(text.stored().getBytes(UTF_8), id);
      }
    }

    public void finish(Sections into) {
      invert(byText, into.under("texts"), into.under("owners"));
      FrontCodedDictionary texts = new FrontCodedDictionary(into.under("texts"));
      FrontCodedDictionary.Reader reader = texts.reader();
      for (int text = 0; text < texts.size(); text++) {
        for (String word : Folding.spacedWords(reader.moveTo(text).text())) {
          byWord.add(word.getBytes(UTF_8), text);
        }
      }
      invert(byWord, into.under("words"), into.under("usedIn"));
    }

    private void invert(RecordSorter records, Sections keysInto, Sections postingsInto) {
      FrontCoder keys = new FrontCoder(scratch);
      Postings.Writer postings = new Postings.Writer(scratch);
      records.drainKeyed(
          (key, length, newKey, value) ->
              postings.add(newKey ? keys.add(key, length) : keys.size() - 1, value));
      keys.finish(keysInto);
      postings.finish(postingsInto);
    }
  }
}
