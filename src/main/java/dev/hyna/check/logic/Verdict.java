package dev.hyna.check.logic;

import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * What became of a closed claim on one slice. With neither a refutation nor drifting tracks, it
 * holds.
 *
 * @param drifting where it is undecided, two tracks whose lag has no bound
 */
record Verdict(@Nullable Refutation refutation, IntList drifting) {
  static final Verdict HOLDS = new Verdict(null, IntList.of());

  static Verdict fails(Refutation refutation) {
    return new Verdict(refutation, IntList.of());
  }

  static Verdict undecided(IntList drifting) {
    return new Verdict(null, drifting);
  }

  boolean isUndecided() {
    return !drifting.isEmpty();
  }

  boolean holds() {
    return refutation == null && !isUndecided();
  }
}
