package dev.hyna.check.explicit;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** Edges without an action that lead from {@code entry} to {@code last}. */
public record SegmentPath(int entry, IntList edges, int last) {
  /** This path, and then one that begins where it ends. */
  public SegmentPath then(SegmentPath rest) {
    IntList all = new IntArrayList(edges);
    all.addAll(rest.edges);
    return new SegmentPath(entry, all, rest.last);
  }
}
