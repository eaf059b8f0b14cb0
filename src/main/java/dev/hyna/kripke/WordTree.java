package dev.hyna.kripke;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Numbers long arrays of words that differ little from each other, by tree compression. The array
 * is cut into pages, each page is stored once, and the array of their numbers is treated in the
 * same way, until it is short. To change one word costs one page on each level.
 */
final class WordTree {
  private static final int PAGE = 8;

  /** The array that is being changed. */
  private final long[] words;

  private final RowTable table;

  /** Holds the number of each page; null where the array is short enough to be stored whole. */
  private final @Nullable WordTree above;

  private final IntArrayList stalePages = new IntArrayList();

  WordTree(int length, Budget budget) {
    int pages = (length + PAGE - 1) / PAGE;
    this.words = new long[pages == 1 ? length : pages * PAGE];
    this.table = new RowTable(Math.min(length, PAGE), budget);
    this.above = pages == 1 ? null : new WordTree(pages, budget);
    if (above != null) {
      // The level above starts with zeros, which must mean the page of zeros.
      table.add(words, 0);
    }
  }

  int size() {
    return above == null ? table.size() : above.size();
  }

  long bytes() {
    return table.bytes() + (above == null ? 0 : above.bytes());
  }

  int levels() {
    return above == null ? 1 : 1 + above.levels();
  }

  long get(int index) {
    return words[index];
  }

  void set(int index, long word) {
    words[index] = word;
    if (above != null && (stalePages.isEmpty() || stalePages.topInt() != index / PAGE)) {
      stalePages.add(index / PAGE);
    }
  }

  /** The number of the array as it stands. */
  int add() {
    return above == null ? table.add(words, 0) : storePages(above).add();
  }

  /** A word of an array that was added. */
  long word(int number, int index) {
    return above == null
        ? table.word(number, index)
        : table.word((int) above.word(number, index / PAGE), index % PAGE);
  }

  /** Goes back to an array that was added, and names each word that this changes. */
  void load(int number, IntConsumer changed) {
    if (above == null) {
      copy(number, 0, words.length, changed);
    } else {
      WordTree numbers = storePages(above);
      numbers.load(number, page -> copy((int) numbers.get(page), page * PAGE, PAGE, changed));
    }
  }

  private void copy(int row, int from, int length, IntConsumer changed) {
    for (int column = 0; column < length; column++) {
      long word = table.word(row, column);
      if (words[from + column] != word) {
        words[from + column] = word;
        changed.accept(from + column);
      }
    }
  }

  private WordTree storePages(WordTree numbers) {
    while (!stalePages.isEmpty()) {
      int page = stalePages.popInt();
      numbers.set(page, table.add(words, page * PAGE));
    }
    return numbers;
  }
}
