package dev.hyna.check.relational;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.reduce.Reduction;
import dev.hyna.check.relational.InvariantSearch.Strength;
import dev.hyna.policy.ActionPattern;
import dev.hyna.policy.Problem;
import dev.hyna.program.Action;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.Questions;
import dev.hyna.testing.RandomGraphs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;

/**
 * The term engine against the naive reference. It may give up, but must seldom do so. The invariant
 * search is also run alone, since in the engine the bounded search refutes first and would hide a
 * wrong proof.
 */
class NaiveAgreementTest {
  private static final long WORK = 6_000_000;

  private final Map<String, Integer> tally = new TreeMap<>();

  @Test
  void onRandomPrograms() {
    sweep(60, seed -> Programs.load(RandomPrograms.text(seed)), RandomPrograms::text);
  }

  @Test
  void onRandomGraphs() {
    sweep(
        50,
        seed ->
            RandomGraphs.isSmall(RandomGraphs.problem(seed)) ? RandomGraphs.problem(seed) : null,
        seed -> RandomGraphs.describe(RandomGraphs.problem(seed).program()));
  }

  @Test
  void onRandomServers() {
    sweep(
        50,
        seed -> Programs.load(RandomServers.text(seed, "0..2")),
        seed -> RandomServers.text(seed, "0..2"));
  }

  private void sweep(int seeds, LongFunction<Problem> problems, LongFunction<String> texts) {
    for (long seed : RandomPrograms.seeds(seeds).toArray()) {
      Problem problem = problems.apply(seed);
      try {
        if (problem != null) {
          compare(problem, seed);
        }
      } catch (NaiveChecker.TooLarge e) {
        count("too large");
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + e + "\n" + texts.apply(seed), e);
      }
    }
    if (System.getProperty("hyna.seeds") != null) {
      System.out.println(tally);
    }
    int least = Math.min(tally.get("holds"), tally.get("violated"));
    assertTrue(least > seeds / 10 && tally.getOrDefault("gave up", 0) < least, tally.toString());
    assertTrue(tally.get("proved by induction") > seeds / 4, tally.toString());
  }

  private void count(String what) {
    tally.merge(what, 1, Integer::sum);
  }

  private void compare(Problem problem, long seed) {
    NaiveChecker naive = new NaiveChecker(problem.program());
    Question whole = Questions.unreduced(problem, scope(seed), false);
    Map<String, Integer> failures = naive.failures(problem.policies(), whole.scope());
    Reduction reduction =
        seed % 2 == 0
            ? Reduction.none(problem.program())
            : Reduction.of(problem.program(), whole.tracks(), Budget.unlimited());
    Question question = whole.about(reduction.program());
    Evidence evidence = new Evidence(question);
    boolean complete = decide(question, evidence);
    for (Violation violation : evidence.violations()) {
      Integer shortest = failures.get(key(violation.property()));
      assertTrue(
          shortest != null && shortest <= violation.history().size(), key(violation.property()));
      Agreement.assertShown(
          problem.program(), naive, reduction.lift(violation, Budget.unlimited()), whole.scope());
    }
    assertTrue(evidence.waitingInDeadlock().isEmpty() || naive.canDeadlock(), "a false deadlock");
    assertTrue(
        evidence.runErrors().isEmpty() || !naive.runErrorLines().isEmpty(), "a false run error");
    for (Property property : question.properties()) {
      boolean fails = failures.containsKey(key(property));
      if (complete && (property.part() != null || property.policy().actionsDeterministic())) {
        assertEquals(
            fails,
            evidence.isSettled(property.policy(), property.node(), property.part()),
            key(property));
      }
      for (Strength strength : Strength.values()) {
        if (isProved(question, property, strength, naive)) {
          assertFalse(fails, "a wrong invariant for " + key(property));
          count("proved by induction");
        }
      }
    }
    count(!complete ? "gave up" : evidence.violations().isEmpty() ? "holds" : "violated");
    if (!complete && System.getProperty("hyna.verbose") != null) {
      System.out.println(
          "gave up on " + seed + " " + failures + " " + evidence.violations().size());
    }
  }

  private static Scope scope(long seed) {
    return switch ((int) (seed % 15)) {
      case 0 -> Scope.beginningWith(List.of(ActionPattern.of(seed % 2 == 0 ? "A" : "k", null)));
      case 1 -> new Scope(List.of(), null, true);
      case 2 -> Scope.slice(List.of(), Action.END, true);
      default -> Scope.ALL;
    };
  }

  private static String key(Property property) {
    return property.policy()
        + "/"
        + property.node()
        + "/"
        + (property.part() == null ? "actions" : property.part());
  }

  private static boolean decide(Question question, Evidence evidence) {
    try {
      new TermEngine(question.program())
          .decide(question, Budget.unlimited().limitedTo(WORK), evidence);
      return true;
    } catch (GaveUp e) {
      return false;
    }
  }

  private static boolean isProved(
      Question question, Property property, Strength strength, NaiveChecker naive) {

    try {
      SymbolicMachine machine =
          new SymbolicMachine(question, Budget.unlimited().limitedTo(WORK / 6));
      machine.effort = WORK;
      machine.finishes = naive.canFinish();
      new InvariantSearch(machine, List.of(property), question.scope(), strength, 1)
          .prove(new Evidence(question));
      return true;
    } catch (GaveUp | NoProof e) {
      return false;
    }
  }
}
