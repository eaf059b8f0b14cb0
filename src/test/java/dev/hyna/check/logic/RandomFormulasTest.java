package dev.hyna.check.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Violation;
import dev.hyna.kripke.Execution;
import dev.hyna.policy.Hypernode;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** Random formulas against {@link BruteForce}. {@code -Dhyna.seeds=N} asks for a longer sweep. */
class RandomFormulasTest {
  private final Map<String, Integer> tally = new TreeMap<>();

  @Test
  void finiteSlicesAgreeWithBruteForceAndAreNeverUnknown() {
    sweep(80, RandomLogic::finite, 30, RandomFormulasTest::inEveryWay);
    assertEquals(0, count("unknown") + count("beyond brute force"), tally.toString());
    assertTrue(count("holds") > 60 && count("violated") > 60, tally.toString());
  }

  @Test
  void laterActionsThinSlicesAsBruteForceDoes() {
    sweep(50, RandomLogic::splitting, 30, RandomFormulasTest::inEveryWay);
    assertEquals(0, count("unknown") + count("beyond brute force"), tally.toString());
    assertTrue(count("thinned") > 5, tally.toString());
  }

  @Test
  void loopsNeverContradictBruteForce() {
    sweep(40, RandomLogic::looping, 3, RandomFormulasTest::withBothTactics);
    assertTrue(count("holds") > 15 && count("violated") > 15, tally.toString());
  }

  @Test
  void theSqueezeNeverContradictsBruteForce() {
    sweep(12, RandomFormulasTest::needingTheSqueeze, 3, RandomFormulasTest::withBothTactics);
    assertTrue(count("holds") > 3 && count("violated") > 3, tally.toString());
  }

  private static String needingTheSqueeze(long seed) {
    return LongStream.iterate(1000 * seed, next -> next + 1)
        .mapToObj(RandomLogic::looping)
        .filter(
            text -> !Checks.alone(Programs.load(text), new Tactics(true, 0)).undecided().isEmpty())
        .findFirst()
        .orElseThrow();
  }

  @Test
  void concurrentProgramsAgreeToo() {
    sweep(
        35,
        RandomLogic::general,
        4,
        problem -> {
          List<Checks.Result> results = new ArrayList<>(withBothTactics(problem));
          if (results.get(0).undecided().isEmpty()) {
            results.add(Checks.throughChecker(problem, true));
          }
          return results;
        });
    assertTrue(count("holds") > 10 && count("violated") > 10, tally.toString());
  }

  private static List<Checks.Result> inEveryWay(Problem problem) {
    return List.of(
        Checks.throughChecker(problem, true),
        Checks.throughChecker(problem, false),
        Checks.alone(problem, new Tactics(false, 0)));
  }

  private static List<Checks.Result> withBothTactics(Problem problem) {
    return List.of(
        Checks.alone(problem, new Tactics(true, Checks.SHORT_SQUEEZE)),
        Checks.alone(problem, new Tactics(false, Checks.SHORT_SQUEEZE)));
  }

  private void sweep(
      int seeds,
      LongFunction<String> programs,
      int longest,
      Function<Problem, List<Checks.Result>> checks) {
    RandomPrograms.seeds(seeds)
        .forEach(
            seed -> {
              String text = programs.apply(seed);
              try {
                compare(Programs.load(text), longest, checks);
              } catch (NaiveChecker.TooLarge tooLarge) {
                tally.merge("too large", 1, Integer::sum);
              } catch (AssertionError | RuntimeException failure) {
                throw new AssertionError("seed " + seed + "\n" + text, failure);
              }
            });
    if (System.getProperty("hyna.seeds") != null) {
      System.out.println(tally);
    }
  }

  private void compare(
      Problem problem, int longest, Function<Problem, List<Checks.Result>> checks) {
    BruteForce bruteForce = new BruteForce(problem.program(), longest);
    PolicyAutomaton policy = problem.policies().get(0);
    Map<List<Object>, BruteForce.Expected> expected = new LinkedHashMap<>();
    for (Hypernode node : policy.nodes()) {
      node.parts().stream()
          .filter(part -> part.determinism() == null)
          .forEach(
              part -> expected.put(List.of(node, part), bruteForce.expected(policy, node, part)));
    }
    List<Checks.Result> results = checks.apply(problem);
    expected.forEach(
        (place, truth) -> {
          Set<Integer> answers = new HashSet<>();
          for (Checks.Result result : results) {
            Optional<Violation> found =
                result.violations().stream()
                    .filter(
                        violation ->
                            place.equals(Arrays.asList(violation.node(), violation.part())))
                    .findFirst();
            found.ifPresent(violation -> assertShown(problem, bruteForce, violation, truth));
            int length =
                found.map(violation -> violation.history().size()).orElse(Integer.MAX_VALUE);
            if (result.undecided().isEmpty()) {
              assertTrue(
                  truth.failing() == null || length <= truth.failing(),
                  "a shortest violation of " + place);
              answers.add(length);
            }
            tally.merge(
                found.isPresent() ? "violated" : result.undecided().isEmpty() ? "holds" : "unknown",
                1,
                Integer::sum);
          }
          assertTrue(answers.size() <= 1, "all ways agree on " + place);
          tally.merge(
              "beyond brute force",
              Objects.equals(truth.doubtful(), truth.failing()) ? 0 : 1,
              Integer::sum);
        });
  }

  private void assertShown(
      Problem problem, BruteForce bruteForce, Violation violation, BruteForce.Expected truth) {
    assertTrue(
        truth.doubtful() != null && truth.doubtful() <= violation.history().size(),
        "no violation of " + violation.part() + ": " + Checks.reason(violation).sentence());
    assertTrue(Checks.rechecks(problem, violation), Checks.reason(violation).sentence());
    assertEquals(
        violation.runs().size(),
        violation.runs().stream().map(Violation.Witness::name).distinct().count());
    for (Execution run : Checks.replayed(problem, violation)) {
      assertTrue(
          !violation.closer().isEnd() || bruteForce.mayEnd(violation.part(), run.last()),
          "the run reaches an end");
    }
    tally.merge("thinned", Checks.reason(violation).later().isEmpty() ? 0 : 1, Integer::sum);
  }

  private int count(String what) {
    return tally.getOrDefault(what, 0);
  }
}
