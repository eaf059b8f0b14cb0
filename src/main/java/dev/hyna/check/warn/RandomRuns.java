package dev.hyna.check.warn;

import dev.hyna.kripke.Execution;
import dev.hyna.kripke.Interpreter;
import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Cell;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program on seeded random inputs and schedules. What a trial does can happen, which settles
 * most questions about an honest program for next to nothing. What no trial does proves nothing.
 */
final class RandomRuns {
  private static final int SHORTEST = 64;
  private static final int MOST_CONSTANTS = 64;

  /**
   * One run. It takes a step that ends in a run error only aside, and goes on without it.
   *
   * @param failures each such step, the first time that it failed in that way
   */
  record Trial(Execution run, List<Transition> failures) {}

  private final Program program;
  private final Interpreter interpreter;
  private final SplittableRandom random = new SplittableRandom(0);
  private final List<BigInteger> numbers;
  private final Set<List<Object>> failed = new HashSet<>();
  private BigInteger latest = BigInteger.ZERO;

  /** How often, in eight, an input repeats the one before it: a right guess needs equal values. */
  private int sameness;

  private int made;

  RandomRuns(Program program) {
    this.program = program;
    this.interpreter = new Interpreter(program);
    Set<BigInteger> found = new LinkedHashSet<>(List.of(BigInteger.ZERO, BigInteger.ONE));
    Consumer<Expr> collect =
        part -> {
          if (part instanceof Expr.Constant constant && found.size() < MOST_CONSTANTS) {
            found.add(constant.value().number());
          }
        };
    program.steps().forEach(step -> step.forEachExpr(expr -> expr.walk(collect)));
    this.numbers = List.copyOf(found);
  }

  /** Makes ever longer trials of about so many steps in all, until one is enough. */
  boolean until(int steps, Budget budget, Predicate<Trial> isEnough) {
    int length = Math.max(SHORTEST, Math.min(2 * program.steps().size(), steps / 2));
    for (int left = steps; left > 0; ) {
      Trial trial = next(Math.min(length, left), budget);
      if (isEnough.test(trial)) {
        return true;
      }
      int taken = trial.run().transitions().size();
      left -= 8 + taken + program.cellCount() / 8;
      length = taken == length ? Math.max(length, Math.min(2 * length, steps / 4)) : length;
    }
    return false;
  }

  private Trial next(int length, Budget budget) {
    sameness = random.nextInt(9);
    World initial = start();
    List<Transition> transitions = new ArrayList<>();
    List<Transition> failures = new ArrayList<>();
    int threads = program.threads().size();
    // Some trials let a thread run ahead. Others move all in step, which is how philosophers
    // deadlock.
    int burst = 1 << random.nextInt(4);
    boolean inStep = made++ % 4 == 0;
    World world = initial;
    for (int thread = 0, idle = 0; idle < threads && transitions.size() < length; ) {
      Transition transition = move(world, thread, failures, budget);
      if (transition == null) {
        idle++;
        thread = (thread + 1) % threads;
      } else {
        transitions.add(transition);
        world = transition.after();
        idle = 0;
        thread =
            inStep
                ? (thread + 1) % threads
                : random.nextInt(burst) == 0 ? random.nextInt(threads) : thread;
      }
    }
    return new Trial(new Execution(initial, transitions), failures);
  }

  /** Tries every step of the thread, and picks one of those that succeed. */
  private @Nullable Transition move(
      World world, int thread, List<Transition> failures, Budget budget) {
    Transition chosen = null;
    int options = 0;
    for (Step step : program.threads().get(thread).stepsFrom(world.location(thread))) {
      budget.spend(1 + World.slotCount(program) / 16);
      Place target = step.input();
      Value input = target == null ? null : any(target.variable().type());
      Transition transition = interpreter.apply(world, new Move(step, input));
      RunError error = transition == null ? null : transition.error();
      if (error != null && failed.add(List.of(step, error))) {
        failures.add(transition);
      } else if (transition != null && error == null && random.nextInt(++options) == 0) {
        chosen = transition;
      }
    }
    return chosen;
  }

  private World start() {
    Program.Start start = program.starts().get(random.nextInt(program.starts().size()));
    Map<Cell, Value> chosen = new HashMap<>();
    for (Variable variable : program.arbitrary()) {
      variable.cells().forEach(cell -> chosen.put(cell, any(cell.type())));
    }
    World world = World.initial(program, start, chosen);
    if (program.initially().is(true) || interpreter.isInitial(world)) {
      return world;
    }
    chosen.putAll(program.example());
    return World.initial(program, start, chosen);
  }

  private Value any(Type type) {
    if (random.nextInt(8) >= sameness) {
      latest =
          switch (random.nextInt(4)) {
            case 0 -> BigInteger.valueOf(random.nextLong());
            case 1 -> BigInteger.valueOf(random.nextInt(-2, 10));
            default ->
                numbers
                    .get(random.nextInt(numbers.size()))
                    .add(BigInteger.valueOf(random.nextInt(-2, 3) / 2));
          };
    }
    return type.valueOf(type.wrap(latest));
  }
}
