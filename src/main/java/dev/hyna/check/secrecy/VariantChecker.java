package dev.hyna.check.secrecy;

import dev.hyna.check.Violation;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import org.jspecify.annotations.Nullable;

/** The engines for determinisms, to which some definitions are reduced. */
interface VariantChecker {
  /**
   * A violation of the policy; null if it holds.
   *
   * @throws dev.hyna.work.GaveUp where neither is known
   */
  @Nullable Violation refute(Program program, PolicyAutomaton policy, Budget budget);
}
