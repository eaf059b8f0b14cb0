package dev.hyna.frontend.hyn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Scope;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Problem;
import dev.hyna.program.Cell;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.testing.Agreement;
import dev.hyna.testing.NaiveChecker;
import dev.hyna.testing.Programs;
import dev.hyna.testing.RandomPrograms;
import dev.hyna.testing.RandomTwins;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Holds the lowering of each convenient form against a twin in which it is written out. */
class TwinsTest {
  private static final int PROGRAMS = 75;

  @Test
  void aProgramAndItsTwinShowTheSameRuns() {
    RandomPrograms.seeds(PROGRAMS)
        .forEach(
            seed -> {
              RandomTwins.Twins twins = RandomTwins.of(seed);
              Set<String> expected = runs(Programs.load(twins.plain()).program());
              expected.removeIf(run -> run.contains(" " + RandomTwins.EXCLUDED + " "));
              assertEquals(
                  expected,
                  runs(Programs.load(twins.sugared()).program()),
                  "seed " + seed + "\n" + twins.sugared() + "\n" + twins.plain());
            });
  }

  @Test
  void bothEnginesAgreeWithTheNaiveCheckerOnTheConvenientForms() {
    Set<Boolean> verdicts = new HashSet<>();
    RandomPrograms.seeds(PROGRAMS / 3)
        .forEach(
            seed -> {
              String text = RandomTwins.of(seed).sugared();
              Problem problem = Programs.load(text);
              try {
                NaiveChecker naive = new NaiveChecker(problem.program());
                verdicts.add(naive.failures(problem.policies(), Scope.ALL).isEmpty());
                for (EngineChoice engine : List.of(EngineChoice.EXPLICIT, EngineChoice.SYMBOLIC)) {
                  Agreement.assertAgrees(
                      problem, naive, new CheckOptions(engine, true, false, Scope.ALL));
                }
              } catch (NaiveChecker.TooLarge e) {
                // The last assertion demands that programs with each verdict are left.
              } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed + ": " + e + "\n" + text, e);
              }
            });
    assertTrue(verdicts.containsAll(Set.of(true, false)), verdicts.toString());
  }

  /**
   * For each run: the secrets, then its actions, outputs and changes of {@code l}, and how it ends.
   */
  static Set<String> runs(Program program) {
    List<Map<Cell, Value>> starts = List.of(Map.of());
    for (Cell cell :
        program.arbitrary().stream().flatMap(variable -> variable.cells().stream()).toList()) {
      List<Map<Cell, Value>> longer = new ArrayList<>();
      for (Value value : values(cell.type())) {
        for (Map<Cell, Value> start : starts) {
          longer.add(new HashMap<>(start));
          longer.get(longer.size() - 1).put(cell, value);
        }
      }
      starts = longer;
    }
    Interpreter interpreter = new Interpreter(program);
    Map<World, Set<String>> known = new HashMap<>();
    Set<String> runs = new TreeSet<>();
    for (Map<Cell, Value> start : starts) {
      World world = World.initial(program, program.starts().get(0), start);
      if (interpreter.isInitial(world)) {
        futures(interpreter, world, known)
            .forEach(
                rest ->
                    runs.add("h=" + value("h", world) + " k=" + value("k", world) + " " + rest));
      }
    }
    return runs;
  }

  private static Set<String> futures(
      Interpreter interpreter, World world, Map<World, Set<String>> known) {
    Set<String> futures = known.get(world);
    if (futures != null) {
      return futures;
    }
    futures = new HashSet<>();
    for (Step step : interpreter.enabled(world)) {
      for (Value input :
          step.input() == null
              ? Collections.<Value>singletonList(null)
              : values(step.input().variable().type())) {
        Transition taken = interpreter.apply(world, new Move(step, input));
        String shown =
            (taken.action() == null ? "" : taken.action() + " ")
                + (taken.output() == null ? "" : taken.output().value() + " ")
                + (value("l", world).equals(value("l", taken.after()))
                    ? ""
                    : "l=" + value("l", taken.after()) + " ");
        for (String rest : futures(interpreter, taken.after(), known)) {
          futures.add(shown + rest);
        }
      }
    }
    if (futures.isEmpty()) {
      futures.add(world.crashed() ? "crash" : world.finished() ? "end" : "deadlock");
    }
    known.put(world, futures);
    return futures;
  }

  private static Value value(String name, World world) {
    return world.value(
        new Cell(
            world.program().variables().stream()
                .filter(variable -> variable.name().equals(name))
                .findFirst()
                .orElseThrow(),
            0));
  }

  private static List<Value> values(Type type) {
    return IntStream.rangeClosed(type.min().intValue(), type.max().intValue())
        .mapToObj(number -> type.valueOf(BigInteger.valueOf(number)))
        .toList();
  }
}
