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
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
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

  /** One thread whose secrets often decide whether it hangs or crashes. */
  private static String stopping(long seed) {
    return "secret h : 0..2; secret g : 0..1; public l, k : 0..2; public a[2] : 0..1; var t, u : 0..2; action A; "
        + block(new Random(seed), 0);
  }

  private static String block(Random random, int depth) {
    List<String> simple =
        List.of(
            "t := h;",
            "t := t * 2;",
            "h := h + t;",
            "t := 2 / h;",
            "read(g);",
            "h := h - g;",
            "u := u + 1;",
            "l := u;",
            "l := 1;",
            "l := t;",
            "u := k;",
            "read(k);",
            "read(a[g]);",
            "a[t] := 1;",
            "emit A;",
            "skip;");
    List<String> tests = List.of("h > 0", "t != 1", "g == 0", "u < 2", "k == 1", "true");
    StringBuilder text = new StringBuilder();
    for (int count = 1 + random.nextInt(3 - depth); count > 0; count--) {
      String test = "(" + tests.get(random.nextInt(tests.size())) + ") { ";
      text.append(
              switch (depth < 2 ? random.nextInt(5) : 2) {
                case 0 -> "while " + test + block(random, depth + 1) + "}";
                case 1 ->
                    "if "
                        + test
                        + block(random, depth + 1)
                        + "} else { "
                        + block(random, depth + 1)
                        + "}";
                default -> simple.get(random.nextInt(simple.size()));
              })
          .append(' ');
    }
    return text.toString();
  }

  @Test
  void whatItProvesTheReferenceConfirms() {
    assertConfirmed(RandomPrograms::text);
  }

  @Test
  void alsoWhereSecretsStopRuns() {
    assertConfirmed(SingleRunTest::stopping);
  }

  private static void assertConfirmed(LongFunction<String> programs) {
    long proved =
        RandomPrograms.seeds(400)
            .filter(
                seed -> {
                  String text = programs.apply(seed);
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
        "while (t > 0) { t := t - a; l := 1; }",
        "while (t > 0) { t := t - a; } while (true) { l := 1 - l; }",
        "t := 1 / t; read(a);",
        "while (true) { l := l + 1; } policy { node n : od_strict(l); }"
      })
  void anyOtherChoiceOrAStrictPolicyNeedsASearch(String rest) {
    assertFalse(proves(Programs.load(WIDE + rest)));
  }

  @Test
  void anUnwatchedLoopNeedsNoProofThatItEnds() {
    assertTrue(proves(Programs.load(WIDE + "while (t != 0) { t := a % t; } l := b;")));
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
