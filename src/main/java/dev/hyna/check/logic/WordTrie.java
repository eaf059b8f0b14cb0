package dev.hyna.check.logic;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * Words as the nodes of a trie: equal words are equal numbers. They also serve as queues that are
 * cheap to keep.
 */
final class WordTrie {
  static final int EMPTY = 0;
  static final int UNKNOWN = -1;

  private final Budget budget;
  private final Long2IntOpenHashMap children = new Long2IntOpenHashMap();
  private final IntArrayList parents = IntArrayList.of(EMPTY);
  private final IntArrayList firsts = IntArrayList.of(Slice.NO_LETTER);
  private final IntArrayList lasts = IntArrayList.of(Slice.NO_LETTER);
  private final IntArrayList lengths = IntArrayList.of(0);
  private final IntArrayList rests = IntArrayList.of(UNKNOWN);

  /** Myers' skew-binary pointers, which reach any prefix in logarithmically many jumps. */
  private final IntArrayList jumps = IntArrayList.of(EMPTY);

  WordTrie(Budget budget) {
    this.budget = budget;
  }

  int of(IntList letters) {
    return letters.intStream().reduce(EMPTY, this::append);
  }

  /** The longer word, or {@link #UNKNOWN} if it was never made. */
  int find(int word, int letter) {
    return children.getOrDefault(key(word, letter), UNKNOWN);
  }

  /** With {@link Slice#NO_LETTER}, the word itself. */
  int append(int word, int letter) {
    int known = letter == Slice.NO_LETTER ? word : find(word, letter);
    if (known != UNKNOWN) {
      return known;
    }
    budget.spend(4);
    budget.requireMemory(128L * parents.size());
    int jump = jumps.getInt(word);
    boolean even = length(word) - length(jump) == length(jump) - length(jumps.getInt(jump));
    children.put(key(word, letter), parents.size());
    jumps.add(even ? jumps.getInt(jump) : word);
    firsts.add(word == EMPTY ? letter : first(word));
    lengths.add(length(word) + 1);
    rests.add(word == EMPTY ? EMPTY : UNKNOWN);
    lasts.add(letter);
    parents.add(word);
    return parents.size() - 1;
  }

  int length(int word) {
    return lengths.getInt(word);
  }

  int first(int word) {
    return firsts.getInt(word);
  }

  int last(int word) {
    return lasts.getInt(word);
  }

  int withoutLast(int word) {
    return parents.getInt(word);
  }

  /** The word must have a letter. */
  int withoutFirst(int word) {
    if (rests.getInt(word) == UNKNOWN) {
      IntArrayList pending = new IntArrayList();
      for (int prefix = word; rests.getInt(prefix) == UNKNOWN; prefix = withoutLast(prefix)) {
        pending.add(prefix);
      }
      while (!pending.isEmpty()) {
        int prefix = pending.popInt();
        rests.set(prefix, append(rests.getInt(withoutLast(prefix)), last(prefix)));
      }
    }
    return rests.getInt(word);
  }

  boolean isPrefix(int shorter, int longer) {
    int prefix = longer;
    while (length(prefix) > length(shorter)) {
      prefix =
          length(jumps.getInt(prefix)) >= length(shorter)
              ? jumps.getInt(prefix)
              : withoutLast(prefix);
    }
    return prefix == shorter;
  }

  private static long key(int word, int letter) {
    return ((long) word << 32) | letter;
  }
}
