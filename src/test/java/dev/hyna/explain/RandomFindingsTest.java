package dev.hyna.explain;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.analysis.Report;
import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.explain.replay.RunPair;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.kripke.Interpreter;
import dev.hyna.report.Columns;
import dev.hyna.report.Style;
import dev.hyna.report.TextReport;
import dev.hyna.testing.RandomPrograms;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Every violation of random programs, from either engine, is explained consistently and can be
 * rendered.
 */
class RandomFindingsTest {
  private static final int PROGRAMS = 120;

  @ParameterizedTest
  @EnumSource(names = {"EXPLICIT", "SYMBOLIC"})
  void everyViolationIsExplainedAndRendered(EngineChoice engine) {
    Set<Cause> causes = EnumSet.noneOf(Cause.class);
    for (long seed : RandomPrograms.seeds(PROGRAMS).toArray()) {
      String text = RandomPrograms.text(seed);
      try {
        Report report = Reports.of(text, new CheckOptions(engine, seed % 2 == 0, false, Scope.ALL));
        String rendered = TextReport.render(report, new Style(80, false, seed % 3 == 0));
        assertFalse(rendered.contains("null"), rendered);
        rendered.lines().forEach(line -> assertTrue(Columns.width(line) <= 80, line));
        for (Explanation finding : report.findings()) {
          assertConsistent(finding, rendered);
          if (finding.cause() != null) {
            causes.add(finding.cause());
          }
        }
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + e + "\n" + text, e);
      }
    }
    assertTrue(causes.size() >= 3, causes::toString);
  }

  private static void assertConsistent(Explanation finding, String rendered) {
    Violation violation = finding.violation();
    if (finding.cause() == null) {
      assertNull(violation.part().determinism());
      return;
    }
    RunPair pair =
        new RunPair(finding.runs().get(0).execution(), finding.runs().get(1).execution());
    new ViolationCheck(new Interpreter(pair.p().initial().program()), violation).replay();
    if (finding.cause() == Cause.RACE) {
      assertTrue(pair.hasEqualSecrets(), rendered);
      assertNull(finding.source(), rendered);
    } else if (finding.cause() != Cause.TERMINATION) {
      assertNotNull(finding.source(), rendered);
    }
    assertTrue(
        finding.sink() == null
            || finding.flow().stream().anyMatch(label -> label.span().equals(finding.sink())),
        rendered);
    for (Explanation.ShownRun run : finding.runs()) {
      assertTrue(
          run.differing() == Explanation.NONE || run.keySteps().contains(run.differing()),
          rendered);
    }
  }
}
