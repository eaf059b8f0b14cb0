package dev.hyna.frontend.hyn.lower;

import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.List;

/** The expressions that nobody wrote, kept as small as the types of their operands allow. */
final class Scalars {
  private Scalars() {}

  static Expr atMost(Expr left, Expr right) {
    boolean always = left.type().max().compareTo(right.type().min()) <= 0;
    boolean never = left.type().min().compareTo(right.type().max()) > 0;
    return (always || never) && !left.canFail() && !right.canFail()
        ? Expr.of(always)
        : Expr.binary(Operator.LESS_OR_EQUAL, left, right);
  }

  static Expr plus(Expr left, long amount) {
    return Expr.binary(
        amount < 0 ? Operator.SUBTRACT : Operator.ADD, left, Expr.of(Math.abs(amount)));
  }

  /** {@code row * length + column}. */
  static Expr rowPlus(Expr row, int length, Expr column) {
    Expr start = length == 1 ? row : Expr.binary(Operator.MULTIPLY, row, Expr.of(length));
    return column.equals(Expr.of(0)) ? start : Expr.binary(Operator.ADD, start, column);
  }

  static Expr wrap(Type type, Expr value) {
    return type instanceof Type.Range range ? Expr.wrap(range, value) : value;
  }

  /** The conjunction, as a balanced tree. */
  static Expr all(List<Expr> conditions) {
    int half = conditions.size() / 2;
    return half > 0
        ? Expr.and(
            all(conditions.subList(0, half)), all(conditions.subList(half, conditions.size())))
        : conditions.isEmpty() ? Expr.of(true) : conditions.get(0);
  }

  /** The value of a type that has this number, for a number from {@code first} to {@code last}. */
  static Expr numbered(Type type, Expr number, int first, int last) {
    int middle = (first + last) / 2;
    return first == last
        ? Expr.of(type.valueOf(BigInteger.valueOf(first)))
        : Expr.conditional(
            atMost(number, Expr.of(middle)),
            numbered(type, number, first, middle),
            numbered(type, number, middle + 1, last));
  }

  /** The result, once an operand that it may not use has had its chance to be a run error. */
  static Expr after(Expr operand, Expr result) {
    return operand.canFail()
        ? Expr.conditional(Expr.binary(Operator.EQUAL, operand, operand), result, result)
        : result;
  }
}
