package dev.hyna.kripke;

import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.ThreadGraph;
import dev.hyna.program.Type;
import dev.hyna.program.Value;
import java.math.BigInteger;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Compiles expressions to closures over a world's slots. Where the types prove that 64 bits are
 * enough, they compute in {@code long}; elsewhere in {@link BigInteger}.
 */
final class Evaluators implements Expr.Visitor<Evaluators.Evaluator> {
  /** Gives the low 64 bits of a value, or throws {@link Crash}. */
  interface Evaluator {
    long in(long[] slots);
  }

  private final int firstLocationSlot;

  /** Is told each array index as it is evaluated. */
  private final @Nullable LongConsumer indexes;

  Evaluators(Program program) {
    this(program, null);
  }

  Evaluators(Program program, @Nullable LongConsumer indexes) {
    this.indexes = indexes;
    this.firstLocationSlot = program.cellCount();
  }

  Evaluator of(Expr expr) {
    return expr.accept(this);
  }

  @Override
  public Evaluator constant(Expr.Constant constant) {
    long value = constant.value().number().longValue();
    return slots -> value;
  }

  @Override
  public Evaluator load(Expr.Load load) {
    if (isFixed(load.place())) {
      int fixed = load.place().firstSlot();
      return slots -> slots[fixed];
    }
    Evaluator slot = slotOf(load.place());
    return slots -> slots[(int) slot.in(slots)];
  }

  @Override
  public Evaluator not(Expr.Not not) {
    Evaluator operand = of(not.operand());
    return slots -> operand.in(slots) ^ 1;
  }

  @Override
  public Evaluator binary(Expr.Binary binary) {
    if (binary.left().type().fitsLong() && binary.right().type().fitsLong()) {
      return narrow(binary.operator(), of(binary.left()), of(binary.right()));
    }
    Function<long[], BigInteger> exact = exact(binary);
    return slots -> exact.apply(slots).longValue();
  }

  @Override
  public Evaluator conditional(Expr.Conditional conditional) {
    Evaluator condition = of(conditional.condition());
    Evaluator then = of(conditional.then());
    Evaluator otherwise = of(conditional.otherwise());
    return slots -> condition.in(slots) != 0 ? then.in(slots) : otherwise.in(slots);
  }

  @Override
  public Evaluator wrap(Expr.Wrap wrap) {
    return wrapped(wrap.type(), wrap.operand());
  }

  @Override
  public Evaluator running(Expr.Running running) {
    int slot = firstLocationSlot + running.thread();
    return slots -> slots[slot] == ThreadGraph.IDLE ? 0 : 1;
  }

  /** The value brought into a type. */
  Evaluator wrapped(Type type, Expr expr) {
    if (type.covers(expr.type())) {
      return of(expr);
    }
    long min = type.min().longValue();
    if (type.size().bitCount() == 1 && type.bits() <= Long.SIZE) {
      Evaluator low = of(expr);
      long mask = type.size().longValue() - 1;
      return slots -> ((low.in(slots) - min) & mask) + min;
    }
    if (type.bits() < Long.SIZE - 1
        && Expr.binary(Operator.SUBTRACT, expr, Expr.of(new Value.Int(type.min())))
            .type()
            .fitsLong()) {
      Evaluator value = of(expr);
      long size = type.size().longValue();
      return slots -> Math.floorMod(value.in(slots) - min, size) + min;
    }
    Function<long[], BigInteger> exact = exact(expr);
    return slots -> type.wrap(exact.apply(slots)).longValue();
  }

  /** Whether the place's slot can be used without an evaluation. */
  boolean isFixed(Place place) {
    return place.isFixed() && indexes == null;
  }

  Evaluator slotOf(Place place) {
    int first = place.variable().firstCell();
    Expr index = place.index();
    if (index == null) {
      return slots -> first;
    }
    int length = place.variable().length();
    Evaluator element;
    if (index.type().fitsLong()) {
      element = of(index);
    } else {
      Function<long[], BigInteger> exact = exact(index);
      element =
          slots -> {
            BigInteger number = exact.apply(slots);
            return number.bitLength() < Long.SIZE ? number.longValue() : -1;
          };
    }
    return slots -> {
      long at = element.in(slots);
      if (at < 0 || at >= length) {
        throw new Crash(RunError.INDEX_OUT_OF_BOUNDS);
      }
      if (indexes != null) {
        indexes.accept(at);
      }
      return first + at;
    };
  }

  /** The whole value, however wide. */
  Function<long[], BigInteger> exact(Expr expr) {
    if (expr instanceof Expr.Constant constant) {
      return slots -> constant.value().number();
    } else if (expr instanceof Expr.Binary binary
        && !(binary.type().fitsLong()
            && binary.left().type().fitsLong()
            && binary.right().type().fitsLong())) {
      Function<long[], BigInteger> left = exact(binary.left());
      Function<long[], BigInteger> right = exact(binary.right());
      return slots -> {
        BigInteger a = left.apply(slots);
        BigInteger b = right.apply(slots);
        RunError error = binary.operator().possibleError(new Type.Range(b, b));
        if (error != null) {
          throw new Crash(error);
        }
        return binary.operator().apply(a, b);
      };
    } else if (expr instanceof Expr.Conditional conditional && !expr.type().fitsLong()) {
      Evaluator condition = of(conditional.condition());
      Function<long[], BigInteger> then = exact(conditional.then());
      Function<long[], BigInteger> otherwise = exact(conditional.otherwise());
      return slots -> (condition.in(slots) != 0 ? then : otherwise).apply(slots);
    }
    Evaluator low = of(expr);
    Type type = expr.type();
    return slots -> type.decode(low.in(slots));
  }

  /** With exact operands, each of these gives the low 64 bits of the exact result. */
  private static Evaluator narrow(Operator operator, Evaluator left, Evaluator right) {
    return switch (operator) {
      case ADD -> slots -> left.in(slots) + right.in(slots);
      case SUBTRACT -> slots -> left.in(slots) - right.in(slots);
      case MULTIPLY -> slots -> left.in(slots) * right.in(slots);
      case DIVIDE -> slots -> left.in(slots) / divisor(right.in(slots));
      case REMAINDER -> slots -> left.in(slots) % divisor(right.in(slots));
      case SHIFT_LEFT -> slots -> left.in(slots) << distance(right.in(slots));
      case SHIFT_RIGHT -> slots -> left.in(slots) >> distance(right.in(slots));
      case AND -> slots -> left.in(slots) & right.in(slots);
      case OR -> slots -> left.in(slots) | right.in(slots);
      case XOR -> slots -> left.in(slots) ^ right.in(slots);
      case EQUAL -> slots -> left.in(slots) == right.in(slots) ? 1 : 0;
      case NOT_EQUAL -> slots -> left.in(slots) != right.in(slots) ? 1 : 0;
      case LESS -> slots -> left.in(slots) < right.in(slots) ? 1 : 0;
      case LESS_OR_EQUAL -> slots -> left.in(slots) <= right.in(slots) ? 1 : 0;
      case GREATER -> slots -> left.in(slots) > right.in(slots) ? 1 : 0;
      case GREATER_OR_EQUAL -> slots -> left.in(slots) >= right.in(slots) ? 1 : 0;
    };
  }

  private static long divisor(long value) {
    if (value == 0) {
      throw new Crash(RunError.DIVISION_BY_ZERO);
    }
    return value;
  }

  private static int distance(long value) {
    if (value < 0 || value > Operator.MAX_SHIFT) {
      throw new Crash(RunError.SHIFT_OUT_OF_RANGE);
    }
    return (int) value;
  }
}
