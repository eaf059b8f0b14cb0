package dev.hyna.kripke;

import dev.hyna.work.Budget;
import java.util.Arrays;

/**
 * Numbers packed worlds in the order of their first insertion. They are compared whole, never by
 * hash alone.
 */
final class WorldTable {
  private static final int MAX_BUCKETS = 1 << 30;

  private final int words;
  private final Budget budget;
  private long[] packed;

  /** A world's number plus one, or 0; at most half full, with linear probing. */
  private int[] buckets = new int[64];

  private int size;

  WorldTable(int words, Budget budget) {
    this.words = words;
    this.budget = budget;
    this.packed = new long[words * buckets.length / 2];
  }

  int size() {
    return size;
  }

  long bytes() {
    return (long) Long.BYTES * packed.length + (long) Integer.BYTES * buckets.length;
  }

  long word(int world, int word) {
    return packed[world * words + word];
  }

  void copy(int world, long[] into) {
    System.arraycopy(packed, world * words, into, 0, words);
  }

  int add(long[] world) {
    int last = buckets.length - 1;
    int bucket = hash(world, 0) & last;
    for (; buckets[bucket] != 0; bucket = (bucket + 1) & last) {
      if (holds(buckets[bucket] - 1, world)) {
        return buckets[bucket] - 1;
      }
    }
    System.arraycopy(world, 0, packed, size * words, words);
    buckets[bucket] = ++size;
    if (size == buckets.length / 2) {
      grow();
    }
    return size - 1;
  }

  boolean holds(int number, long[] world) {
    for (int word = 0; word < words; word++) {
      if (packed[number * words + word] != world[word]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    if (buckets.length == MAX_BUCKETS || packed.length >= MAX_BUCKETS) {
      throw budget.outOfMemory();
    }
    budget.requireMemory(3 * bytes());
    packed = Arrays.copyOf(packed, 2 * packed.length);
    buckets = new int[2 * buckets.length];
    int last = buckets.length - 1;
    for (int world = 0; world < size; world++) {
      budget.spend(1);
      int bucket = hash(packed, world * words) & last;
      while (buckets[bucket] != 0) {
        bucket = (bucket + 1) & last;
      }
      buckets[bucket] = world + 1;
    }
  }

  private int hash(long[] array, int from) {
    long hash = 0;
    for (int word = 0; word < words; word++) {
      hash = (hash ^ array[from + word]) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return (int) ((hash * 0x9E3779B97F4A7C15L) >>> 32);
  }
}
