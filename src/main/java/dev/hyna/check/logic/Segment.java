package dev.hyna.check.logic;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** A path through a slice, from its source to its sink. */
record Segment(Slice slice, IntList edges) {
  IntList word(int track) {
    return IntArrayList.toList(
        edges
            .intStream()
            .map(edge -> slice.letter(edge, track))
            .filter(letter -> letter != Slice.NO_LETTER));
  }
}
