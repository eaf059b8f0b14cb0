package dev.hyna.testing;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Outcome;
import dev.hyna.check.driver.Checker;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.HynFrontend;
import dev.hyna.policy.Problem;
import dev.hyna.program.Action;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;

/** Loads programs from text. */
public final class Programs {
  private Programs() {}

  public static Action action(String name) {
    return new Action(name, Action.NO_ELEMENT, null, false);
  }

  public static Problem load(String text) {
    try {
      return HynFrontend.loadAll(
              new SourceFile("test.hyn", text), LoadOptions.NONE, Budget.unlimited())
          .get(0);
    } catch (InputException e) {
      throw new AssertionError(
          e.diagnostics().get(0).span() + ": " + e.getMessage() + "\n" + text, e);
    }
  }

  public static Outcome check(Problem problem, CheckOptions options) {
    return Checker.check(problem.program(), problem.policies(), options, Budget.unlimited());
  }
}
