package dev.hyna.explain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.explain.driver.Explainer;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Run;
import dev.hyna.policy.Problem;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The runs of a finding differ only where the difference is the point. */
class MinimiserTest {
  private static final String NOISY =
      """
      secret h, other : 0..7;
      secret x : 0..7 := 0;
      public l : 0..7;
      var buffer, n, input : 0..7;
      { read(x); buffer := h; n := n + 1; buffer := 0; } || { read(input); n := 2; l := buffer; } || { n := other; n := 0; }
      """;

  private static List<Move> moves(Explanation finding, int side) {
    return finding.runs().get(side).execution().run().moves();
  }

  @ParameterizedTest
  @EnumSource(names = {"EXPLICIT", "SYMBOLIC"})
  void aLeakKeepsTheScheduleAndAllInputsButOne(EngineChoice engine) {
    Explanation finding =
        Reports.of(NOISY, new CheckOptions(engine, true, false, Scope.ALL)).findings().get(0);
    assertEquals(moves(finding, 0), moves(finding, 1));
    assertEquals(
        "[h]",
        finding
            .runs()
            .get(0)
            .execution()
            .initial()
            .differences(finding.runs().get(1).execution().initial())
            .toString());
    List<Move> moves = moves(finding, 0);
    long switches =
        IntStream.range(1, moves.size())
            .filter(i -> moves.get(i).step().thread() != moves.get(i - 1).step().thread())
            .count();
    assertEquals(
        5, switches, "into each thread, back into the one that was interrupted, and back to main");
  }

  @Test
  void needlessLapsAreDropped() {
    Problem problem =
        Programs.load(
            "secret h : 0..1; public l : 0..1; var more : bool; do { read(more); } while (more); l := h;");
    Violation found = Programs.check(problem, CheckOptions.DEFAULT).violations().get(0);
    List<Step> steps = problem.program().steps();
    List<Move> laps = new ArrayList<>();
    for (int lap = 0; lap < 50; lap++) {
      laps.addAll(List.of(new Move(steps.get(0), Value.of(true)), new Move(steps.get(1), null)));
    }
    Run p = found.runs().get(0).run();
    laps.addAll(p.moves());
    Violation padded =
        found.withRuns(Violation.pair(new Run(p.initial(), laps), found.runs().get(1).run()));
    Explanation finding =
        Explainer.explain(problem.program(), padded, CheckOptions.DEFAULT, Budget.unlimited());
    assertEquals(List.of(3, 3), List.of(moves(finding, 0).size(), moves(finding, 1).size()));
  }

  @Test
  void aLongRunGetsAShortReport() {
    Report report =
        Reports.of(
            "secret h : bool; public l : bool; var i : u16; while (i < 20000) { i := i + 1; } l := h;");
    String text = TextReport.render(report, Style.PLAIN);
    assertTrue(text.contains("`l` becomes true") && text.lines().count() < 20, text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "if (g < h) output(1); # true",
        "if (g == h) output(1); # true",
        "if (g > 70000 && g < h) output(1); # false"
      })
  void theNumbersInActionsAreSmallWhereTheyCanBe(String statement, boolean small) {
    Explanation finding =
        Reports.of("secret h : u32; input g : u32; " + statement).findings().get(0);
    Value value = finding.violation().history().get(0).value();
    assertEquals(small, value.number().longValue() <= 8, value::toString);
  }
}
