package dev.hyna.check.secrecy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.hyna.check.CheckOptions;
import dev.hyna.check.EngineChoice;
import dev.hyna.check.Outcome;
import dev.hyna.check.Scheduling;
import dev.hyna.check.Scope;
import dev.hyna.check.driver.Checker;
import dev.hyna.check.view.Viewer;
import dev.hyna.explain.driver.Explainer;
import dev.hyna.flow.PostDominators;
import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.policy.Definition;
import dev.hyna.policy.Problem;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Effects;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.testing.Programs;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds {@code final}, {@code delimited} and {@code monitor} against their definitions, over all
 * runs.
 */
class RandomDefinitionsTest {
  private static final int LONGEST = 40;

  /** All whole runs, each also cut where it gets too long; null if there are too many. */
  private static List<Execution> runs(Program program) {
    Interpreter interpreter = new Interpreter(program);
    Cell h = program.cell(program.arbitrary().iterator().next().firstCell());
    Deque<Execution> pending = new ArrayDeque<>();
    for (int value = 0; value < 4; value++) {
      pending.add(
          new Execution(
              World.initial(program, program.starts().get(0), Map.of(h, Value.of(value))),
              List.of()));
    }
    List<Execution> runs = new ArrayList<>();
    for (int work = 0; !pending.isEmpty(); work++) {
      Execution run = pending.pop();
      List<Step> enabled = interpreter.enabled(run.last());
      if (work > 3000 || run.transitions().size() > LONGEST) {
        return null;
      } else if (enabled.isEmpty()) {
        runs.add(run);
      }
      for (Step step : enabled) {
        Type type = step.input() == null ? null : step.input().variable().type();
        for (int number = 0; number <= (type == null ? 0 : type.max().intValue()); number++) {
          Transition next =
              interpreter.apply(
                  run.last(),
                  new Move(step, type == null ? null : type.valueOf(BigInteger.valueOf(number))));
          pending.push(
              new Execution(
                  run.initial(),
                  Stream.concat(run.transitions().stream(), Stream.of(next)).toList()));
        }
      }
    }
    return runs;
  }

  private static boolean holds(String text, Definition definition) {
    Program program = Programs.load(text).program();
    Outcome outcome =
        RandomViewsTest.check(program, definition.policy(program, null), true, Scheduling.UNIFORM);
    assertEquals(List.of(), outcome.violations().isEmpty() ? outcome.undecided() : List.of(), text);
    outcome
        .violations()
        .forEach(
            violation ->
                Explainer.explain(program, violation, CheckOptions.DEFAULT, Budget.unlimited()));
    return outcome.holds();
  }

  @Test
  void finalComparesFinishingRunsWithTheSameActions() {
    Set<Boolean> verdicts = new HashSet<>();
    RandomLeaks.seeds(100)
        .forEach(
            seed -> {
              String text = RandomLeaks.program(seed + 9_000_000L, true);
              Program program = Programs.load(text).program();
              List<Execution> runs = runs(program);
              if (runs != null) {
                Map<List<Action>, Set<List<?>>> results = new HashMap<>();
                for (Execution run : runs) {
                  Stream<?> values =
                      Viewer.of(Definition.FINAL, program).cells().stream()
                          .mapToObj(cell -> run.last().value(program.cell(cell)));
                  Stream<?> outputs =
                      run.transitions().stream().map(Transition::output).filter(Objects::nonNull);
                  if (run.last().finished()) {
                    results
                        .computeIfAbsent(run.actions(), unused -> new HashSet<>())
                        .add(Stream.concat(values, outputs).toList());
                  }
                }
                boolean expected = results.values().stream().allMatch(own -> own.size() == 1);
                assertEquals(expected, holds(text, Definition.FINAL), text);
                verdicts.add(expected);
              }
            });
    assertEquals(Set.of(true, false), verdicts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          emit A(h); # emit A(h); # 1 # true
          emit A; # emit A; # 2 # false
          read(g[0]); # read(g[0]); # 2 # false
          read(g[0]); # read(g[1]); # 2 # true
          emit A; emit A; # emit A; # 2 # true
          emit A(true); # emit A(1); # 2 # true
          emit A(wide * 4 + 1); # emit A(1); # 2 # true
          """)
  void finalIgnoresWhereTheActionsFallButNotWhatTheyAre(
      String first, String second, int output, boolean holds) {

    Problem problem =
        Programs.load(
            """
       secret h : 0..3; public g[2] : bool; var wide : u64 := 0x4000000000000000; action A, B;
       if (h == 0) { output(1); emit B; %s } else { emit B; %s output(%d); }
       policy final;
       """
                .formatted(first, second, output));
    Outcome outcome =
        Checker.check(
            problem.program(),
            problem.policies(),
            new CheckOptions(EngineChoice.TERMS, true, false, Scope.ALL),
            Budget.unlimited());
    assertEquals(List.of(), outcome.undecided());
    assertEquals(holds, outcome.holds());
  }

  @Test
  void delimitedIsNoninterferenceWithTheReleasesMovedToTheStart() {
    Set<Boolean> verdicts = new HashSet<>();
    RandomLeaks.seeds(40)
        .forEach(
            seed -> {
              String text = RandomLeaks.program(seed + 10_000_000L, false);
              String released = List.of("h % 2", "(h + t) / 2", "h").get(seed % 3);
              String moved =
                  text.replace("action A, B;", "action A, B, Known; emit Known(" + released + ");")
                      + "l := "
                      + released
                      + ";";
              boolean expected = holds(moved, Definition.NONINTERFERENCE);
              assertEquals(
                  expected,
                  holds(text + "l := declassify(" + released + ");", Definition.DELIMITED),
                  text);
              verdicts.add(expected);
            });
    assertEquals(Set.of(true, false), verdicts);
  }

  /** The monitor by recursion over a run: each branch's label holds until its ways meet. */
  private static boolean isStopped(Execution run) {
    Program program = run.initial().program();
    Interpreter interpreter = new Interpreter(program);
    PostDominators meetings = new PostDominators(program.threads().get(0));
    Set<Cell> high =
        program.cells().stream()
            .filter(cell -> cell.variable().level() == Variable.Level.SECRET)
            .collect(Collectors.toSet());
    Deque<Integer> until = new ArrayDeque<>();
    for (Transition transition : run.transitions()) {
      Step step = transition.step();
      Function<Place, Cell> cell =
          place ->
              new Cell(
                  place.variable(),
                  place.index() == null
                      ? 0
                      : interpreter
                          .evaluate(place.index(), transition.before())
                          .number()
                          .intValue());
      Predicate<Expr> isHigh =
          expr -> {
            List<Place> loads = new ArrayList<>();
            expr.forEachLoad(loads::add);
            return loads.stream().map(cell).anyMatch(high::contains);
          };
      if (program.threads().get(0).stepsFrom(step.from()).size() > 1 && isHigh.test(step.guard())) {
        until.push(meetings.meetingPoint(step.from()));
      }
      boolean released = false;
      for (Effect effect : transition.error() == null ? step.effects() : List.<Effect>of()) {
        Place target = Effects.targetOf(effect);
        boolean value =
            !released
                && (Effects.operandsOf(effect).stream().anyMatch(isHigh) || step.readsSecret());
        boolean context =
            !until.isEmpty()
                || (target != null && target.index() != null && isHigh.test(target.index()));
        released = effect instanceof Effect.Emit;
        if (released
            ? context
            : (effect instanceof Effect.Output
                    || (target != null && target.variable().level() == Variable.Level.PUBLIC))
                && (value || context)) {
          return true;
        } else if (target != null) {
          Cell stored = cell.apply(target);
          if (context
              && !high.contains(stored)
              && target.variable().role() != Variable.Role.TEMPORARY) {
            return true;
          }
          high.remove(stored);
          high.addAll(value || context ? Set.of(stored) : Set.of());
        }
      }
      until.removeIf(meeting -> meeting == step.to());
    }
    return false;
  }

  @Test
  void theMonitorStopsWhatItsRulesSay() {
    Set<Boolean> verdicts = new HashSet<>();
    RandomLeaks.seeds(150)
        .forEach(
            seed -> {
              String text = RandomLeaks.program(seed + 11_000_000L, true);
              Program program = Programs.load(text).program();
              List<Execution> runs =
                  program.threads().size() > 1 || text.contains("atomic") ? null : runs(program);
              if (runs != null) {
                boolean expected = runs.stream().noneMatch(RandomDefinitionsTest::isStopped);
                assertEquals(expected, holds(text, Definition.MONITOR), text);
                verdicts.add(expected);
              }
            });
    assertEquals(Set.of(true, false), verdicts);
  }

  /** The soundness theorem of the type system, for programs in which only the secret can vary. */
  @Test
  void wellTypedProgramsWithOneThreadEndAlike() {
    Set<Boolean> verdicts = new HashSet<>();
    RandomLeaks.seeds(120)
        .forEach(
            seed -> {
              String text =
                  RandomLeaks.program(seed + 12_000_000L, true)
                      .replace("random(0..3)", "1")
                      .replace("flip(1, 3)", "i");
              if (!text.contains("||") && !text.contains("parallel")) {
                boolean typed = holds(text, Definition.TYPES);
                assertTrue(!typed || holds(text, Definition.FINAL), text);
                verdicts.add(typed);
              }
            });
    assertEquals(Set.of(true, false), verdicts);
  }
}
