package dev.hyna.check.symbolic;

import dev.hyna.work.Progress;
import java.util.BitSet;

/**
 * Keeps the progress line moving while worlds are explored. Counting is slow, so it is done ever
 * more seldom.
 */
final class Census {
  private static final long FIRST_COUNT = 4_000_000;

  private final Space space;
  private final Progress progress;
  private long nextCount = FIRST_COUNT;

  Census(Space space, Progress progress) {
    this.space = space;
    this.progress = progress;
  }

  /** Some worlds that agree on all bits above the level have been found. */
  void found(int worlds, int top) {
    if (space.bdd.work() >= nextCount) {
      BitSet levels = (BitSet) space.encoding.worldLevels.clone();
      levels.clear(0, top);
      progress.setWorlds(
          Math.max(progress.worlds(), space.bdd.count(worlds, levels).doubleValue()));
      nextCount = space.bdd.work() * 3 / 2;
    }
  }
}
