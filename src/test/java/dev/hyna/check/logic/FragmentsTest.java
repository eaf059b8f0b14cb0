package dev.hyna.check.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Scope;
import dev.hyna.check.Undecided;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The fragments that must be decided are decided with no squeeze at all, and the squeeze does its
 * share of the rest.
 */
class FragmentsTest {
  private static final String DECLARATIONS =
      "var x, y, z : 0..5;\nvar more : bool;\nvar i : 0..40;\nchannel log;\n";
  private static final String DRIFTING = "do { read(x); y := x / 2; read(more); } while (more);";
  private static final String ONE_THEN_THE_OTHER =
      "do { x := 1 - x; read(more); } while (more); do { y := 1 - y; read(more); } while (more);";

  private static Problem problem(String program, String formula) {
    return Programs.load(DECLARATIONS + program + "\npolicy { node main : " + formula + "; }");
  }

  /** With and without listing. */
  private static void assertVerdict(String verdict, long squeeze, String program, String formula) {
    Problem problem = problem(program, formula);
    for (boolean lists : List.of(true, false)) {
      Checks.Result result =
          Checks.alone(
              problem,
              new Tactics(lists, squeeze),
              Scope.ALL,
              false,
              Budget.unlimited().limitedTo(20_000_000));
      assertEquals(verdict, result.verdict(), formula);
      result
          .violations()
          .forEach(
              violation ->
                  assertTrue(
                      Checks.rechecks(problem, violation), Checks.reason(violation).sentence()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      holds;    forall p. exists q. x(p) <= x(q) && x(p) != x(q)
      violated; exists p. forall q. y(q) <= y(p)
      holds;    forall p. exists q. y(p) == x(q)
      violated; forall p. exists q. x(p) == y(q)
      holds;    forall p. (exists q. x(p) != x(q)) && (exists q. y(p) != y(q))
      violated; forall p, q. done(p) -> x(p) ~ x(q) && y(p) ~ y(q)
      holds;    forall p. done(p) -> (exists q. x(p) <= x(q)) && (exists q. y(p) <= y(q))
      holds;    exists p, q. done(p) && (x(p) != x(q) || y(p) != y(q))
      holds;    forall p. exists q. done(p) -> done(q) && x(p) == x(q)
      holds;    od(z) || od(x)
      violated; od(z) -> od(x)
      """)
  void oneTrackForEachVariableAfterSplitting(String verdict, String formula) {
    assertVerdict(verdict, 0, DRIFTING, formula);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      holds;    forall p, q. x(p) == x(q) -> y(p) == y(q)
      holds;    forall p, q. y(q) != y(p) -> x(p) != x(q)
      holds;    forall p, q. x(p) <= x(q) && x(q) <= x(p) -> y(p) <= y(q)
      holds;    !(exists p, q. x(p) == x(q) && y(p) != y(q))
      violated; exists p, q. x(p) == x(q) && y(p) != y(q)
      holds;    forall p, q. x(p) == x(q) -> y(p) == y(q) && z(p) == z(q)
      violated; forall p, q. y(p) == y(q) -> x(p) == x(q)
      violated; forall p, q. x(p) == x(q) <-> y(p) == y(q)
      """)
  void oneTrackDeterminesAnother(String verdict, String formula) {
    assertVerdict(verdict, 0, DRIFTING, formula);
  }

  @Test
  void aFunctionMayDelayItsOutputAndMayBeAskedOfFinishedRunsOnly() {
    String function = "x(p) == x(q) -> out(p) == out(q)";
    String earlyOrLate =
        "do { read(more); if (more) { output(1); output(2); } x := 1 - x; if (!more) { output(1); output(%s); } read(z); if (z > 0) { x := 2; x := 0; } read(z); } while (z > 0);";
    assertVerdict("holds", 0, earlyOrLate.formatted("2"), "forall p, q. " + function);
    assertVerdict("violated", 0, earlyOrLate.formatted("3"), "forall p, q. " + function);
    String mayHang =
        "do { read(x); read(more); } while (more); read(more); await (more); output(x);";
    assertVerdict("violated", 0, mayHang, "forall p, q. " + function);
    assertVerdict("violated", 0, mayHang, "forall p, q. done(p) && " + function);
    assertVerdict("holds", 0, mayHang, "forall p, q. done(p) && done(q) && " + function);
  }

  @Test
  void aLagOfAnySizeIsFound() {
    String farAhead =
        "do { while (i < 40) { x := x + 1; i := i + 1; } while (i > 0) { y := y + 1; i := i - 1; } read(more); } while (more);";
    assertVerdict("holds", 0, farAhead, "forall p. x(p) == y(p)");
    assertVerdict("violated", 0, farAhead + "y := y + 1;", "forall p. y(p) <= x(p)");
  }

  @Test
  void aTrackThatHasEndedAddsNoLag() {
    String yRunsOn =
        "do { y := y + 1; x := y; read(more); } while (more); while (true) { y := y + 1; }";
    assertVerdict("holds", 0, yRunsOn, "forall p. x(p) <= y(p)");
    assertVerdict("violated", 0, yRunsOn, "forall p. x(p) == y(p)");
    String eitherRunsOn =
        "read(more); if (more) { while (true) { x := x + 1; } } else { while (true) { y := y + 1; } }";
    assertVerdict("holds", 0, eitherRunsOn, "forall p. x(p) ~ y(p)");
    assertVerdict("violated", 0, eitherRunsOn, "independent(x, y)");
  }

  @Test
  void channelsMayBeEmptyAndRepeat() {
    String echo = "read(more); while (more) { output(1); output(log, 1); read(more); }";
    assertVerdict("holds", 0, echo, "forall p. out(p) == log(p)");
    assertVerdict("holds", 0, echo, "exists p. forall q. out(p) <= log(q)");
    assertVerdict("violated", 0, echo + "output(1);", "exists p. forall q. out(p) <= log(q)");
  }

  @Test
  void aResultThatComesAfterAnyNumberOfLettersIsNoDrift() {
    String parity = "do { x := 1 - x; read(more); } while (more); y := x; y := y + 2;";
    assertVerdict("holds", 0, parity, "forall p. exists q. x(p) <= x(q) && y(p) != y(q)");
    assertVerdict("violated", 0, parity, "forall p. exists q. x(p) == x(q) && y(p) != y(q)");
    assertVerdict("holds", 0, parity, "forall p. exists q. y(p) != y(q) && x(p) <= x(q)");
  }

  @Test
  void aFiniteSliceMayHaveABillionWords() {
    String bits =
        "while (i < 30) { read(more); z := more ? 1 - z : z; output(more); i := i + 1; more := false; } output(log, z);";
    assertVerdict("holds", 0, bits, "forall p. exists q. out(p) != out(q) && log(p) == log(q)");
  }

  @Test
  void driftIsUnknownWithoutASqueeze() {
    assertVerdict("unknown", 0, DRIFTING, "independent(x, y)");
    assertVerdict(
        "unknown",
        0,
        "do { x := x + 1; x := x + 1; y := y + 1; read(more); } while (more);",
        "forall p. y(p) <= x(p)");
  }

  @Test
  void theSqueezeProvesAndRefutes() {
    long work = 3_000_000;
    assertVerdict("violated", work, DRIFTING, "independent(x, y)");
    assertVerdict("holds", work, "while (true) { read(x); read(y); }", "independent(x, y)");
    assertVerdict("holds", work, "x := 1; y := 2;" + DRIFTING, "forall p. x(p) != y(p)");
    assertVerdict("holds", work, DRIFTING, "exists p. x(p) == y(p)");
    assertVerdict("violated", work, ONE_THEN_THE_OTHER, "forall p. y(p) <= x(p)");
    assertVerdict(
        "holds",
        work,
        "do { read(x); z := x; y := 1 - y; read(more); } while (more);",
        "forall p. x(p) == z(p) || y(p) == x(p)");
  }

  @Test
  void theLargerSetKeepsWhatIsKnownBeforeTheDrift() {
    String apartAtFirst = "read(more); if (more) { x := 1; y := 2; } else { x := 2; y := 1; }";
    assertVerdict(
        "holds", 3_000_000, apartAtFirst + ONE_THEN_THE_OTHER, "forall p. !(x(p) ~ y(p))");
  }

  @Test
  void anUndecidedPartSpoilsOnlyWhatDependsOnIt() {
    assertVerdict("holds", 0, ONE_THEN_THE_OTHER, "independent(x, y) || od(x)");
    assertVerdict("unknown", 0, ONE_THEN_THE_OTHER, "independent(x, y) || od_strict(x)");
    assertVerdict("violated", 0, ONE_THEN_THE_OTHER, "!(independent(x, y) || od(x))");
    String around = "forall r. (independent(x, y) && %s) || (od(z) && %s)";
    assertVerdict("holds", 0, ONE_THEN_THE_OTHER, around.formatted("done(r)", "done(r)"));
    assertVerdict("unknown", 0, ONE_THEN_THE_OTHER, around.formatted("done(r)", "!done(r)"));
    assertVerdict("violated", 0, ONE_THEN_THE_OTHER, around.formatted("!done(r)", "!done(r)"));
  }

  @Test
  void unknownNamesTheNodeTheTracksAndWhatToDo() {
    Problem problem = problem(ONE_THEN_THE_OTHER, "independent(x, y)");
    assertEquals(
        List.of(
            new Undecided(
                problem.policies().get(0),
                "at node main, independent(x, y) is left open: within one run, x and y can drift apart by any number of letters, and no method decides all such formulas."
                    + " Put an action in the loop, so that each slice is short; or speak of the tuple track [x, y]; or allow a longer search with --timeout")),
        Checks.alone(problem, new Tactics(true, Checks.SHORT_SQUEEZE)).undecided());
  }

  @Test
  void aTimeoutIsUsedUpAndTheReasonStillNamesTheTracks() {
    Budget patient = Budget.of(Duration.ofHours(1));
    assertEquals(
        "violated",
        Checks.alone(
                problem(DRIFTING, "independent(x, y)"),
                new Tactics(true, 100),
                Scope.ALL,
                false,
                patient.limitedTo(20_000_000))
            .verdict());
    String channels =
        ONE_THEN_THE_OTHER
            .replace("x := 1 - x", "output(1)")
            .replace("y := 1 - y", "output(log, 1)");
    Checks.Result ended =
        Checks.alone(
            problem(channels, "independent(out, log)"),
            new Tactics(true, 100),
            Scope.ALL,
            false,
            patient.limitedTo(500_000));
    assertTrue(
        ended
            .undecided()
            .get(0)
            .reason()
            .endsWith(
                "out and log can drift apart by any number of letters, and no method decides all such formulas."
                    + " Put an action in the loop, so that each slice is short; or allow a longer search with a larger --timeout"),
        ended.toString());
  }

  @Test
  void aHardPartLeavesWorkForTheNextOne() {
    Checks.Result result =
        Checks.alone(
            problem(ONE_THEN_THE_OTHER, "independent(x, y) && forall p. y(p) <= x(p)"),
            new Tactics(true, 1_000_000));
    assertEquals(List.of(1, 1), List.of(result.violations().size(), result.undecided().size()));
  }

  @Test
  void aOneTimePadOfSixBitsNeedsNoPairsOfRuns() {
    String pad =
        "secret h : 0..63; public l : 0..63; var pad : 0..%d; read(pad); l := h ^ pad; policy { node n : independent(h, l); }";
    assertEquals(
        "holds",
        Checks.alone(
                Programs.load(pad.formatted(63)),
                Tactics.USUAL,
                Scope.ALL,
                false,
                Budget.unlimited().limitedTo(4_000_000))
            .verdict());
    assertEquals(
        "violated",
        Checks.alone(Programs.load(pad.formatted(62)), new Tactics(false, 0)).verdict());
  }
}
