package dev.hyna.program;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The binary operators, on unbounded integers. The bit operators also take two booleans, and {@code
 * EQUAL} and {@code NOT_EQUAL} two values of any one kind. {@code &&} and {@code ||} are {@link
 * Expr.Conditional}s.
 */
public enum Operator {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  REMAINDER,
  SHIFT_LEFT,
  SHIFT_RIGHT,
  AND,
  OR,
  XOR,
  EQUAL,
  NOT_EQUAL,
  LESS,
  LESS_OR_EQUAL,
  GREATER,
  GREATER_OR_EQUAL;

  public static final int MAX_SHIFT = 63;

  public boolean compares() {
    return compareTo(EQUAL) >= 0;
  }

  /** The comparison that holds where this one does not. */
  public Operator negated() {
    return switch (this) {
      case EQUAL -> NOT_EQUAL;
      case NOT_EQUAL -> EQUAL;
      case LESS -> GREATER_OR_EQUAL;
      case LESS_OR_EQUAL -> GREATER;
      case GREATER -> LESS_OR_EQUAL;
      default -> LESS;
    };
  }

  /** The comparison that says the same with its operands swapped. */
  public Operator mirrored() {
    return switch (this) {
      case LESS -> GREATER;
      case LESS_OR_EQUAL -> GREATER_OR_EQUAL;
      case GREATER -> LESS;
      case GREATER_OR_EQUAL -> LESS_OR_EQUAL;
      default -> this;
    };
  }

  /** Whether this is a comparison that comes out alike for all operands of these types. */
  public boolean isDecidedBy(Type left, Type right) {
    return compares()
        && (Bounds.satisfying(this, left, right) == null
            || Bounds.satisfying(negated(), left, right) == null);
  }

  /** The run error that some right operand of this type causes, if any does. */
  public @Nullable RunError possibleError(Type right) {
    return switch (this) {
      case DIVIDE, REMAINDER -> right.contains(BigInteger.ZERO) ? RunError.DIVISION_BY_ZERO : null;
      case SHIFT_LEFT, SHIFT_RIGHT ->
          Type.Range.of(0, MAX_SHIFT).covers(right) ? null : RunError.SHIFT_OUT_OF_RANGE;
      default -> null;
    };
  }

  /** The result, with 0 and 1 for truth values. The right operand must cause no run error. */
  public BigInteger apply(BigInteger left, BigInteger right) {
    return switch (this) {
      case ADD -> left.add(right);
      case SUBTRACT -> left.subtract(right);
      case MULTIPLY -> left.multiply(right);
      case DIVIDE -> left.divide(right);
      case REMAINDER -> left.remainder(right);
      case SHIFT_LEFT -> left.shiftLeft(right.intValueExact());
      case SHIFT_RIGHT -> left.shiftRight(right.intValueExact());
      case AND -> left.and(right);
      case OR -> left.or(right);
      case XOR -> left.xor(right);
      case EQUAL -> truth(left.equals(right));
      case NOT_EQUAL -> truth(!left.equals(right));
      case LESS -> truth(left.compareTo(right) < 0);
      case LESS_OR_EQUAL -> truth(left.compareTo(right) <= 0);
      case GREATER -> truth(left.compareTo(right) > 0);
      case GREATER_OR_EQUAL -> truth(left.compareTo(right) >= 0);
    };
  }

  private static BigInteger truth(boolean holds) {
    return holds ? BigInteger.ONE : BigInteger.ZERO;
  }
}
