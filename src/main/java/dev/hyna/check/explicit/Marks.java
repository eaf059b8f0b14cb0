package dev.hyna.check.explicit;

import java.util.Arrays;

/**
 * A set of worlds that is emptied by counting up a stamp, for searches that each touch few of many.
 */
final class Marks {
  private final char[] stamps;
  private char current = 1;

  Marks(int worlds) {
    stamps = new char[worlds];
  }

  void clear() {
    if (++current == Character.MAX_VALUE) {
      Arrays.fill(stamps, (char) 0);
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
