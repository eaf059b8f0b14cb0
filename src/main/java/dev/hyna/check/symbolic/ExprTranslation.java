package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Cell;
import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Place;
import dev.hyna.program.RunError;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Evaluates the expressions of one step in all worlds at once. Only the low bits that are asked for
 * are built, but every operand is visited, so that no run error is missed.
 */
final class ExprTranslation {
  static final int SHIFT_DISTANCE_BITS = 6;
  private static final Type SHIFT_DISTANCES = Type.Range.of(0, Operator.MAX_SHIFT);

  /** The values that expressions see. */
  interface Store {
    /** As many bits as the cell's type takes. */
    int[] load(Cell cell);

    int isRunning(int thread);
  }

  private final Bdd bdd;
  private final Circuits circuits;
  private final Store store;
  private final Map<RunError, Integer> errors = new LinkedHashMap<>();
  private int failed = Bdd.FALSE;

  ExprTranslation(Bdd bdd, Store store) {
    this.bdd = bdd;
    this.circuits = new Circuits(bdd);
    this.store = store;
  }

  /** For each run error, where it is the first to strike. */
  Map<RunError, Integer> errors() {
    return errors;
  }

  int failed() {
    return failed;
  }

  void fail(int where, RunError error) {
    int first = bdd.without(where, failed);
    if (first != Bdd.FALSE) {
      errors.put(error, bdd.or(errors.getOrDefault(error, Bdd.FALSE), first));
      failed = bdd.or(failed, first);
    }
  }

  /**
   * @param path where the expression is evaluated at all
   */
  int truth(Expr expr, int path) {
    return low(expr, 1, path)[0];
  }

  /** The whole value as a signed word. */
  int[] exact(Expr expr, int path) {
    return low(expr, Field.signedWidth(expr.type()), path);
  }

  /** So many low bits of the value. */
  int[] low(Expr expr, int length, int path) {
    bdd.visit();
    Type type = expr.type();
    int needed = Math.min(length, Field.width(type));
    int[] bits =
        needed == 0 && !expr.canFail() ? new int[0] : expr.accept(new Builder(needed, path));
    return Circuits.resize(bits, length, needed > 0 && Field.isSigned(type));
  }

  /** So many low bits of the value once it is brought into a type. */
  int[] wrapped(Type type, Expr expr, int length, int path) {
    BigInteger size = type.size();
    if (type.covers(expr.type()) || (size.bitCount() == 1 && length <= type.bits())) {
      return low(expr, length, path);
    }
    BigInteger start = expr.type().min().subtract(expr.type().min().subtract(type.min()).mod(size));
    int width = size.bitCount() == 1 ? type.bits() : expr.type().max().subtract(start).bitLength();
    int[] distance = circuits.subtract(low(expr, width, path), Circuits.constant(start, width));
    if (size.bitCount() != 1) {
      distance =
          circuits.divideUnsigned(distance, Circuits.constant(size, size.bitLength())).remainder;
    }
    return circuits.add(
        Circuits.resize(distance, length, false), Circuits.constant(type.min(), length));
  }

  /** For each of the place's possible cells, where it is the one meant. */
  int[] select(Place place, List<Cell> cells, int path) {
    Expr index = place.index();
    if (index == null) {
      return new int[] {Bdd.TRUE};
    }
    int[] value = exact(index, path);
    if (!place.isAlwaysInBounds()) {
      fail(
          bdd.without(
              path, circuits.within(value, Type.Range.of(0, place.variable().length() - 1L))),
          RunError.INDEX_OUT_OF_BOUNDS);
    }
    // Out of bounds the step fails anyway, so the low bits are enough to tell the cells apart.
    int[] low =
        Circuits.resize(
            value, BigInteger.valueOf(cells.size()).subtract(BigInteger.ONE).bitLength(), true);
    int[] selected = new int[cells.size()];
    for (int i = 0; i < selected.length; i++) {
      selected[i] =
          circuits.equal(
              low, Circuits.constant(BigInteger.valueOf(cells.get(i).element()), low.length));
    }
    return selected;
  }

  private final class Builder implements Expr.Visitor<int[]> {
    private final int length;
    private final int path;

    Builder(int length, int path) {
      this.length = length;
      this.path = path;
    }

    @Override
    public int[] constant(Expr.Constant constant) {
      return Circuits.constant(constant.value().number(), length);
    }

    @Override
    public int[] load(Expr.Load load) {
      List<Cell> cells = load.place().possibleCells();
      int[] selected = select(load.place(), cells, path);
      int[] value = new int[length];
      for (int i = selected.length - 1; i >= 0; i--) {
        if (selected[i] != Bdd.FALSE) {
          value =
              circuits.choose(selected[i], Arrays.copyOf(store.load(cells.get(i)), length), value);
        }
      }
      return value;
    }

    @Override
    public int[] not(Expr.Not not) {
      return new int[] {Bdd.not(truth(not.operand(), path))};
    }

    @Override
    public int[] binary(Expr.Binary binary) {
      Operator operator = binary.operator();
      Expr left = binary.left();
      Expr right = binary.right();
      return switch (operator) {
        case ADD -> circuits.add(low(left, length, path), low(right, length, path));
        case SUBTRACT -> circuits.subtract(low(left, length, path), low(right, length, path));
        case MULTIPLY -> circuits.multiply(low(left, length, path), low(right, length, path));
        case AND, OR, XOR ->
            circuits.bitwise(operator, low(left, length, path), low(right, length, path));
        case DIVIDE, REMAINDER -> divide(binary, length, path);
        case SHIFT_LEFT, SHIFT_RIGHT -> shift(binary, length, path);
        case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL ->
            new int[] {compare(binary, path)};
      };
    }

    @Override
    public int[] conditional(Expr.Conditional conditional) {
      int condition = truth(conditional.condition(), path);
      if (condition == Bdd.TRUE || condition == Bdd.FALSE) {
        return low(
            condition == Bdd.TRUE ? conditional.then() : conditional.otherwise(), length, path);
      }
      int[] then = low(conditional.then(), length, bdd.and(path, condition));
      return circuits.choose(
          condition, then, low(conditional.otherwise(), length, bdd.without(path, condition)));
    }

    @Override
    public int[] wrap(Expr.Wrap wrap) {
      return wrapped(wrap.type(), wrap.operand(), length, path);
    }

    @Override
    public int[] running(Expr.Running running) {
      return new int[] {store.isRunning(running.thread())};
    }
  }

  private int[] divide(Expr.Binary binary, int length, int path) {
    int[] dividend = exact(binary.left(), path);
    int[] divisor = exact(binary.right(), path);
    fail(
        bdd.and(path, circuits.equal(divisor, new int[divisor.length])), RunError.DIVISION_BY_ZERO);
    if (length == 0) {
      return new int[0];
    }
    Circuits.Division division = circuits.divide(dividend, divisor);
    return Circuits.resize(
        binary.operator() == Operator.DIVIDE ? division.quotient : division.remainder,
        length,
        true);
  }

  private int[] shift(Expr.Binary binary, int length, int path) {
    boolean left = binary.operator() == Operator.SHIFT_LEFT;
    int furthest =
        binary.right().type().max().min(SHIFT_DISTANCES.max()).max(BigInteger.ZERO).intValue();
    int[] value = low(binary.left(), left || length == 0 ? length : length + furthest, path);
    int[] distance = exact(binary.right(), path);
    fail(
        bdd.without(path, circuits.within(distance, SHIFT_DISTANCES)), RunError.SHIFT_OUT_OF_RANGE);
    int used = Math.min(distance.length - 1, SHIFT_DISTANCE_BITS);
    return Arrays.copyOf(circuits.shift(value, Arrays.copyOf(distance, used), left), length);
  }

  private int compare(Expr.Binary binary, int path) {
    int width =
        Math.max(Field.signedWidth(binary.left().type()), Field.signedWidth(binary.right().type()));
    int[] a = low(binary.left(), width, path);
    int[] b = low(binary.right(), width, path);
    return switch (binary.operator()) {
      case EQUAL -> circuits.equal(a, b);
      case NOT_EQUAL -> Bdd.not(circuits.equal(a, b));
      case LESS -> circuits.less(a, b, true);
      case GREATER -> circuits.less(b, a, true);
      case LESS_OR_EQUAL -> Bdd.not(circuits.less(b, a, true));
      default -> Bdd.not(circuits.less(a, b, true));
    };
  }
}
