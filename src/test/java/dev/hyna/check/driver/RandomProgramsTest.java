package dev.hyna.check.driver;

import static org.junit.jupiter.api.Assertions.assertEquals;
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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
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
    for (Sample sample : samples(seeds)) {
      for (EngineChoice engine : List.of(EngineChoice.EXPLICIT, EngineChoice.SYMBOLIC)) {
        verdicts.add(agreed(sample, new CheckOptions(engine, false, false, Scope.ALL)).holds());
        agreed(sample, new CheckOptions(engine, true, false, Scope.ALL));
        agreed(sample, new CheckOptions(engine, true, false, narrower(sample.seed())));
      }
    }
    assertEquals(Set.of(true, false), verdicts, "some programs hold and some do not");
  }

  /** Agreement shows little where most programs are left out, or have the same verdict. */
  @Test
  void aQuarterOfTheProgramsAreComparedWithEachVerdict() {
    List<Long> seeds = RandomPrograms.seeds(PROGRAMS).boxed().toList();
    List<Sample> samples = samples(seeds);
    long holding =
        samples.stream()
            .filter(
                sample -> sample.naive().failures(sample.problem().policies(), Scope.ALL).isEmpty())
            .count();
    assertTrue(
        Math.min(holding, samples.size() - holding) >= seeds.size() / 4,
        holding + " of " + samples.size() + " hold");
  }

  /** Without the programs that are too large for the reference. */
  private static List<Sample> samples(List<Long> seeds) {
    List<Sample> samples = new ArrayList<>();
    for (long seed : seeds) {
      Problem problem = Programs.load(RandomPrograms.text(seed));
      try {
        NaiveChecker naive = new NaiveChecker(problem.program());
        naive.failures(problem.policies(), Scope.ALL);
        naive.failures(problem.policies(), narrower(seed));
        samples.add(new Sample(seed, problem, naive));
      } catch (NaiveChecker.TooLarge e) {
        // The test above demands that enough are left.
      }
    }
    return samples;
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
