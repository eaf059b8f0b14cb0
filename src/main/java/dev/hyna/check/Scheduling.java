package dev.hyna.check;

/** Who moves next, for the definitions that depend on it. */
public enum Scheduling {
  /** Each thread that can move has the same chance. */
  UNIFORM,
  /** The next thread after the last mover that can move, in source order, for one step. */
  ROUND_ROBIN
}
