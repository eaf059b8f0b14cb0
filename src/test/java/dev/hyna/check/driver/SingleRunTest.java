package dev.hyna.check.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.cli.Invocation;
import dev.hyna.policy.Problem;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SingleRunTest {
  private static final String WIDE =
      "public a, b, l : i32; secret h : i32; var t : i32; read(a); read(b); t := h; ";

  private static boolean proves(Problem problem) {
    return SingleRun.prove(
            new Question(problem.program(), problem.policies(), Scope.ALL, false),
            true,
            Budget.unlimited())
        != null;
  }

  @Test
  void whatItProvesTheReferenceConfirms() {
    long proved =
        RandomPrograms.seeds(400)
            .filter(
                seed -> {
                  String text = RandomPrograms.text(seed);
                  Problem problem = Programs.load(text);
                  if (!proves(problem)) {
                    return false;
                  }
                  assertEquals(
                      Map.of(),
                      new NaiveChecker(problem.program()).failures(problem.policies(), Scope.ALL),
                      text);
                  return true;
                })
            .count();
    assertTrue(proved >= 10, proved + " proved");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "l := t;",
        "read(t); l := t;",
        "{ l := a; } || { l := b; }",
        "while (h > 0) { skip; } read(a);",
        "while (true) { l := l + 1; } policy { node n : od_strict(l); }"
      })
  void anyOtherChoiceOrAStrictPolicyNeedsASearch(String rest) {
    assertFalse(proves(Programs.load(WIDE + rest)));
  }

  @Test
  void aWideProductOfPublicInputsHoldsAndTheReportSaysHow() {
    Invocation run = Invocation.withInput(WIDE + "l := a * b;", "check", "-");
    assertEquals(0, run.status(), run.out());
    assertTrue(
        run.out().replaceAll("\\s+", " ").contains("without a search")
            && !run.out().contains("warning["),
        run.out());
  }
}
