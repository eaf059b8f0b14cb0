package dev.hyna.check.secrecy;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.program.Program;
import dev.hyna.work.Budget;
import org.jspecify.annotations.Nullable;

/** Asks the other engines about the rewritten programs to which some definitions are reduced. */
record VariantChecker(SecrecyEngine.Determinisms engines, EngineChoice choice, boolean reduce) {
  /**
   * A violation of the policy; null if it holds.
   *
   * @throws dev.hyna.work.GaveUp where neither is known
   */
  @Nullable Violation refute(Program program, PolicyAutomaton policy, Budget budget) {
    return engines.refute(
        program, policy, new CheckOptions(choice, reduce, true, Scope.ALL), budget);
  }

  /** For a formula, which not every engine that a user may force can decide. */
  VariantChecker withAnyEngine() {
    return new VariantChecker(engines, EngineChoice.AUTO, reduce);
  }
}
