package dev.hyna.frontend.model;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * Picks the rows of long recordings on which a determinism of one track can depend.
 *
 * <p>Of two words, a determinism asks only whether they are equal, part, or one is a prefix of the
 * other. Say that {@code 0 1 2 3 4} and {@code 0 1 2 3 7} part after four letters. Then the first
 * letter, the fourth and the fifth are enough: {@code 0 3 4} and {@code 0 3 7} part too. The same
 * positions are kept in all words that follow the same number of actions, so common beginnings stay
 * common. Each length at which two words part also shows between two neighbours in sorted order.
 */
final class DecisiveRows {
  /** Compares the track's values in two rows, which count through all runs. */
  private final IntBinaryOperator compare;

  private final Budget budget;

  private DecisiveRows(IntBinaryOperator compare, Budget budget) {
    this.compare = compare;
    this.budget = budget;
  }

  /** The rows whose value the track must take. The first row of every segment is among them. */
  static BitSet of(List<Table.Run> runs, IntBinaryOperator compare, Budget budget) {
    DecisiveRows rows = new DecisiveRows(compare, budget);
    BitSet kept = new BitSet();
    int[] next = new int[runs.size()];
    List<Integer> open = new ArrayList<>(IntStream.range(0, runs.size()).boxed().toList());
    while (!open.isEmpty()) {
      List<IntList> words = new ArrayList<>();
      for (int run : open) {
        IntList word = new IntArrayList();
        next[run] = rows.spell(runs.get(run), next[run], word);
        words.add(word);
      }
      rows.keep(words, kept);
      open.removeIf(run -> next[run] == runs.get(run).size());
    }
    return kept;
  }

  /**
   * Adds the rows of one segment at which the track gets a new value, and returns the segment's
   * end.
   */
  private int spell(Table.Run run, int start, IntList word) {
    int row = start;
    do {
      budget.spend(1);
      int number = run.first() + row;
      if (row == start || compare.applyAsInt(number - 1, number) != 0) {
        word.add(number);
      }
    } while (run.actions().get(row++) == null && row < run.size());
    return row;
  }

  private void keep(List<IntList> words, BitSet kept) {
    words.sort(
        (one, other) -> {
          int common = commonLength(one, other);
          return common < Math.min(one.size(), other.size())
              ? compare.applyAsInt(one.getInt(common), other.getInt(common))
              : Integer.compare(one.size(), other.size());
        });
    BitSet positions = new BitSet();
    positions.set(0);
    for (int i = 1; i < words.size(); i++) {
      int common = commonLength(words.get(i - 1), words.get(i));
      positions.set(Math.max(0, common - 1), common + 1);
    }
    for (IntList word : words) {
      positions.stream()
          .takeWhile(position -> position < word.size())
          .forEach(position -> kept.set(word.getInt(position)));
    }
  }

  private int commonLength(IntList one, IntList other) {
    int length = 0;
    while (length < Math.min(one.size(), other.size())
        && compare.applyAsInt(one.getInt(length), other.getInt(length)) == 0) {
      length++;
    }
    budget.spend(length);
    return length;
  }
}
