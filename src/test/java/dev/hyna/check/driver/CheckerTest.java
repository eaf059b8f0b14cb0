package dev.hyna.check.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Undecided;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Problem;
import dev.hyna.source.SourceDiagnostic;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class CheckerTest {
  private static final String TWO_LEAKS =
      "secret h : bool; public a, b : bool; action Go; a := h; emit Go; b := h;";

  private static Outcome check(String text, EngineChoice engine, Budget budget) {
    Problem problem = Programs.load(text);
    return Checker.check(
        problem.program(),
        problem.policies(),
        new CheckOptions(engine, true, false, Scope.ALL),
        budget);
  }

  private static List<String> warnings(String text) {
    return check(text, EngineChoice.AUTO, Budget.unlimited()).warnings().stream()
        .map(w -> w.code().id() + " " + w.span().line())
        .toList();
  }

  @ParameterizedTest
  @EnumSource(EngineChoice.class)
  void firstStopsAtOneFinding(EngineChoice engine) {
    assertEquals(2, check(TWO_LEAKS, engine, Budget.unlimited()).violations().size());
    assertEquals(
        1,
        Programs.check(Programs.load(TWO_LEAKS), new CheckOptions(engine, true, true, Scope.ALL))
            .violations()
            .size());
  }

  /** In the last, the runs differ in their actions, which is a warning and no finding. */
  @ParameterizedTest
  @CsvSource({
    "a := h;, od_strict(a)",
    "a := true;, exists p. !done(p)",
    "if (h) { emit Go; }, exists p. !done(p)"
  })
  void firstGoesOnToTheFormulasUntilItHasAFinding(String body, String part) {
    Outcome outcome =
        Programs.check(
            Programs.load(
                "secret h : bool; public a : bool; action Go; "
                    + body
                    + " policy { node n : (exists p. !done(p)) && od_strict(a) { on Go -> m; } node m : true; }"),
            new CheckOptions(EngineChoice.AUTO, true, true, Scope.ALL));
    assertEquals(
        List.of(part), outcome.violations().stream().map(found -> "" + found.part()).toList());
  }

  @ParameterizedTest
  @EnumSource(EngineChoice.class)
  void aScopeThatNoRunMatchesProvesNothing(EngineChoice engine) {
    ActionPattern go = ActionPattern.of("Go", null);
    Outcome outcome =
        Programs.check(
            Programs.load(TWO_LEAKS),
            new CheckOptions(engine, true, false, Scope.beginningWith(List.of(go, go))));
    assertEquals(
        List.of(
            new Undecided(null, "no run begins with the actions Go, Go, so nothing was checked")),
        outcome.undecided());
  }

  @ParameterizedTest
  @EnumSource(EngineChoice.class)
  void aCancelledCheckIsUndecided(EngineChoice engine) {
    Budget budget = Budget.unlimited();
    budget.cancel();
    Outcome outcome =
        check(
            "secret h : u16; public l : u16; var t : u16; while (true) { t := t * 3 + h; l := t - t; }",
            engine,
            budget);
    assertEquals(List.of(new Undecided(null, "the check was cancelled")), outcome.undecided());
  }

  @ParameterizedTest
  @EnumSource(EngineChoice.class)
  void findingsOfAllEnginesComeByPolicyThenByHistoryThenAsWritten(EngineChoice engine) {
    Outcome outcome =
        check(
            TWO_LEAKS
                + "policy one { node m : (exists p. !done(p)) && od_strict(a) { on Go -> n; } node n : od_strict(b); } policy two { node m : od_strict(a); }",
            engine,
            Budget.unlimited());
    assertEquals(
        List.of(
            "one m exists p. !done(p)",
            "one m od_strict(a)",
            "one n od_strict(b)",
            "two m od_strict(a)"),
        outcome.violations().stream()
            .map(found -> found.policy() + " " + found.node() + " " + found.part())
            .toList());
  }

  @Test
  void aFormulaLeftOpenLeavesTheOutcomeUndecided() {
    Outcome outcome =
        check(
            "var x, y : 0..1; var more : bool; do { x := 1 - x; read(more); } while (more); do { y := 1 - y; read(more); } while (more); policy { node n : independent(x, y); }",
            EngineChoice.AUTO,
            Budget.unlimited().limitedTo(300_000));
    assertTrue(
        outcome.undecided().stream().anyMatch(open -> open.reason().contains("drift apart")),
        outcome::toString);
  }

  @Test
  void listingNamesTheVariableThatIsTooWide() {
    for (String text :
        List.of(
            "secret h : u32; public l : u32; l := h - h;",
            "var h : u32; public l : u32; read(h); l := h - h;")) {
      String reason =
          check(text, EngineChoice.EXPLICIT, Budget.unlimited()).undecided().get(0).reason();
      assertTrue(reason.startsWith("`h` (0..4294967295, line 1) is too wide"), reason);
    }
  }

  @Test
  void runningOutOfMemoryIsUndecided() {
    Budget budget = Budget.unlimited().withMemory(1 << 20);
    Outcome outcome =
        check("secret h : u16; public l : u16; l := h - h;", EngineChoice.EXPLICIT, budget);
    assertTrue(
        outcome.undecided().get(0).reason().startsWith("the memory limit of 1 MB ran out; `h`"));
    assertTrue(budget.ranOutOfMemory());
  }

  @Test
  void autoListsSmallProgramsAndRewritesWideOnes() {
    assertEquals(
        "explicit",
        check(
                "secret h : 0..3; public l : 0..3; l := h - h;",
                EngineChoice.AUTO,
                Budget.unlimited())
            .statistics()
            .engine());
    for (String type : List.of("0..1000000", "u32")) {
      Outcome outcome =
          check(
              "secret h : " + type + "; public l : u32; l := h * h - h * h;",
              EngineChoice.AUTO,
              Budget.unlimited());
      assertTrue(outcome.holds());
      assertEquals("terms", outcome.statistics().engine());
    }
  }

  @Test
  void whatNoNodeWatchesIsWarnedOfAtItsLine() {
    assertEquals(
        List.of("constant-track 7", "unwatched 2", "unwatched 6"),
        warnings(
            """
        public idle, input : bool;
        public shown[9] : bool;
        public inTuple : bool;
        read(input);
        inTuple := true;
        output(1);
        policy { node n : od(idle) && od_joint(idle, inTuple); }
        """));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "public a : bool; # `a` is watched but never changes",
        "public a[4] : bool; # `a[0]`, `a[1]`, `a[2]`, `a[3]` are watched but never change",
        "public a[6] : bool; # `a[0]`, `a[1]`, `a[2]`, `a[3]` and 2 more are watched but never change",
        "channel c; policy { node n : od(c); } # `c` is watched but never gets an output",
        "secret h : bool; action A; if (h) { emit A; } policy { node n : true; } # in node `n`, the first action can be `A` or no action at all; runs that differ so are never compared",
        "secret h : bool; action A; emit A; if (h) { emit A; } policy { node n : true; } # in node `n`, the action after A can be `A` or no action at all; runs that differ so are never compared"
      })
  void aWarningNamesWhatItIsAbout(String text, String message) {
    assertEquals(
        List.of(message),
        check(text, EngineChoice.AUTO, Budget.unlimited()).warnings().stream()
            .map(SourceDiagnostic::message)
            .toList());
  }

  @Test
  void aSecretThatCannotVaryIsWarnedOf() {
    assertEquals(
        List.of("fixed-secret 2"),
        warnings(
            "secret any : bool; secret input : bool := false;\nsecret pin : u32 := 1234; read(input); output(pin);"));
  }

  @Test
  void aDeadlockIsBlamedOnTheThreadsThatWait() {
    assertEquals(
        List.of("deadlock 3"),
        warnings(
            "public l : bool; var go : bool; l := true;\n{ skip; } || { var t : bool := go;\n await (go); }"));
  }
}
