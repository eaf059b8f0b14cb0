package dev.hyna.kripke;

import dev.hyna.work.Budget;
import java.util.Arrays;

/**
 * Numbers rows of words in the order of their first insertion. They are compared whole, never by
 * hash alone.
 */
final class RowTable {
  private static final int MAX_BUCKETS = 1 << 30;

  private final int width;
  private final Budget budget;
  private long[] rows;

  /** A row's number plus one, or 0; at most half full, with linear probing. */
  private int[] buckets = new int[64];

  private int size;

  RowTable(int width, Budget budget) {
    this.width = width;
    this.budget = budget;
    this.rows = new long[width * buckets.length / 2];
  }

  int size() {
    return size;
  }

  long bytes() {
    return (long) Long.BYTES * rows.length + (long) Integer.BYTES * buckets.length;
  }

  long word(int row, int column) {
    return rows[row * width + column];
  }

  /** The number of the row that begins at this position of the array. */
  int add(long[] words, int from) {
    int last = buckets.length - 1;
    int hash = hash(words, from);
    int bucket = hash & last;
    // The bits of a bucket that no number needs hold more of the hash, which spares most
    // comparisons.
    for (int known = buckets[bucket]; known != 0; known = buckets[bucket]) {
      if (((known ^ hash) & ~last) == 0 && holds((known & last) - 1, words, from)) {
        return (known & last) - 1;
      }
      bucket = (bucket + 1) & last;
    }
    for (int column = 0; column < width; column++) {
      rows[size * width + column] = words[from + column];
    }
    buckets[bucket] = (hash & ~last) | ++size;
    if (size == buckets.length / 2) {
      grow();
    }
    return size - 1;
  }

  private boolean holds(int row, long[] words, int from) {
    for (int column = 0; column < width; column++) {
      if (rows[row * width + column] != words[from + column]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    if (buckets.length == MAX_BUCKETS || rows.length >= MAX_BUCKETS) {
      throw budget.outOfMemory();
    }
    budget.requireMemory(3 * bytes());
    budget.spend(size);
    rows = Arrays.copyOf(rows, 2 * rows.length);
    buckets = new int[2 * buckets.length];
    int last = buckets.length - 1;
    for (int row = 0; row < size; row++) {
      int hash = hash(rows, row * width);
      int bucket = hash & last;
      while (buckets[bucket] != 0) {
        bucket = (bucket + 1) & last;
      }
      buckets[bucket] = (hash & ~last) | (row + 1);
    }
  }

  private int hash(long[] words, int from) {
    long hash = 0;
    for (int column = 0; column < width; column++) {
      hash = (hash ^ words[from + column]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32);
  }
}
