package dev.hyna.kripke;

/**
 * Maps each world to one that stands for all worlds that differ from it only in which of some
 * interchangeable threads is which.
 */
public interface Symmetry {
  Symmetry NONE = slots -> {};

  /** Rewrites a world in place. The result has the same tracks and the same future. */
  void normalize(Slots slots);
}
