package dev.hyna.check.symbolic;

import dev.hyna.work.Progress;
import java.math.BigInteger;
import java.util.BitSet;

/**
 * Keeps the progress line moving while worlds are explored. Counting is slow, so it is done ever
 * more seldom.
 */
final class WorldCounter {
  private static final long FIRST_COUNT = 4_000_000;

  private final StateSpace space;
  private final Progress progress;
  private long nextCount = FIRST_COUNT;

  WorldCounter(StateSpace space, Progress progress) {
    this.space = space;
    this.progress = progress;
  }

  static void report(Progress progress, BigInteger worlds) {
    progress.setWorlds(
        Math.max(progress.worlds(), Math.min(worlds.doubleValue(), Double.MAX_VALUE)));
  }

  /** Some worlds that agree on all bits above the level have been found. */
  void found(int worlds, int top) {
    if (space.bdd.work() >= nextCount) {
      BitSet levels = (BitSet) space.encoding.worldLevels.clone();
      levels.clear(0, top);
      report(progress, space.bdd.count(worlds, levels));
      nextCount = space.bdd.work() * 3 / 2;
    }
  }
}
