package dev.hyna.check.reduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Question;
import dev.hyna.check.Scope;
import dev.hyna.explain.replay.ViolationCheck;
import dev.hyna.kripke.AmpleSteps;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Symmetry;
import dev.hyna.kripke.WorldGraph;
import dev.hyna.policy.Problem;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.work.Budget;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PartialOrderTest {
  private static final CheckOptions LISTING =
      new CheckOptions(EngineChoice.EXPLICIT, true, false, Scope.ALL);

  private static WorldGraph graph(Problem problem, boolean reduce) {
    Question question = new Question(problem.program(), problem.policies(), LISTING);
    Budget budget = Budget.unlimited();
    return WorldGraph.explore(
        problem.program(),
        Symmetry.NONE,
        reduce ? PartialOrder.of(question, budget) : AmpleSteps.NONE,
        budget);
  }

  private static int worlds(Problem problem, boolean reduce) {
    return graph(problem, reduce).size();
  }

  @Test
  void threadsOnCellsOfTheirOwnTakeOneOrder() {
    Problem problem =
        Programs.load(
            "public l : 0..3; var a[6] : 0..3; parallel (i : 0..5) { a[i] := 1; a[i] := 2; } l := a[0];");
    assertEquals(3 + 3 * 3 * 3 * 3 * 3 * 3, worlds(problem, false));
    assertTrue(worlds(problem, true) < 60, () -> worlds(problem, true) + " worlds");
  }

  @Test
  void aCriticalSectionRunsInOneGo() {
    String thread = "{ lock(m); a := a + 1; a := a + 1; a := a + 1; unlock(m); }";
    String busy = "{ l := 1; l := 2; l := 3; }";
    Problem problem =
        Programs.load(
            "public l : 0..3; var a : 0..7; mutex m; " + String.join(" || ", thread, thread, busy));
    assertTrue(graph(problem, true).edgeCount() < graph(problem, false).edgeCount());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "true # l := x - x;",
        "false # l := x;",
        "false # assert(i < 3000 || h == 1); l := 1; policy { node n : od_strict(l); }",
        "true # while (true) { x := x + 3; i := i + 1; assert(x + i >= 0 * l + x % 2); }"
      })
  void aLongLoopKeepsFewWorldsAndItsRunsReplay(boolean holds, String rest) {
    Problem problem =
        Programs.load(
            "secret h : 0..1; public l : u8; var x : u8; var i : 0..3000; while (i < 3000) { x := x * 4 + i + h; i := i + 1; } "
                + rest);
    assertTrue(worlds(problem, true) < worlds(problem, false) / 10);
    Outcome outcome = Programs.check(problem, LISTING);
    assertEquals(holds, outcome.holds());
    outcome
        .violations()
        .forEach(
            violation ->
                assertEquals(
                    2,
                    new ViolationCheck(new Interpreter(problem.program()), violation)
                        .replay()
                        .size()));
  }

  @Test
  void agreesWithTheReferenceOnThreadsThatShareSomeCells() {
    int shrunk = 0;
    for (long seed : RandomPrograms.seeds(60).toArray()) {
      String text = program(new Random(seed));
      Problem problem = Programs.load(text);
      try {
        Agreement.assertAgrees(problem, new NaiveChecker(problem.program()), LISTING);
        shrunk += worlds(problem, true) < worlds(problem, false) ? 1 : 0;
      } catch (NaiveChecker.TooLarge e) {
        // The assertion below demands that enough are left.
      } catch (AssertionError e) {
        throw new AssertionError("seed " + seed + "\n" + text, e);
      }
    }
    assertTrue(shrunk > 20, "shrunk " + shrunk);
  }

  private static String program(Random random) {
    List<String> threads = new ArrayList<>();
    for (int count = 2 + random.nextInt(2); count > 0; count--) {
      threads.add("{ " + statement(random, 0) + statement(random, 0) + "}\n");
    }
    return "secret h : 0..1; public l : 0..1; var a, b, c : 0..1; mutex m, n; action A;\n"
        + String.join("|| ", threads)
        + pick(random, "l := a ^ b ^ c;", "l := a;", "output(b);", "", "while (true) { l := c; }");
  }

  private static String statement(Random random, int depth) {
    String cell = pick(random, "a", "b", "c");
    String value = pick(random, "a", "b", "c", "1", "1", "1 - " + cell, "h");
    String mutex = pick(random, "m", "m", "n");
    return switch (random.nextInt(depth < 2 ? 12 : 7)) {
      case 0 -> "l := " + value + "; ";
      case 1 -> "await (" + cell + " == " + value + "); ";
      case 2 ->
          pick(
              random,
              "emit A; ",
              "assert(" + cell + " == 0); ",
              "unlock(m); ",
              "read(h); ",
              "skip; ");
      case 7, 8 ->
          "lock(%s); %s%sunlock(%1$s); "
              .formatted(mutex, statement(random, 2), statement(random, depth + 1));
      case 9 -> "if (" + cell + " == 0) { " + statement(random, depth + 1) + "} ";
      case 10 -> "while (" + cell + " != " + value + ") { " + statement(random, depth + 1) + "} ";
      default -> cell + " := " + value + "; ";
    };
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
