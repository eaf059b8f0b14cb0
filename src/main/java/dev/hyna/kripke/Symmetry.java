package dev.hyna.kripke;

/**
 * Maps each world to one that stands for all worlds that differ from it only in which of some
 * interchangeable threads is which.
 */
public interface Symmetry {
  static Symmetry none() {
    return slots -> {};
  }

  /** Rewrites a world's slots in place. The result has the same tracks and the same future. */
  void normalize(long[] slots);
}
