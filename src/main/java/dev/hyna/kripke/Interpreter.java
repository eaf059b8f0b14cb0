package dev.hyna.kripke;

import dev.hyna.program.Cell;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes the steps of one program, one at a time. Not thread-safe. */
public final class Interpreter {
  private final Program program;
  private final @Nullable CompiledStep[] compiled;
  private final Firing firing;

  /** The world that the firing's slots hold between steps. */
  private @Nullable World loaded;

  public Interpreter(Program program) {
    this.program = program;
    this.compiled = new CompiledStep[program.steps().size()];
    this.firing = new Firing(new Slots(new long[World.slotCount(program)]));
  }

  public Program program() {
    return program;
  }

  /** The steps that can be taken, by thread. One that ends in a run error is among them. */
  public List<Step> enabled(World world) {
    List<Step> enabled = new ArrayList<>();
    Slots slots = load(world);
    for (Step step : pending(world)) {
      if (compiled(step).isEnabled(slots)) {
        enabled.add(step);
      }
    }
    return enabled;
  }

  /** The steps that the threads stand before, enabled or not; none once the run has crashed. */
  public List<Step> pending(World world) {
    List<Step> pending = new ArrayList<>();
    if (!world.crashed()) {
      for (ThreadGraph thread : program.threads()) {
        pending.addAll(thread.stepsFrom(world.location(thread.id())));
      }
    }
    return pending;
  }

  /** Makes a move; null where its step is not enabled or its input does not fit. */
  public @Nullable Transition apply(World world, Move move) {
    Step step = move.step();
    if (world.crashed()
        || world.location(step.thread()) != step.from()
        || !fits(move.input(), step.input())) {
      return null;
    }
    firing.input = move.input() == null ? 0 : move.input().number().longValue();
    Slots slots = load(world);
    if (!compiled(step).fire(firing)) {
      return null;
    }
    World after = world.after(slots);
    slots.undo();
    return new Transition(world, move, after, firing.action, firing.output, firing.error);
  }

  /** The array indexes that a transition has evaluated, in order. */
  public static List<Long> indexesIn(Transition transition) {
    List<Long> indexes = new ArrayList<>();
    Firing again = new Firing(new Slots(transition.before().slots()));
    Value input = transition.move().input();
    again.input = input == null ? 0 : input.number().longValue();
    new CompiledStep(transition.before().program(), transition.step(), indexes::add).fire(again);
    return indexes;
  }

  private Slots load(World world) {
    world.copyTo(firing.slots.values, loaded);
    loaded = world;
    return firing.slots;
  }

  /** Makes all moves of a run; null where it does not begin in an initial world or a move fails. */
  public @Nullable Execution replay(Run run) {
    if (!isInitial(run.initial())) {
      return null;
    }
    List<Transition> transitions = new ArrayList<>();
    World world = run.initial();
    for (Move move : run.moves()) {
      Transition transition = apply(world, move);
      if (transition == null) {
        return null;
      }
      transitions.add(transition);
      world = transition.after();
    }
    return new Execution(run.initial(), transitions);
  }

  /** The value of an expression; null where evaluating it is a run error. */
  public @Nullable Value evaluate(Expr expr, World world) {
    try {
      return expr.type().valueOf(new Evaluators(program).exact(expr).apply(load(world).values));
    } catch (Crash crash) {
      return null;
    }
  }

  public boolean isInitial(World world) {
    if (!program.initially().is(true)
        && !Value.of(true).equals(evaluate(program.initially(), world))) {
      return false;
    }
    long[] slots = world.slots();
    Map<Cell, Value> chosen = new HashMap<>();
    for (Cell cell : program.arbitraryCells()) {
      if (!cell.type().contains(cell.type().decode(slots[cell.index()]))) {
        return false;
      }
      chosen.put(cell, world.value(cell));
    }
    return program.starts().stream()
        .anyMatch(
            start ->
                start.location() == world.location(0)
                    && World.initial(program, start, chosen).equals(world));
  }

  private static boolean fits(@Nullable Value input, @Nullable Place target) {
    if (input == null || target == null) {
      return input == null && target == null;
    }
    Type type = target.variable().type();
    return type.sameKind(input.type()) && type.contains(input.number());
  }

  private CompiledStep compiled(Step step) {
    CompiledStep known = compiled[step.id()];
    if (known == null) {
      known = new CompiledStep(program, step, null);
      compiled[step.id()] = known;
    }
    return known;
  }
}
