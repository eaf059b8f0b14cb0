package dev.hyna.testing;

import dev.hyna.kripke.Move;
import dev.hyna.kripke.Transition;
import dev.hyna.kripke.World;
import dev.hyna.program.Action;
import dev.hyna.program.Cell;
import dev.hyna.program.Effect;
import dev.hyna.program.Expr;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import dev.hyna.program.Variable;
import java.math.BigInteger;

/**
 * What a step does, written down a second time for {@link NaiveChecker}: a walk over the tree, on
 * unbounded integers. It shares no code with the product's interpreter, not even the operators.
 */
public final class NaiveInterpreter {
  private static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;
    final transient RunError error;

    Failure(RunError error) {
      super(null, null, false, false);
      this.error = error;
    }
  }

  private final Program program;
  private final long[] slots;
  private final Value input;
  private Action action;
  private Transition.Output output;

  private NaiveInterpreter(World world, Value input) {
    this.program = world.program();
    this.slots = world.slots();
    this.input = input;
  }

  /** Whether the world satisfies the program's condition on its initial values. */
  public static boolean mayStartIn(World world) {
    try {
      return new NaiveInterpreter(world, null).holds(world.program().initially());
    } catch (Failure failure) {
      return false;
    }
  }

  /** Null where the step is not enabled. */
  public static Transition take(World world, Move move) {
    Step step = move.step();
    if (world.crashed() || world.location(step.thread()) != step.from()) {
      return null;
    }
    NaiveInterpreter run = new NaiveInterpreter(world, move.input());
    try {
      if (!run.holds(step.guard())) {
        return null;
      }
      run.place(step.thread(), step.to());
      step.effects().forEach(run::perform);
      return new Transition(
          world, move, new World(run.program, run.slots), run.action, run.output, null);
    } catch (Failure failure) {
      long[] stopped = world.slots();
      stopped[stopped.length - 1] = 1;
      return new Transition(
          world, move, new World(run.program, stopped), null, null, failure.error);
    }
  }

  private void perform(Effect effect) {
    if (effect instanceof Effect.Assign assign) {
      Cell cell = cell(assign.target());
      slots[cell.index()] = wrap(cell.type(), value(assign.value())).longValue();
    } else if (effect instanceof Effect.If branch) {
      (holds(branch.condition()) ? branch.then() : branch.otherwise()).forEach(this::perform);
    } else if (effect instanceof Effect.Read read) {
      Cell cell = cell(read.target());
      slots[cell.index()] = input.number().longValue();
      if (cell.variable().level() == Variable.Level.PUBLIC) {
        action = Action.reading(cell, input);
      }
    } else if (effect instanceof Effect.Output shown) {
      output = new Transition.Output(shown.channel(), typed(shown.value()));
    } else if (effect instanceof Effect.Emit emit) {
      action =
          new Action(
              emit.name(),
              emit.element(),
              emit.value() == null ? null : typed(emit.value()),
              emit.released());
    } else if (effect instanceof Effect.Check check) {
      require(holds(check.condition()), check.error());
    } else if (effect instanceof Effect.Start start) {
      place(start.thread(), program.threads().get(start.thread()).entry());
    } else if (effect instanceof Effect.Exit) {
      program.threads().forEach(thread -> place(thread.id(), ThreadGraph.IDLE));
    } else {
      throw new AssertionError("no meaning for " + effect);
    }
  }

  private BigInteger value(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return constant.value().number();
    } else if (expr instanceof Expr.Load load) {
      long stored = slots[cell(load.place()).index()];
      return load.type().min().signum() < 0
          ? BigInteger.valueOf(stored)
          : new BigInteger(Long.toUnsignedString(stored));
    } else if (expr instanceof Expr.Not not) {
      return truth(!holds(not.operand()));
    } else if (expr instanceof Expr.Conditional choice) {
      return value(holds(choice.condition()) ? choice.then() : choice.otherwise());
    } else if (expr instanceof Expr.Wrap wrap) {
      return wrap(wrap.type(), value(wrap.operand()));
    } else if (expr instanceof Expr.Running running) {
      return truth(slots[program.cellCount() + running.thread()] != ThreadGraph.IDLE);
    }
    Expr.Binary binary = (Expr.Binary) expr;
    BigInteger a = value(binary.left());
    BigInteger b = value(binary.right());
    return switch (binary.operator()) {
      case ADD -> a.add(b);
      case SUBTRACT -> a.subtract(b);
      case MULTIPLY -> a.multiply(b);
      case DIVIDE -> a.divide(divisor(b));
      case REMAINDER -> a.remainder(divisor(b));
      case SHIFT_LEFT -> a.shiftLeft(below(64, b, RunError.SHIFT_OUT_OF_RANGE));
      case SHIFT_RIGHT -> a.shiftRight(below(64, b, RunError.SHIFT_OUT_OF_RANGE));
      case AND -> a.and(b);
      case OR -> a.or(b);
      case XOR -> a.xor(b);
      case EQUAL -> truth(a.compareTo(b) == 0);
      case NOT_EQUAL -> truth(a.compareTo(b) != 0);
      case LESS -> truth(a.compareTo(b) < 0);
      case LESS_OR_EQUAL -> truth(a.compareTo(b) <= 0);
      case GREATER -> truth(a.compareTo(b) > 0);
      case GREATER_OR_EQUAL -> truth(a.compareTo(b) >= 0);
    };
  }

  private Cell cell(Place place) {
    Variable variable = place.variable();
    return new Cell(
        variable,
        place.index() == null
            ? 0
            : below(variable.length(), value(place.index()), RunError.INDEX_OUT_OF_BOUNDS));
  }

  private void place(int thread, int location) {
    slots[program.cellCount() + thread] = location;
  }

  private boolean holds(Expr expr) {
    return value(expr).signum() != 0;
  }

  private Value typed(Expr expr) {
    return expr.type().valueOf(value(expr));
  }

  private static BigInteger wrap(Type type, BigInteger number) {
    return number.subtract(type.min()).mod(type.size()).add(type.min());
  }

  private static BigInteger truth(boolean holds) {
    return BigInteger.valueOf(holds ? 1 : 0);
  }

  private static BigInteger divisor(BigInteger number) {
    require(number.signum() != 0, RunError.DIVISION_BY_ZERO);
    return number;
  }

  private static int below(int bound, BigInteger number, RunError error) {
    require(number.signum() >= 0 && number.compareTo(BigInteger.valueOf(bound)) < 0, error);
    return number.intValue();
  }

  private static void require(boolean fact, RunError otherwise) {
    if (!fact) {
      throw new Failure(otherwise);
    }
  }
}
