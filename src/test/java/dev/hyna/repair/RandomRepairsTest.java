package dev.hyna.repair;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.Scope;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Problem;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Value;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds every repair of random racy programs against the naive checker, and against all runs. */
class RandomRepairsTest {
  private static final List<String> STATEMENTS =
      List.of(
          "s := h; s := 0;",
          "t := s; s := t + 1;",
          "l := s;",
          "l := l + 1;",
          "t := h;",
          "output(s);",
          "output(1);",
          "if (h == 1) { t := 1; l := 1; } else { l := 1; }",
          "if (s == 0) { s := 2; }",
          "lock(m); s := s + 1; unlock(m);");

  private static String program(Random random) {
    StringBuilder text =
        new StringBuilder("secret h : 0..1; public l : 0..3; var s, t : 0..3;\nmutex m;\n");
    for (int thread = 0; thread < 2; thread++) {
      text.append(thread == 0 ? "{" : " || {");
      for (int i = random.nextInt(2); i >= 0; i--) {
        text.append(random.nextBoolean() ? " " : "\n  /* " + i + " */ // note\n  ");
        text.append(STATEMENTS.get(random.nextInt(STATEMENTS.size())));
      }
      text.append(random.nextBoolean() ? " }" : "\n}");
    }
    return text + "\noutput(h - h + l);\n";
  }

  @Test
  void repairsHoldAndKeepTheResults() throws Exception {
    int repaired = 0;
    for (long seed : RandomPrograms.seeds(16).toArray()) {
      String text = program(new Random(seed * 7919));
      for (Repair repair : RepairsTest.repairs("p.hyn", text).offered()) {
        repaired++;
        String story = "seed " + seed + ": " + repair.sentence() + "\n" + repair.after();
        Problem edited = Programs.load(repair.after());
        NaiveChecker naive = new NaiveChecker(edited.program());
        assertEquals(Map.of(), naive.failures(edited.policies(), Scope.ALL), story);
        assertEquals(text.split("note", -1).length, repair.after().split("note", -1).length, story);
        for (int secret = 0; secret < 2; secret++) {
          Set<String> results = results(edited.program(), secret, repair);
          assertTrue(!results.isEmpty() && !naive.canDeadlock(), story);
          assertTrue(
              results(Programs.load(text).program(), secret, repair).containsAll(results), story);
        }
      }
    }
    assertTrue(repaired >= 10, "only " + repaired + " repairs were tested");
  }

  private static Set<String> results(Program program, int secret, Repair repair) {
    List<Cell> kept =
        program.cells().stream()
            .filter(cell -> "lst".contains(cell.toString()))
            .filter(cell -> !repair.sentence().contains("ipe `" + cell + "`"))
            .toList();
    World start =
        World.initial(program, program.starts().get(0), Map.of(program.cell(0), Value.of(secret)));
    Set<String> results = new HashSet<>();
    run(new Interpreter(program), start, "", kept, results);
    return results;
  }

  private static void run(
      Interpreter interpreter, World world, String outputs, List<Cell> kept, Set<String> results) {
    if (world.finished()) {
      results.add(outputs + kept.stream().map(world::value).toList());
    }
    for (Step step : interpreter.enabled(world)) {
      Transition made = interpreter.apply(world, new Move(step, null));
      run(
          interpreter,
          made.after(),
          outputs + (made.output() == null ? "" : made.output().value()),
          kept,
          results);
    }
  }
}
