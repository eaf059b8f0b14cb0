package dev.hyna.check.logic;

import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * What became of a closed claim on one slice. With neither a refutation nor drifting tracks, it
 * holds.
 *
 * @param drifting where it is undecided, two tracks whose lag has no bound
 */
record Decision(@Nullable Refutation refutation, IntList drifting) {
  static final Decision HOLDS = new Decision(null, IntList.of());

  static Decision fails(Refutation refutation) {
    return new Decision(refutation, IntList.of());
  }

  static Decision undecided(IntList drifting) {
    return new Decision(null, drifting);
  }

  boolean isUndecided() {
    return !drifting.isEmpty();
  }

  boolean holds() {
    return refutation == null && !isUndecided();
  }
}
