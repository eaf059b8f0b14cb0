package dev.hyna.program;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** Interval arithmetic: a type that holds every result of an operator that causes no run error. */
public final class Bounds {
  private Bounds() {}

  public static Type of(Operator operator, Type left, Type right) {
    if (operator.compares() || left instanceof Type.Bool) {
      return Type.bool();
    }
    BigInteger largest = left.min().abs().max(left.max().abs());
    return switch (operator) {
      case DIVIDE ->
          right.contains(BigInteger.ZERO)
              ? new Type.Range(
                  left.min().signum() >= 0 && right.min().signum() >= 0
                      ? BigInteger.ZERO
                      : largest.negate(),
                  largest)
              : corners(operator, left, right);
      case REMAINDER -> {
        BigInteger below =
            right.min().abs().max(right.max().abs()).subtract(BigInteger.ONE).max(BigInteger.ZERO);
        yield new Type.Range(
            left.min().max(below.negate()).min(BigInteger.ZERO),
            left.max().min(below).max(BigInteger.ZERO));
      }
      case SHIFT_LEFT, SHIFT_RIGHT ->
          corners(operator, left, new Type.Range(shift(right.min()), shift(right.max())));
      case AND, OR, XOR -> bitwise(operator, left, right);
      default -> corners(operator, left, right);
    };
  }

  /** Bounds the left operands that compare so with some right one; null if there are none. */
  public static Type.@Nullable Range satisfying(Operator comparison, Type left, Type right) {
    BigInteger min = left.min();
    BigInteger max = left.max();
    switch (comparison) {
      case LESS -> max = max.min(right.max().subtract(BigInteger.ONE));
      case LESS_OR_EQUAL -> max = max.min(right.max());
      case GREATER -> min = min.max(right.min().add(BigInteger.ONE));
      case GREATER_OR_EQUAL -> min = min.max(right.min());
      case EQUAL -> {
        min = min.max(right.min());
        max = max.min(right.max());
      }
      default -> {
        min = right.bits() == 0 && min.equals(right.min()) ? min.add(BigInteger.ONE) : min;
        max = right.bits() == 0 && max.equals(right.min()) ? max.subtract(BigInteger.ONE) : max;
      }
    }
    return min.compareTo(max) > 0 ? null : new Type.Range(min, max);
  }

  public static Type union(Type one, Type other) {
    return one instanceof Type.Range
        ? new Type.Range(one.min().min(other.min()), one.max().max(other.max()))
        : one;
  }

  private static BigInteger shift(BigInteger distance) {
    return distance.max(BigInteger.ZERO).min(BigInteger.valueOf(Operator.MAX_SHIFT));
  }

  /** For operators that are monotone in each operand while the other is fixed. */
  private static Type corners(Operator operator, Type left, Type right) {
    BigInteger a = operator.apply(left.min(), right.min());
    BigInteger b = operator.apply(left.min(), right.max());
    BigInteger c = operator.apply(left.max(), right.min());
    BigInteger d = operator.apply(left.max(), right.max());
    return new Type.Range(a.min(b).min(c).min(d), a.max(b).max(c).max(d));
  }

  private static Type bitwise(Operator operator, Type left, Type right) {
    boolean leftNatural = left.min().signum() >= 0;
    boolean rightNatural = right.min().signum() >= 0;
    if (operator == Operator.AND && (leftNatural || rightNatural)) {
      BigInteger max =
          leftNatural && rightNatural
              ? left.max().min(right.max())
              : leftNatural ? left.max() : right.max();
      return new Type.Range(BigInteger.ZERO, max);
    }
    Type both = union(left, right);
    int bits = Math.max(both.min().bitLength(), both.max().bitLength());
    return leftNatural && rightNatural ? Type.Range.unsigned(bits) : Type.Range.signed(bits + 1);
  }
}
