package dev.hyna.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.Violation;
import dev.hyna.explain.driver.Explainer;
import dev.hyna.kripke.Run;
import dev.hyna.policy.Problem;
import dev.hyna.program.Action;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs that do not show a failure never become a finding. */
class ReplayTest {
  private static final String LEAK = "secret h : 0..2; public l : 0..2; l := h; l := 1;";

  private final Problem problem = Programs.load(LEAK);
  private final Violation real = first(problem);

  private static Violation first(Problem problem) {
    return Programs.check(problem, CheckOptions.DEFAULT).violations().get(0);
  }

  private static void assertRefused(Problem problem, Violation forged, String reason) {
    IllegalStateException thrown =
        assertThrows(
            IllegalStateException.class,
            () ->
                Explainer.explain(
                    problem.program(), forged, CheckOptions.DEFAULT, Budget.unlimited()));
    assertTrue(thrown.getMessage().contains(reason), thrown.getMessage());
  }

  private static Violation as(
      Violation violation, Violation.Reason reason, List<Action> history, Run p, Run q) {
    return new Violation(
        violation.property(), history, violation.closer(), Violation.pair(p, q), reason);
  }

  private static Run run(Violation violation, int side) {
    return violation.runs().get(side).run();
  }

  private static Run unstarted(Run run) {
    return new Run(run.initial(), List.of());
  }

  @Test
  void theSameRunTwice() {
    assertRefused(
        problem, real.withRuns(Violation.pair(run(real, 0), run(real, 0))), "keep the rule");
  }

  @Test
  void aStepThatCannotBeTaken() {
    Run skipping = new Run(run(real, 0).initial(), run(real, 0).moves().subList(1, 2));
    assertRefused(
        problem, real.withRuns(Violation.pair(skipping, run(real, 1))), "no run of the program");
  }

  @Test
  void anotherHistory() {
    assertRefused(
        problem,
        as(real, real.reason(), List.of(Programs.action("A")), run(real, 0), run(real, 1)),
        "other actions");
  }

  @Test
  void aRunThatStopsBeforeItHasSettled() {
    Problem strict = Programs.load(LEAK + "policy { node n : od_strict(l); }");
    Violation found = first(strict);
    assertRefused(
        strict,
        found.withRuns(Violation.pair(unstarted(run(found, 0)), run(found, 1))),
        "does not end");
  }

  @Test
  void anEndFromWhichAnActionCanBeReached() {
    Problem acting = Programs.load("secret h : bool; action A; if (h) { emit A; }");
    Violation found = first(acting);
    Run acts = run(found, found.closer().isEnd() ? 1 : 0);
    List<Violation.Witness> runs =
        found.closer().isEnd()
            ? Violation.pair(unstarted(acts), acts)
            : Violation.pair(acts, unstarted(acts));
    assertRefused(acting, found.withRuns(runs), "does not end");
  }

  @Test
  void aWorldThatIsNotStalled() {
    Problem endless =
        Programs.load(
            "secret h : 0..1 := 0; public l : 0..2; while (true) { read(h); l := h + 1; }");
    Violation found = first(endless);
    assertRefused(
        endless,
        as(
            found,
            Violation.Difference.STALLING,
            List.of(),
            unstarted(run(found, 0)),
            run(found, 1)),
        "does not end");
  }

  @Test
  void aViolationIsExplainedAfterTheBudgetHasEnded() {
    Budget ended = Budget.unlimited();
    ended.cancel();
    assertEquals(
        Cause.EXPLICIT,
        Explainer.explain(problem.program(), real, CheckOptions.DEFAULT, ended).cause());
  }
}
