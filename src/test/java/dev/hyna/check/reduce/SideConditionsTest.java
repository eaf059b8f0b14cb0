package dev.hyna.check.reduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.policy.Problem;
import dev.hyna.program.Effects;
import dev.hyna.program.Program;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** For each side condition of a reduction, a program whose outcome depends on it. */
class SideConditionsTest {
  private static final String DECLARATIONS =
      "secret h : 0..1; secret c : 0..3; public k, l : 0..3; var t : 0..3; var one : 0..1 := 1; var b[2] : 0..1; var go : bool; channel log; action A;\n";
  private static final String STRICT = " policy { node n : od_strict(k) && od_strict(l); }";

  private static void assertAgrees(String text) {
    Problem problem = Spellings.load(DECLARATIONS + text);
    Outcome reduced = check(problem, true);
    Agreement.assertAgrees(problem, new NaiveChecker(problem.program()), Scope.ALL, reduced);
    assertEquals(warnedLines(check(problem, false)), warnedLines(reduced));
  }

  private static Outcome check(Problem problem, boolean reduce) {
    return Programs.check(
        problem, new CheckOptions(EngineChoice.EXPLICIT, reduce, false, Scope.ALL));
  }

  private static List<Integer> warnedLines(Outcome outcome) {
    return outcome.warnings().stream().map(warning -> warning.span().line()).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t := 1 + 1 / c;",
        "t := h > 0 ? 1 / c : 0;",
        "t := h > 0 ? 0 : 1 / c;",
        "atomic { if (1 / c > 0) { t := 1; } }",
        "output(log, 1 / c);"
      })
  void aDroppedValueKeepsItsRunErrors(String work) {
    assertAgrees(work + " l := 1;" + STRICT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t := h; atomic { if (one > 0) { l := t; } }",
        "b[0] := h; b[one] := 0; l := b[0];",
        "t := 1; do { t := t - 1; do { c := c - 1; l := l + 1; } while (c > 0); } while (t > 0);",
        "do { c := c - 1; l := l + 1; } while (c > 0);",
        "do { c := c - 1; t := 1; do { t := t - 1; l := l + 1; } while (t > 0); } while (c > 0);",
        "{ go := true; go := false; } || { if (go) { l := h; } }",
        "{ l := t; t := h; } || { skip; } again := true; await (!running);",
        "while (c != 3) { c := (c + 1) % narrow; } l := 1;"
      })
  void whatLeadsToALeakIsNotSlicedAway(String body) {
    assertAgrees(body + STRICT);
    assertFalse(check(Spellings.load(DECLARATIONS + body + STRICT), true).holds());
  }

  /** Which of the two tracks leaks tells how the branch was taken. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "t := 1; atomic { if (one > 0) { t := 2; } } if (t == 2)",
        "b[0] := 1; b[one - 1] := 0; if (b[0] == 0)",
        "b[1] := 1; b[one] := 0; if (b[1] == 0)",
        "b[0] := 1; if (b[one] == 1)",
        "t := 1; t := 2 / one; if (t == 2)",
        "t := one + 3; if (t == 0)",
        "t := one + 1; if ((t > 1 ? t : one) == 2)"
      })
  void aFusedBranchSeesTheStepsBeforeIt(String start) {
    assertAgrees(start + " { l := h; } else { k := h; }" + STRICT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "l := 1;\n await (false);\n l := 2;",
        "if (c == 0) { l := 1; } else {\n await (l > 0); }",
        "t := c;\n if (t > 0) {\n await (l > 0); }\n l := 1;",
        "if (c > 0) {\n await (l > 0); }\n l := 1;"
      })
  void aDeadlockKeepsItsLine(String body) {
    assertAgrees(body + STRICT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ k := 1; t := 1; } || { await (k == 1); if (running) { l := h; } }",
        "{ k := 1; t := 1; } || { await (k == 1); go := running; if (go) { l := h; } }",
        "{ k := 1; t := 1; } || { await (k == 1); if (!running) { l := h; } }",
        "{ t := 1; } || { go := running; if (go && !running) { l := h; } }",
        "{ k := 1; t := 1; } || { await (k == 1); await (running); l := h; }"
      })
  void theEndOfAThreadStaysInItsPlace(String body) {
    assertAgrees(body + STRICT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{ if (h > 0) { lock(m); } } || { if (h == 0) { lock(m); } } l := holder;",
        "{ lock(m); unlock(m); } || { holder := 0; }",
        "{ lock(m); unlock(m); } || { await (holder == 2) { holder := 3; } }",
        "{ lock(m); l := 1; unlock(m); } || { await (holder == 0) { holder := 2; } l := holder; }"
      })
  void aMutexThatIsUsedAsANumberKeepsItsHolder(String body) {
    assertAgrees(body + STRICT);
  }

  @Test
  void aMutexThatIsUsedProperlyNeedsNoChecks() {
    Program program =
        Programs.load(
                "public l : 0..2; mutex m; { lock(m); l := 1; unlock(m); } || { lock(m); l := 2; unlock(m); }")
            .program();
    Program flagged = Reduction.withoutLockHolders(program, Budget.unlimited()).result();
    assertEquals(
        List.of(),
        flagged.steps().stream()
            .flatMap(step -> step.effects().stream())
            .filter(Effects::canFail)
            .toList());
  }

  @Test
  void nothingIsFusedAfterAnExit() {
    assertAgrees(
        "l := h; exit := true; t := t + 1; l := t; policy { node n : noninterference(l); }");
  }

  @Test
  void aRunThatEndsGoesOnPastItsLastAction() {
    assertAgrees(
        "l := h; emit A; t := 1; t := 2; policy { node a : true { on A -> n; } node n : noninterference(l); }");
  }
}
