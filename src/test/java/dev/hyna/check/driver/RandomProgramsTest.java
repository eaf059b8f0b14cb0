package dev.hyna.check.driver;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scope;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Problem;
import dev.hyna.program.Action;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

/** Every engine, with and without reductions, against the naive reference. */
class RandomProgramsTest {
  private static final int PROGRAMS = 500;

  /** Far more work than any of the programs needs, so that an engine that spins fails at once. */
  private static final long WORK = 20_000_000;

  /** Parsing and the reference are paid for once, whichever tests run. Empty if too large. */
  private static final Map<Long, Optional<Sample>> SAMPLES = new ConcurrentHashMap<>();

  private record Sample(long seed, Problem problem, NaiveChecker naive) {}

  @Test
  void theExplicitEngineAgreesOnWholePrograms() {
    compare(EngineChoice.EXPLICIT, false);
  }

  @Test
  void theExplicitEngineAgreesOnReducedPrograms() {
    compare(EngineChoice.EXPLICIT, true);
  }

  @Test
  void theSymbolicEngineAgreesOnWholePrograms() {
    compare(EngineChoice.SYMBOLIC, false);
  }

  @Test
  void theSymbolicEngineAgreesOnReducedPrograms() {
    compare(EngineChoice.SYMBOLIC, true);
  }

  private static Optional<Sample> sample(long seed) {
    Problem problem = Programs.load(RandomPrograms.text(seed));
    try {
      NaiveChecker naive = new NaiveChecker(problem.program());
      naive.failures(problem.policies(), Scope.ALL);
      naive.failures(problem.policies(), narrower(seed));
      return Optional.of(new Sample(seed, problem, naive));
    } catch (NaiveChecker.TooLarge e) {
      return Optional.empty();
    }
  }

  private static void compare(EngineChoice engine, boolean reduce) {
    int[] verdicts = new int[2];
    RandomPrograms.seeds(PROGRAMS)
        .forEach(
            seed ->
                SAMPLES
                    .computeIfAbsent(seed, RandomProgramsTest::sample)
                    .ifPresent(
                        sample -> {
                          verdicts[
                              agreed(sample, new CheckOptions(engine, reduce, false, Scope.ALL))
                                      .holds()
                                  ? 1
                                  : 0]++;
                          if (reduce) {
                            agreed(sample, new CheckOptions(engine, true, false, narrower(seed)));
                          }
                        }));
    long quarter = RandomPrograms.seeds(PROGRAMS).count() / 4;
    assertTrue(
        verdicts[0] >= quarter && verdicts[1] >= quarter,
        "violated and holds: " + Arrays.toString(verdicts));
  }

  private static Outcome agreed(Sample sample, CheckOptions options) {
    try {
      Outcome outcome =
          Checker.check(
              sample.problem().program(),
              sample.problem().policies(),
              options,
              Budget.unlimited().limitedTo(WORK));
      Agreement.assertAgrees(sample.problem(), sample.naive(), options.scope(), outcome);
      return outcome;
    } catch (AssertionError | RuntimeException e) {
      throw new AssertionError(
          "seed "
              + sample.seed()
              + ", "
              + options
              + ": "
              + e
              + "\n"
              + RandomPrograms.text(sample.seed()),
          e);
    }
  }

  private static Scope narrower(long seed) {
    return switch ((int) (seed % 3)) {
      case 0 -> Scope.beginningWith(List.of(ActionPattern.of(seed % 2 == 0 ? "A" : "k", null)));
      case 1 -> new Scope(List.of(), null, true);
      default -> Scope.slice(List.of(), Action.END, true);
    };
  }
}
