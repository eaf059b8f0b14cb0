package dev.hyna.frontend.hyn.lower;

import dev.hyna.program.Expr;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.List;
import java.util.function.BinaryOperator;

/** Builds the expressions that lowering adds, and folds them where their operands' types allow. */
final class Exprs {
  private Exprs() {}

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

  static Expr all(List<Expr> conditions) {
    return conditions.isEmpty() ? Expr.of(true) : balanced(conditions, Expr::and);
  }

  /** Joins the operands in a balanced tree, so that their number adds little depth. */
  static Expr balanced(List<Expr> operands, BinaryOperator<Expr> join) {
    int half = operands.size() / 2;
    return half == 0
        ? operands.get(0)
        : join.apply(
            balanced(operands.subList(0, half), join),
            balanced(operands.subList(half, operands.size()), join));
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
