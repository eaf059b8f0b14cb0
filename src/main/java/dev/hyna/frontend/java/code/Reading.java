package dev.hyna.frontend.java.code;

/**
 * How to read the parts of a program that cannot be modelled exactly, such as {@code Math.sqrt} of
 * an input. A leak found under the first reading is real, and a proof under any other is valid.
 * Most programs have no such part, and are read only the first way.
 */
public enum Reading {
  /** Tries some values and some rounds, and cuts off the runs that need others. */
  SOME_RUNS,
  /**
   * Takes a result that no secret seems to reach for a public input, once the observer has been
   * shown its operands, and any other for a secret input. Loops stay loops wherever they can.
   */
  ALL_RUNS,
  /** The same, but unrolls a loop where that keeps its strings and fractions known. */
  ALL_RUNS_UNROLLED,
  /** Takes every such result for a secret input. */
  ALL_RUNS_SECRET;

  public boolean hasAllRuns() {
    return this != SOME_RUNS;
  }

  public boolean unrolls() {
    return this == SOME_RUNS || this == ALL_RUNS_UNROLLED;
  }
}
