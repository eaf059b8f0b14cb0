package dev.hyna.check.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Engine;
import dev.hyna.check.Evidence;
import dev.hyna.check.Property;
import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.check.Violation;
import dev.hyna.check.relational.TermEngine;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Programs;
import dev.hyna.testing.Questions;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The term engine's verdicts on formulas against those on listed worlds. */
class TermFormulasTest {
  private static final long WORK = 400_000;
  private static final List<LongFunction<String>> PROGRAMS =
      List.of(
          RandomLogic::finite, RandomLogic::splitting, RandomLogic::looping, RandomLogic::general);
  private static final List<String> FORMULAS =
      List.of(
          "independent(h, l)",
          "independent(t, out)",
          "independent(l, t)",
          "forall p, q. t(p) == t(q) -> l(p) == l(q)",
          "forall p. done(p) -> l(p) <= t(p) || t(p) <= l(p)");

  private final Map<String, Integer> tally = new TreeMap<>();

  @Test
  void bothEnginesAgreeWhereBothDecide() {
    for (long seed : RandomPrograms.seeds(80).toArray()) {
      String text = PROGRAMS.get((int) (seed % 4)).apply(seed / 4);
      if (seed % 3 > 0) {
        text =
            text.replaceAll(
                "(?s)policy\\b.*", "policy { node n : " + FORMULAS.get((int) (seed % 5)) + "; }");
      }
      try {
        compare(Programs.load(text));
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + e + "\n" + text, e);
      }
    }
    if (System.getProperty("hyna.seeds") != null) {
      System.out.println(tally);
    }
    assertTrue(tally.get("holds") > 8 && tally.get("violated") > 8, tally.toString());
  }

  private void compare(Problem problem) {
    Question whole = Questions.unreduced(problem, Scope.ALL, false);
    Engine terms = new TermEngine(problem.program());
    for (Property property : whole.properties()) {
      if (property instanceof Property.Logic && terms.handles(property)) {
        Question one =
            new Question(whole.program(), whole.policies(), List.of(property), whole.options());
        List<Violation> expected = decide(new LogicEngine(), one);
        List<Violation> found = decide(terms, one);
        if (expected != null && found != null) {
          assertEquals(expected.size(), found.size(), String.valueOf(property.part()));
          found.forEach(violation -> assertShown(problem, violation));
        }
        tally.merge(
            found == null ? "gave up" : found.isEmpty() ? "holds" : "violated", 1, Integer::sum);
      }
    }
  }

  private static void assertShown(Problem problem, Violation violation) {
    List<Execution> runs =
        violation.runs().stream()
            .map(run -> new Interpreter(problem.program()).replay(run.run()))
            .toList();
    assertTrue(Recheck.confirms(problem.program(), violation, runs, Budget.unlimited()));
  }

  private static @Nullable List<Violation> decide(Engine engine, Question question) {
    Evidence evidence = new Evidence(question);
    try {
      engine.decide(question, Budget.unlimited().limitedTo(WORK), evidence);
      return evidence.undecidedParts().isEmpty() ? evidence.violations() : null;
    } catch (GaveUp e) {
      return null;
    }
  }
}
