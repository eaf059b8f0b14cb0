package dev.hyna.check.secrecy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Leak;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scheduling;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.driver.Checker;
import dev.hyna.check.view.Fractions;
import dev.hyna.policy.Definition;
import dev.hyna.policy.PolicyAutomaton;
import dev.hyna.policy.Problem;
import dev.hyna.program.Program;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** Holds the deciders of the built-ins against {@link NaiveViews}, and against each other. */
class RandomViewsTest {
  private static final int LENGTH = 7;

  private static final List<String> POLICIES =
      List.of(
          "policy possibilistic;",
          "policy probabilistic;",
          "policy probabilistic;",
          "policy timing;",
          "policy constant_time;",
          "policy { node a : probabilistic(out) { on A -> b; } node b : true { on B -> c; } node c : probabilistic(l, t, @time); }",
          "policy { node a : true { on A, declassify -> b; } node b : possibilistic(l, out); }");

  static Outcome check(
      Program program, PolicyAutomaton policy, boolean reduce, Scheduling scheduling) {
    return Checker.check(
        program,
        List.of(policy),
        new CheckOptions(EngineChoice.AUTO, reduce, false, Scope.ALL, scheduling),
        Budget.unlimited().limitedTo(3_000_000));
  }

  @Test
  void verdictsViewsAndOddsAreThoseOfTheDefinition() {
    Set<Boolean> verdicts = new HashSet<>();
    RandomLeaks.seeds(84)
        .forEach(
            seed -> {
              String text = RandomLeaks.program(seed, true) + POLICIES.get(seed % POLICIES.size());
              try {
                verdicts.add(
                    agrees(
                        text,
                        seed % 4 == 0 && !text.matches("(?s).*parallel.*(\\|\\||parallel).*")
                            ? Scheduling.ROUND_ROBIN
                            : Scheduling.UNIFORM));
              } catch (NaiveViews.TooLarge e) {
                // The reference cannot speak of this one.
              } catch (RuntimeException | AssertionError e) {
                throw new AssertionError("seed " + seed + ": " + e + "\n" + text, e);
              }
            });
    assertEquals(Set.of(true, false), verdicts);
  }

  @Test
  void theElementOfAPublicReadShowsEvenIfItsValueIsNeverUsed() {
    assertFalse(
        agrees(
            "secret h : 0..1; public a[2] : bool; read(a[h]); policy { node n : possibilistic(out); }",
            Scheduling.UNIFORM));
  }

  private static boolean agrees(String text, Scheduling scheduling) {
    Problem problem = Programs.load(text);
    PolicyAutomaton policy = problem.policies().get(0);
    Definition definition = policy.parts().findFirst().orElseThrow().secrecy().definition();
    var tables =
        new NaiveViews(problem.program(), policy, definition, scheduling, LENGTH).tables(LENGTH);
    int shortest =
        tables.entrySet().stream()
            .filter(entry -> entry.getValue().size() > 1)
            .mapToInt(entry -> entry.getKey().size())
            .min()
            .orElse(LENGTH);
    Outcome plain = check(problem.program(), policy, false, scheduling);
    Outcome reduced = check(problem.program(), policy, true, scheduling);
    assertEquals(List.of(), reduced.undecided());
    assertTrue(
        !plain.undecided().isEmpty() || plain.holds() == reduced.holds(),
        "reductions change the verdict");
    assertTrue(shortest == LENGTH || !reduced.holds(), "a leak was missed");
    for (Outcome outcome : List.of(plain, reduced)) {
      for (Violation violation : outcome.violations()) {
        Leak.Chances chances = ((Leak) violation.reason()).chances();
        if (chances.view().size() < LENGTH && definition != Definition.CONSTANT_TIME) {
          Set<String> odds = new HashSet<>();
          for (Map<String, BigFraction> table : tables.get(chances.view())) {
            BigFraction chance = table.getOrDefault(chances.next(), BigFraction.ZERO);
            odds.add(
                definition.needsOdds() || chance.signum() == 0
                    ? Fractions.exact(chance)
                    : "possible");
          }
          for (String stated : chances.probabilities()) {
            assertTrue(
                odds.stream().anyMatch(exact -> admits(stated, exact)),
                chances + " against " + odds);
          }
          assertEquals(2, Set.copyOf(chances.probabilities()).size());
        }
        assertTrue(chances.view().size() >= shortest, "the view is too short to be a leak");
      }
    }
    return reduced.holds();
  }

  /** A probability is stated exactly, or as bounds such as {@code 1/4..1/3}. */
  private static boolean admits(String stated, String exact) {
    String[] bounds = stated.split("\\.\\.", -1);
    return bounds.length == 1
        ? stated.equals(exact)
        : BigFraction.parse(bounds[0]).compareTo(BigFraction.parse(exact)) <= 0
            && BigFraction.parse(exact).compareTo(BigFraction.parse(bounds[1])) <= 0;
  }

  @Test
  void strongerDefinitionsImplyWeakerOnes() {
    List<Definition> chain =
        List.of(
            Definition.CONSTANT_TIME,
            Definition.TIMING,
            Definition.PROBABILISTIC,
            Definition.POSSIBILISTIC);
    Set<List<Boolean>> patterns = new HashSet<>();
    RandomLeaks.seeds(60)
        .forEach(
            seed -> {
              boolean releases = seed % 4 == 0;
              String text = RandomLeaks.program(seed + 1_000_000L, releases);
              Program program = Programs.load(text).program();
              List<Boolean> holds = new ArrayList<>();
              for (Definition definition : chain.subList(releases ? 2 : 0, 4)) {
                Outcome outcome =
                    check(program, definition.policy(program, null), true, Scheduling.UNIFORM);
                assertTrue(
                    !holds.contains(true) || outcome.violations().isEmpty(),
                    definition + "\n" + text);
                holds.add(outcome.holds());
              }
              patterns.add(holds);
            });
    assertTrue(patterns.contains(List.of(false, false, true, true)), patterns.toString());
  }
}
