package dev.hyna.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report.Status;
import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Scope;
import dev.hyna.frontend.LoadOptions;
import dev.hyna.frontend.hyn.HynFrontend;
import dev.hyna.policy.Problem;
import dev.hyna.source.InputException;
import dev.hyna.source.SourceFile;
import dev.hyna.work.Budget;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;

class AnalysisTest {
  private static final String TWO_POLICIES =
      """
      secret h : 0..1;
      public l, m : 0..1;
      l := h;
      m := 1;
      policy leaky { node n : noninterference(l); }
      policy safe { node n : noninterference(m); }
      """;

  private static final CheckOptions FIRST_ONLY =
      new CheckOptions(EngineChoice.AUTO, true, true, Scope.ALL);

  private static Problem problem(String text) throws InputException {
    return HynFrontend.loadAll(
            new SourceFile("test.hyn", text), LoadOptions.NONE, Budget.unlimited())
        .get(0);
  }

  private static Report run(Input.Loading loading) {
    return new Input("test.hyn", loading).check(CheckOptions.DEFAULT, null, Budget.unlimited());
  }

  private static List<Status> verdicts(Report report) {
    return report.policies().stream().map(Report.PolicyStatus::verdict).toList();
  }

  @Test
  void eachPolicyHasItsOwnVerdict() {
    Report report = run(budget -> List.of(problem(TWO_POLICIES)));
    assertEquals(Status.VIOLATED, report.verdict());
    assertEquals(List.of(Status.VIOLATED, Status.HOLDS), verdicts(report));
    assertNull(report.reason());
  }

  @Test
  void stoppingAtTheFirstFindingProvesNothingElse() {
    Report report =
        new Input(
                "test.hyn",
                budget -> List.of(problem(TWO_POLICIES), problem("public l : bool; l := true;")))
            .check(FIRST_ONLY, null, Budget.unlimited());
    assertEquals(List.of(Status.VIOLATED, Status.UNKNOWN, Status.UNKNOWN), verdicts(report));
    assertEquals(1, report.findings().size());
  }

  @Test
  void aFirstFindingThatIsTakenBackProvesNothingElse() throws InputException {
    Problem leaky = problem(TWO_POLICIES.replace("m := 1", "m := h"));
    Problem doubted =
        new Problem(
            leaky.program(),
            leaky.policies(),
            leaky.sources(),
            List.of(),
            List.of(),
            (broken, p, q) -> "doubted");
    Report report =
        new Input("test.hyn", budget -> List.of(doubted))
            .check(FIRST_ONLY, null, Budget.unlimited());
    assertEquals(List.of(Status.UNKNOWN, Status.UNKNOWN), verdicts(report));
  }

  @Test
  void aLaterProblemCanSpoilAnEarlierPass() {
    Report report =
        run(budget -> List.of(problem("public l : bool; l := true;"), problem(TWO_POLICIES)));
    assertEquals(Status.VIOLATED, report.verdict());
    assertEquals(List.of(Status.HOLDS, Status.VIOLATED, Status.HOLDS), verdicts(report));
  }

  @Test
  void havingNothingToCheckIsNoPass() {
    assertEquals(Status.UNKNOWN, run(budget -> List.of()).verdict());
  }

  @Test
  void runningOutOfMemoryIsUnknownEvenWhenWrapped() {
    Report report =
        run(
            budget -> {
              throw new BootstrapMethodError(new OutOfMemoryError());
            });
    assertEquals(Status.UNKNOWN, report.verdict());
    assertTrue(report.reason().contains("memory"), report.reason());
  }

  @Test
  void aFaultOfOurOwnIsReported() {
    Report report =
        run(
            budget -> {
              throw new IllegalStateException("broken");
            });
    assertEquals(Status.INTERNAL_ERROR, report.verdict());
    assertEquals(
        "internal error: java.lang.IllegalStateException: broken",
        report.diagnostics().get(0).message());
  }

  @Test
  void aFrontEndThatIgnoresItsBudgetIsLeftBehind() {
    CountDownLatch never = new CountDownLatch(1);
    Input.Loading stuck =
        budget -> {
          try {
            never.await();
          } catch (InterruptedException e) {
            throw new AssertionError(e);
          }
          return List.of();
        };
    Report report =
        new Input("test.hyn", stuck)
            .check(CheckOptions.DEFAULT, null, Budget.of(Duration.ofMillis(1)));
    never.countDown();
    assertEquals(Status.UNKNOWN, report.verdict());
    assertEquals("the time limit of 0.001 s ran out", report.reason());
  }
}
