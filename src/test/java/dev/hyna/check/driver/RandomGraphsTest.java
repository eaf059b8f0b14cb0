package dev.hyna.check.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.policy.Problem;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Step;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.RandomGraphs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** As {@link RandomProgramsTest}, on graphs of steps that no {@code .hyn} program gives. */
class RandomGraphsTest {
  private static final long WORK = 20_000_000;

  static Stream<List<Long>> batches() {
    return RandomPrograms.batches(400, 50);
  }

  @ParameterizedTest(name = "batch {index}")
  @MethodSource("batches")
  void everyEngineAgreesWithTheReference(List<Long> seeds) {
    Set<Boolean> verdicts = new HashSet<>();
    for (long seed : seeds) {
      Problem problem = RandomGraphs.problem(seed);
      if (!RandomGraphs.isSmall(problem)) {
        continue;
      }
      try {
        verdicts.add(compare(problem));
      } catch (NaiveChecker.TooLarge e) {
        // The assertion below demands that enough are left.
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            "seed " + seed + ": " + e + "\n" + RandomGraphs.describe(problem.program()), e);
      }
    }
    assertEquals(Set.of(true, false), verdicts, "some programs hold and some do not");
  }

  /** Returns whether the reference finds no failure. */
  private static boolean compare(Problem problem) {
    NaiveChecker naive = new NaiveChecker(problem.program());
    Map<String, Integer> failures = naive.failures(problem.policies(), Scope.ALL);

    for (boolean reduce : List.of(false, true)) {
      Set<Object> worlds = new HashSet<>();
      for (EngineChoice engine : List.of(EngineChoice.EXPLICIT, EngineChoice.SYMBOLIC)) {
        Outcome outcome =
            Checker.check(
                problem.program(),
                problem.policies(),
                new CheckOptions(engine, reduce, false, Scope.ALL),
                Budget.unlimited().limitedTo(WORK));
        Agreement.assertAgrees(problem, naive, Scope.ALL, outcome);
        worlds.add(outcome.statistics().worlds());
      }
      if (!reduce) {
        assertEquals(1, worlds.size(), "both engines count the same worlds");
      }
    }
    return failures.isEmpty();
  }

  /** A new effect or expression thus cannot escape the comparison with the reference. */
  @Test
  void everyKindOfEffectAndExpressionIsDrawn() {
    Set<Class<?>> missing = new HashSet<>(List.of(Effect.class.getPermittedSubclasses()));
    missing.addAll(List.of(Expr.class.getPermittedSubclasses()));
    for (int seed = 0; seed < 100; seed++) {
      for (Step step : RandomGraphs.problem(seed).program().steps()) {
        Effects.walk(step.effects(), effect -> missing.remove(effect.getClass()));
        step.forEachExpr(whole -> whole.walk(expr -> missing.remove(expr.getClass())));
      }
    }
    assertEquals(Set.of(), missing);
  }
}
