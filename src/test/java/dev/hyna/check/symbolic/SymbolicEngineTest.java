package dev.hyna.check.symbolic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.check.Statistics;
import dev.hyna.check.Violation;
import dev.hyna.check.driver.Checker;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.policy.Problem;
import dev.hyna.policy.Track;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs that cannot be listed. The limit on work pins the method that each of them needs. */
class SymbolicEngineTest {
  private static final long WORK = 4_000_000;
  private static final String WIDE = "secret h : u32; public x, l : u32; var i, j : u32;\n";

  private static Outcome check(String text, Budget budget) {
    Problem problem = Programs.load(text);
    return Checker.check(
        problem.program(),
        problem.policies(),
        new CheckOptions(EngineChoice.SYMBOLIC, true, false, Scope.ALL),
        budget);
  }

  private static Outcome check(String text) {
    return check(text, Budget.unlimited().limitedTo(WORK));
  }

  private static List<Execution> replay(String text, Violation violation) {
    Interpreter interpreter = new Interpreter(violation.runs().get(0).run().initial().program());
    return violation.runs().stream()
        .map(witness -> Objects.requireNonNull(interpreter.replay(witness.run()), text))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "read(x); while (i < x) { i := i + 1; j := j + 3; } l := j;",
        "read(x); while (i < x) { j := 0; while (j < h) { j := j + 1; } i := i + 1; } l := i;",
        "read(x); while (i < x) { output(i); i := i + 1; }",
        "while (true) { read(x); l := l + 1; output(x + l); }",
        "while (true) { l := l + 1; }",
        "read(x); l := x >> 16; output(x & 0xFFFF); l := declassify(h >> 20);",
        "read(x); l := x << 13 | x >> 19;",
        "read(x); l := (x & 255) << 24 | (x >> 8 & 255) << 16 | (x >> 16 & 255) << 8 | x >> 24;",
        "read(x); l := x * 21 / 100;",
        "j := 1; while (i < 20) { j := j * i + 1; i := i + 1; } l := j + h - h;",
        "emit Sum(h << 40); output(h << 40);"
      })
  void provesWideProgramsSafe(String body) {
    Outcome outcome = check("action Sum; " + WIDE + body);
    assertTrue(outcome.holds(), outcome::toString);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "while (i < h) { i := i + 1; } l := i; # 0",
        "i := h; while (i > 0) { i := i - 1; l := l + 1; } # 0",
        "while (true) { read(x); l := l + 1; if (l == 5) { output(h); } } # 5",
        "read(x); read(l); if (x == 123456789 && l == x + 7) { output(h < 9); } # 2",
        "output((h << 63) << 9); # 0",
        "if (h == 77) { output(true); } else { output(1); } # 0"
      })
  void findsAShortestHistoryAndTwoRuns(String body, int actions) {
    Outcome outcome = check(WIDE + body);
    assertEquals(List.of(), outcome.undecided());
    assertEquals(1, outcome.violations().size());
    Violation violation = outcome.violations().get(0);
    List<Execution> runs = replay(body, violation);
    Track track = violation.part().determinism().track();
    assertEquals(actions, violation.history().size());
    assertNotEquals(runs.get(0).word(track, actions), runs.get(1).word(track, actions));
  }

  @Test
  void runsHaveSmallInputsAndDifferOnlyWhereTheyMust() {
    String text =
        "secret a, b : i32; public l : bool; var t : i32; read(t); l := a < -5 && t > 2 && b > 9;";
    List<Execution> runs = replay(text, check(text).violations().get(0));
    for (Execution run : runs) {
      assertTrue(
          Arrays.stream(run.initial().slots()).allMatch(value -> Math.abs(value) < 16),
          run.initial().toString());
    }
    assertTrue(runs.get(0).initial().differences(runs.get(1).initial()).size() <= 2);
    assertTrue(
        runs.stream()
            .flatMap(run -> run.transitions().stream())
            .allMatch(
                step ->
                    step.move().input() == null || step.move().input().number().bitLength() < 4));
  }

  @Test
  void countsWorldsExactlyAndSlicesByNodeAndCloserName() {
    Statistics statistics =
        Decisions.of(
                new SymbolicEngine(),
                Programs.load("secret h : u32; public x : u32; read(x);"),
                Scope.ALL)
            .statistics();
    assertEquals(
        new Statistics(
            "symbolic", BigInteger.ONE.shiftLeft(32).add(BigInteger.ONE.shiftLeft(64)), 2),
        statistics);
  }

  @Test
  void namesTheStatementAndTheVariableThatAreTooWide() {
    String reason =
        check(WIDE + "read(x);\nl := h * x;", Budget.unlimited().limitedTo(500_000))
            .undecided()
            .get(0)
            .reason();
    assertTrue(reason.contains("test.hyn:3:1") && reason.contains("smaller type for h"), reason);
  }

  @Test
  void aFailureThatNoShortRunShowsIsUndecided() {
    Problem problem = Programs.load(WIDE + "while (i < 4000000000) { i := i + 1; } l := h;");
    Outcome outcome =
        Decisions.of(
            new SymbolicEngine(new Tuning(Tuning.USUAL.slack(), 200, 20_000, 32, true, 100)),
            problem,
            Scope.ALL);
    assertEquals(List.of(), outcome.violations());
    assertTrue(outcome.undecided().get(0).reason().contains("too long to replay"));
  }

  @Test
  void temporariesThatAreNeverOccupiedTogetherShareTheirBits() {
    String blocks =
        IntStream.range(0, 50)
            .mapToObj(i -> "{ var t : u32 := x + " + i + "; output(t); l := t; }")
            .collect(Collectors.joining());
    Problem problem = Decisions.reduced(Programs.load(WIDE + "read(x);" + blocks));
    int bits =
        new Encoding(problem.program(), problem.policies().get(0).tracks(), Budget.unlimited())
            .worldLevels.cardinality();
    assertTrue(bits < 5 * 32, bits + " bits");
  }
}
