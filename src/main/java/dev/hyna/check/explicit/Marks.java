package dev.hyna.check.explicit;

import java.util.Arrays;

/** A set of worlds that is emptied in constant time, for searches that each touch few of many. */
final class Marks {
  private final int[] stamps;
  private int current = 1;

  Marks(int worlds) {
    stamps = new int[worlds];
  }

  void clear() {
    if (++current == Integer.MAX_VALUE) {
      Arrays.fill(stamps, 0);
      current = 1;
    }
  }

  boolean has(int world) {
    return stamps[world] == current;
  }

  /** Returns whether the world is new. */
  boolean add(int world) {
    boolean fresh = stamps[world] != current;
    stamps[world] = current;
    return fresh;
  }
}
