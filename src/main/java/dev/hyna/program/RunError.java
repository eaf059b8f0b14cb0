package dev.hyna.program;

/** Why a step stops the whole run, unfinished, without changing anything. */
public record RunError(String message) {
  /** No fault of the program: its front end could not follow the run any further. */
  public static final RunError CUT_OFF = new RunError("not followed further");

  public static final RunError DIVISION_BY_ZERO = new RunError("division by zero");
  public static final RunError INDEX_OUT_OF_BOUNDS = new RunError("index out of bounds");
  public static final RunError SHIFT_OUT_OF_RANGE = new RunError("shift outside 0..63");
}
