package dev.hyna.check.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice among engines, paced so that small programs get as far as the second thread. */
class PortfolioTest {
  private static final Pacing HASTY = new Pacing(0, 0, 100_000, false);
  private static final String WIDE = "secret a, b : u32; public k, l : u32; ";
  private static final String HARD_FOR_BDDS =
      "secret h : 0..31; public l : u32; var x : u32 := 1; var i : 0..200;"
          + " while (i < 200) { x := x * x + i + h - h; i := i + 1; } l := x;";

  private static Outcome check(String text, boolean firstOnly, Pacing pacing, Budget budget) {
    Problem problem = Programs.load(text);
    return Checker.check(
        problem.program(),
        problem.policies(),
        new CheckOptions(EngineChoice.AUTO, true, firstOnly, Scope.ALL),
        pacing,
        budget);
  }

  private static Outcome check(String text, Pacing pacing) {
    return check(text, false, pacing, Budget.unlimited());
  }

  @Test
  void whoeverWinsAgreesWithTheReferenceAndWinsAgain() {
    Set<String> winners = new HashSet<>();
    for (long seed : RandomPrograms.seeds(60).toArray()) {
      Problem problem = Programs.load(RandomPrograms.text(seed));
      CheckOptions options = new CheckOptions(EngineChoice.AUTO, seed % 2 == 0, false, Scope.ALL);
      Pacing pacing = new Pacing(0, seed % 3 * 30_000, EngineRace.Entry.NO_LIMIT, false);
      try {
        NaiveChecker naive = new NaiveChecker(problem.program());
        Outcome outcome =
            Checker.check(
                problem.program(), problem.policies(), options, pacing, Budget.unlimited());
        Agreement.assertAgrees(problem, naive, Scope.ALL, outcome);
        assertEquals(
            outcome.statistics(),
            Checker.check(
                    problem.program(), problem.policies(), options, pacing, Budget.unlimited())
                .statistics());
        winners.add(outcome.statistics().engine());
      } catch (NaiveChecker.TooLarge e) {
        // The assertion below demands that enough are left.
      } catch (AssertionError e) {
        throw new AssertionError("seed " + seed + "\n" + RandomPrograms.text(seed), e);
      }
    }
    assertTrue(winners.containsAll(List.of("explicit", "symbolic")), winners::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "symbolic # secret h : u32; public l : u32; l := h - h;",
        "explicit # secret h : 0..1; public l : u32; var x : u32 := 1; var i : 0..3000; while (i < 3000) { x := x * x + i + h - h; i := i + 1; } l := x;",
        "explicit # " + HARD_FOR_BDDS
      })
  void theEngineThatSuitsAProgramProvesIt(String engine, String text) {
    Outcome outcome = check(text, new Pacing(0, 100_000, 0, false));
    assertTrue(outcome.holds(), outcome::toString);
    assertEquals(engine, outcome.statistics().engine());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "l := a * b;",
        "while (t != 0) { t := a % t; } l := b;",
        "if (t == 1) { assert(false); } l := a * b;",
        "while (true) { read(a); l := l * a + b; output(l / 3); }"
      })
  void wideArithmeticThatNoSecretReachesIsProved(String rest) {
    String text =
        "public a, b, l : i32; secret h : i32; var t : i32; read(a); read(b); t := h; " + rest;
    assertTrue(check(text, Pacing.USUAL).holds());
  }

  @Test
  void theSearchForMoreFindingsStopsAndSaysSo() {
    String hard = WIDE + "l := a; if (a * b - 7 == 2000000004) { k := 1; }";
    Outcome outcome = check(hard, HASTY);
    assertEquals(1, outcome.violations().size());
    assertTrue(outcome.undecided().get(0).reason().contains("more findings"), outcome::toString);
    assertEquals(List.of(), check(hard, true, HASTY, Budget.unlimited()).undecided());
  }

  @Test
  void nothingIsLeftOpenOnceEveryPropertyIsRefuted() {
    Outcome outcome = check(WIDE + "l := a * b; k := b;", HASTY);
    assertEquals(2, outcome.violations().size());
    assertEquals(List.of(), outcome.undecided());
  }

  @Test
  void theBddsGetTimeForWhatTheSampleMisses() {
    String text = WIDE + "l := a; if (a + b == 123456789 && a - b == 1001) { k := 1; }";
    Outcome outcome = check(text, new Pacing(0, 0, 5_000_000, false));
    assertEquals(List.of(), outcome.undecided());
    assertEquals(2, outcome.violations().size());
  }

  @Test
  void aSampleThatFindsNothingProvesNothing() {
    Outcome outcome =
        check(
            WIDE + "if (a * b - 7 == 2000000004) { l := 1; }",
            false,
            HASTY,
            Budget.unlimited().withMemory(2 << 20));
    assertEquals(List.of(), outcome.violations());
    assertFalse(outcome.holds());
    assertTrue(outcome.undecided().get(0).reason().contains("memory limit"));
  }

  @Test
  void listingTakesOverFromBddsThatGiveUpWithinTheirHeadStart() {
    Outcome outcome =
        check(
            HARD_FOR_BDDS,
            false,
            new Pacing(0, Integer.MAX_VALUE, 0, false),
            Budget.unlimited().withMemory(1 << 20));
    assertTrue(outcome.holds(), outcome::toString);
    assertEquals("explicit", outcome.statistics().engine());
  }

  @Test
  void whatTheSampleFoundStandsWhenTheBddsGiveUp() {
    Outcome outcome =
        check(
            WIDE + "l := a * b; k := 1;",
            false,
            new Pacing(0, 0, Integer.MAX_VALUE, false),
            Budget.unlimited().withMemory(2 << 20));
    assertEquals(1, outcome.violations().size());
    assertTrue(outcome.undecided().get(0).reason().contains("memory limit"), outcome::toString);
  }

  @Test
  void aLimitOnWorkEndsAllEnginesAndIsCharged() {
    Budget budget = Budget.unlimited().limitedTo(100_000);
    Outcome outcome =
        check(WIDE + "if (a * b - 7 == 2000000004) { l := 1; }", false, HASTY, budget);
    assertEquals(List.of(), outcome.violations());
    assertFalse(outcome.holds());
    assertEquals(100, budget.spent() / 1000);
  }
}
