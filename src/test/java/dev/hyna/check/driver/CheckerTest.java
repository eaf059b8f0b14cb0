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
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
  void autoListsSmallProgramsAndEncodesWideOnes() {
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
              "secret h : " + type + "; public l : u32; l := h - h;",
              EngineChoice.AUTO,
              Budget.unlimited());
      assertTrue(outcome.holds());
      assertEquals("symbolic", outcome.statistics().engine());
    }
  }

  @Test
  void autoFallsBackOnListingWhereBddsAreSlow() {
    Outcome outcome =
        check(
            "secret h : 0..1; public l : u32; var x : u32 := 1; var i : 0..60000;"
                + "while (i < 60000) { x := x * x + i + h - h; i := i + 1; } l := x;",
            EngineChoice.AUTO,
            Budget.unlimited());
    assertTrue(outcome.holds(), outcome::toString);
    assertEquals("explicit", outcome.statistics().engine());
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
