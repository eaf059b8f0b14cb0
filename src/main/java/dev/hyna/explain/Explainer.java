package dev.hyna.explain;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Violation;
import dev.hyna.policy.Problem;
import dev.hyna.program.Program;
import dev.hyna.source.Diagnostic;
import dev.hyna.work.Budget;
import java.util.List;

/** Turns violations into findings. */
public final class Explainer {
  private Explainer() {}

  /**
   * Always answers, even with a budget that has ended; a replay that fails is an internal error.
   */
  public static Finding explain(
      Program program, Violation violation, CheckOptions options, Budget budget) {
    throw new UnsupportedOperationException();
  }

  /** Warnings about a pass that rests on a blind spot. */
  public static List<Diagnostic> blindSpots(Problem problem, CheckOptions options, Budget budget) {
    return List.of();
  }
}
