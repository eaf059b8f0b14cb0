package dev.hyna.check.driver;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.policy.Policy;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import java.util.List;

/** The entry to checking. */
public final class Checker {
  private Checker() {}

  /**
   * Never throws {@link dev.hyna.work.GaveUp} or runs out of memory: both make the outcome
   * undecided.
   */
  public static Outcome check(
      Program program, List<Policy> policies, CheckOptions options, Budget budget) {
    throw new UnsupportedOperationException();
  }
}
