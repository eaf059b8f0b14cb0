package dev.hyna.check.driver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Scope;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Problem;
import dev.hyna.program.Action;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Every engine, with and without reductions, against the naive reference. */
class RandomProgramsTest {
  private static final int PROGRAMS = 500;
  private static final List<EngineChoice> ENGINES =
      List.of(EngineChoice.EXPLICIT, EngineChoice.SYMBOLIC);

  @Test
  void enginesAndReductionsAgreeWithTheReference() {
    int[] verdicts = new int[2];
    RandomPrograms.seeds(PROGRAMS)
        .forEach(
            seed -> {
              String text = RandomPrograms.text(seed);
              try {
                verdicts[compare(Programs.load(text), seed) ? 1 : 0]++;
              } catch (NaiveChecker.TooLarge e) {
                // The assertion below bounds how many programs may be passed over.
              } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed + ": " + e + "\n" + text, e);
              }
            });
    long quarter = RandomPrograms.seeds(PROGRAMS).count() / 4;
    assertTrue(
        verdicts[0] >= quarter && verdicts[1] >= quarter,
        "violated and holds: " + Arrays.toString(verdicts));
  }

  private static boolean compare(Problem problem, long seed) {
    NaiveChecker naive = new NaiveChecker(problem.program());
    Scope narrower =
        switch ((int) (seed % 3)) {
          case 0 -> Scope.beginningWith(List.of(ActionPattern.of(seed % 2 == 0 ? "A" : "k", null)));
          case 1 -> new Scope(List.of(), null, true);
          default -> Scope.slice(List.of(), Action.END, true);
        };
    for (EngineChoice engine : ENGINES) {
      for (CheckOptions options :
          List.of(
              new CheckOptions(engine, false, false, Scope.ALL),
              new CheckOptions(engine, true, false, Scope.ALL),
              new CheckOptions(engine, true, false, narrower))) {
        try {
          Agreement.assertAgrees(problem, naive, options);
        } catch (AssertionError e) {
          throw new AssertionError(options + ": " + e.getMessage(), e);
        }
      }
    }
    return Programs.check(problem, CheckOptions.DEFAULT).holds();
  }
}
