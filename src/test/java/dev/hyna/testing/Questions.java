package dev.hyna.testing;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.policy.Problem;

/** Questions for tests that call an engine directly. */
public final class Questions {
  private Questions() {}

  public static Question unreduced(Problem problem, Scope scope, boolean firstOnly) {
    return new Question(
        problem.program(),
        problem.policies(),
        new CheckOptions(EngineChoice.AUTO, false, firstOnly, scope));
  }
}
