package dev.hyna.check.logic;

import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/**
 * A slice made ready for reading some of its tracks column by column.
 *
 * @param hoisted the tracks whose words now come first
 * @param drifting two tracks whose lag has no bound, or none
 */
record AlignedSlice(Slice slice, IntList tracks, BitSet hoisted, IntList drifting) {
  /**
   * Hoisting saves buffers, and is worth a slice that is this many times larger. It at most doubles
   * one for done.
   */
  private static final int GROWTH = 3;

  /** It is worth this many edges more where it may end a drift. */
  private static final int EDGES_AGAINST_DRIFT = 200_000;

  static AlignedSlice of(Slice original, IntList tracks, Budget budget) {
    BitSet hoisted = new BitSet();
    if (tracks.size() == 1) {
      return new AlignedSlice(original, tracks, hoisted, IntList.of());
    }
    Cycles cycles = original.cycles(budget);
    long mostEdges =
        GROWTH * (long) original.edgeCount()
            + (cycles.drifting(tracks, budget).isEmpty() ? 0 : EDGES_AGAINST_DRIFT);
    Slice slice = original;
    // The last track goes first, since done must find room.
    for (int place = tracks.size() - 1; place >= 0; place--) {
      int track = tracks.getInt(place);
      Slice better =
          cycles.isEndless(track) ? null : Hoisting.hoist(slice, track, mostEdges, budget);
      if (better != null) {
        slice = better;
        hoisted.set(track);
      }
    }
    return new AlignedSlice(slice, tracks, hoisted, slice.cycles(budget).drifting(tracks, budget));
  }

  boolean isRegular() {
    return drifting.isEmpty();
  }
}
