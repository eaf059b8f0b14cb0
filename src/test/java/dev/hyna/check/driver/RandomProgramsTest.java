package dev.hyna.check.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;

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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every engine, with and without reductions, against the naive reference. */
class RandomProgramsTest {
  private static final int PROGRAMS = 500;

  /** Far more work than any of the programs needs, so that an engine that spins fails at once. */
  private static final long WORK = 20_000_000;

  private static final int BATCH = 50;

  private record Sample(long seed, Problem problem, NaiveChecker naive) {}

  static Stream<List<Long>> batches() {
    return RandomPrograms.batches(PROGRAMS, BATCH);
  }

  @ParameterizedTest(name = "batch {index}")
  @MethodSource("batches")
  void bothEnginesAgreeOnWholeAndOnReducedPrograms(List<Long> seeds) {
    Set<Boolean> verdicts = new HashSet<>();
    for (long seed : seeds) {
      Problem problem = Programs.load(RandomPrograms.text(seed));
      Sample sample;
      try {
        sample = new Sample(seed, problem, new NaiveChecker(problem.program()));
        sample.naive().failures(problem.policies(), Scope.ALL);
        sample.naive().failures(problem.policies(), narrower(seed));
      } catch (NaiveChecker.TooLarge e) {
        continue;
      }
      for (EngineChoice engine : List.of(EngineChoice.EXPLICIT, EngineChoice.SYMBOLIC)) {
        verdicts.add(agreed(sample, new CheckOptions(engine, false, false, Scope.ALL)).holds());
        agreed(sample, new CheckOptions(engine, true, false, Scope.ALL));
        agreed(sample, new CheckOptions(engine, true, false, narrower(seed)));
      }
    }
    assertEquals(Set.of(true, false), verdicts, "some programs hold and some do not");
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
