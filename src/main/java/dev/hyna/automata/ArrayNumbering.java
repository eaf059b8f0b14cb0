package dev.hyna.automata;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** Gives arrays of ints consecutive numbers from 0, the same number to equal arrays. */
public final class ArrayNumbering {
  /** A search keeps several tables of about this one's size, and each doubles as it grows. */
  private static final int BYTES_PER_ITEM = 6 * Integer.BYTES;

  private final Budget budget;
  private final IntArrayList items = new IntArrayList();
  private final IntArrayList starts = IntArrayList.of(0);

  /** Open addressing. An entry is a hash, which saves most comparisons, above a number plus 1. */
  private long[] table = new long[16];

  public ArrayNumbering(Budget budget) {
    this.budget = budget;
  }

  public int size() {
    return starts.size() - 1;
  }

  /** The number of this array; a new one gets {@link #size}. The array is not kept. */
  public int number(int... array) {
    budget.spend(2 + array.length / 4);
    int hash = hash(array);
    int slot = hash & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      int known = (int) table[slot] - 1;
      if ((int) (table[slot] >> 32) == hash
          && Arrays.equals(
              items.elements(),
              starts.getInt(known),
              starts.getInt(known + 1),
              array,
              0,
              array.length)) {
        return known;
      }
    }
    budget.requireMemory(
        (long) BYTES_PER_ITEM * ((long) items.size() + array.length + table.length));
    items.addElements(items.size(), array);
    starts.add(items.size());
    table[slot] = ((long) hash << 32) + size();
    if (2 * size() > table.length) {
      grow();
    }
    return size() - 1;
  }

  public int[] get(int number) {
    return Arrays.copyOfRange(items.elements(), starts.getInt(number), starts.getInt(number + 1));
  }

  public int get(int number, int position) {
    return items.getInt(starts.getInt(number) + position);
  }

  /** The numbers in ascending order, each once: the form in which a set is numbered. */
  public static int[] asSet(IntList numbers) {
    int[] sorted = numbers.toIntArray();
    Arrays.sort(sorted);
    int size = 0;
    for (int number : sorted) {
      if (size == 0 || sorted[size - 1] != number) {
        sorted[size++] = number;
      }
    }
    return Arrays.copyOf(sorted, size);
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >> 32) & (table.length - 1);
        while (table[slot] != 0) {
          slot = (slot + 1) & (table.length - 1);
        }
        table[slot] = entry;
      }
    }
  }

  private static int hash(int[] array) {
    long hash = 1;
    for (int item : array) {
      hash = (Long.rotateLeft(hash, 23) + item) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 32);
  }
}
