package dev.hyna.kripke;

import dev.hyna.program.Action;
import dev.hyna.program.Axis;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Program;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A step as closures over a world's slots: the one definition of what taking it means. */
final class CompiledStep {
  private interface Instruction {
    void run(Firing firing);
  }

  private final Step step;
  private final int locationSlot;
  private final Evaluators.Evaluator guard;
  private final Instruction[] instructions;

  CompiledStep(Program program, Step step, @Nullable LongConsumer indexes) {
    Compiler compiler = new Compiler(program, new Evaluators(program, indexes));
    this.step = step;
    this.locationSlot = program.cellCount() + step.thread();
    this.guard = compiler.evaluators().of(step.guard());
    this.instructions = compiler.compile(step.effects());
  }

  /** Whether the guard is true, or causes a run error. */
  boolean isEnabled(Slots slots) {
    try {
      return guard.in(slots.values) != 0;
    } catch (Crash crash) {
      return true;
    }
  }

  /**
   * Takes the step in a world where its thread stands before it. The log of the slots must be
   * empty.
   *
   * @return false, with nothing changed, where the guard blocks
   */
  boolean fire(Firing firing) {
    Slots slots = firing.slots;
    firing.action = null;
    firing.output = null;
    firing.error = null;
    try {
      if (guard.in(slots.values) == 0) {
        return false;
      }
      slots.set(locationSlot, step.to());
      run(instructions, firing);
    } catch (Crash crash) {
      slots.undo();
      slots.set(slots.values.length - 1, 1);
      firing.action = null;
      firing.output = null;
      firing.error = crash.error;
    }
    return true;
  }

  private static void run(Instruction[] instructions, Firing firing) {
    for (Instruction instruction : instructions) {
      instruction.run(firing);
    }
  }

  private record Compiler(Program program, Evaluators evaluators)
      implements Effect.Visitor<Instruction> {
    Instruction[] compile(List<Effect> effects) {
      Instruction[] instructions = new Instruction[effects.size()];
      for (int i = 0; i < instructions.length; i++) {
        instructions[i] = effects.get(i).accept(this);
      }
      return instructions;
    }

    @Override
    public Instruction assign(Effect.Assign assign) {
      Evaluators.Evaluator value =
          evaluators.wrapped(assign.target().variable().type(), assign.value());
      if (evaluators.isFixed(assign.target())) {
        int fixed = assign.target().firstSlot();
        return firing -> firing.slots.set(fixed, value.in(firing.slots.values));
      }
      Evaluators.Evaluator slot = evaluators.slotOf(assign.target());
      return firing ->
          firing.slots.set((int) slot.in(firing.slots.values), value.in(firing.slots.values));
    }

    @Override
    public Instruction branch(Effect.If branch) {
      Evaluators.Evaluator condition = evaluators.of(branch.condition());
      Instruction[] then = compile(branch.then());
      Instruction[] otherwise = compile(branch.otherwise());
      return firing -> run(condition.in(firing.slots.values) != 0 ? then : otherwise, firing);
    }

    @Override
    public Instruction read(Effect.Read read) {
      Variable variable = read.target().variable();
      Evaluators.Evaluator slotOf = evaluators.slotOf(read.target());
      Type type = variable.type();
      return firing -> {
        int slot = (int) slotOf.in(firing.slots.values);
        firing.slots.set(slot, firing.input);
        if (read.acts()) {
          firing.action =
              Action.reading(
                  new Cell(variable, slot - variable.firstCell()),
                  type.valueOf(type.decode(firing.input)));
        }
      };
    }

    @Override
    public Instruction output(Effect.Output output) {
      Function<long[], Value> value = value(output.value());
      return firing ->
          firing.output = new Transition.Output(output.channel(), value.apply(firing.slots.values));
    }

    @Override
    public Instruction emit(Effect.Emit emit) {
      Function<long[], Value> value = emit.value() == null ? null : value(emit.value());
      List<Axis> axes = Action.of(emit, program).axes();
      return firing ->
          firing.action =
              new Action(
                  emit.name(),
                  emit.element(),
                  value == null ? null : value.apply(firing.slots.values),
                  emit.released(),
                  axes);
    }

    @Override
    public Instruction check(Effect.Check check) {
      Evaluators.Evaluator condition = evaluators.of(check.condition());
      return firing -> {
        if (condition.in(firing.slots.values) == 0) {
          throw new Crash(check.error());
        }
      };
    }

    @Override
    public Instruction start(Effect.Start start) {
      int slot = program.cellCount() + start.thread();
      int entry = program.threads().get(start.thread()).entry();
      return firing -> firing.slots.set(slot, entry);
    }

    @Override
    public Instruction exit(Effect.Exit exit) {
      int first = program.cellCount();
      return firing -> {
        for (int thread = 0; thread < program.threads().size(); thread++) {
          firing.slots.set(first + thread, ThreadGraph.IDLE);
        }
      };
    }

    private Function<long[], Value> value(Expr expr) {
      Function<long[], BigInteger> exact = evaluators.exact(expr);
      Type type = expr.type();
      return slots -> type.valueOf(exact.apply(slots));
    }
  }
}
