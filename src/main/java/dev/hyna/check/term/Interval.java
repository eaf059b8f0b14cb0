package dev.hyna.check.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.function.BinaryOperator;

/** The integers from {@code min} to {@code max}, both included. */
public record Interval(BigInteger min, BigInteger max) {
  public static final Interval BIT = of(0, 1);

  public static Interval of(long min, long max) {
    return new Interval(BigInteger.valueOf(min), BigInteger.valueOf(max));
  }

  public static Interval of(Type type) {
    return new Interval(type.min(), type.max());
  }

  Type asType() {
    return new Type.Range(min, max);
  }

  static Interval point(BigInteger value) {
    return new Interval(value, value);
  }

  static Interval unsigned(int bits) {
    return new Interval(ZERO, ONE.shiftLeft(bits).subtract(ONE));
  }

  public BigInteger size() {
    return max.subtract(min).add(ONE);
  }

  boolean isEmpty() {
    return min.compareTo(max) > 0;
  }

  boolean isPoint() {
    return min.equals(max);
  }

  boolean isNatural() {
    return min.signum() >= 0;
  }

  public boolean contains(BigInteger value) {
    return min.compareTo(value) <= 0 && value.compareTo(max) <= 0;
  }

  public boolean covers(Interval other) {
    return min.compareTo(other.min) <= 0 && other.max.compareTo(max) <= 0;
  }

  public Interval union(Interval other) {
    return new Interval(min.min(other.min), max.max(other.max));
  }

  Interval intersection(Interval other) {
    return new Interval(/* min= */ min.max(other.min), /* max= */ max.min(other.max));
  }

  Interval plus(Interval other) {
    return new Interval(min.add(other.min), max.add(other.max));
  }

  Interval times(BigInteger factor) {
    return factor.signum() >= 0
        ? new Interval(min.multiply(factor), max.multiply(factor))
        : new Interval(max.multiply(factor), min.multiply(factor));
  }

  /** The results of an operation that is monotone in each operand while the other is fixed. */
  Interval corners(Interval other, BinaryOperator<BigInteger> operation) {
    return point(operation.apply(min, other.min))
        .union(point(operation.apply(min, other.max)))
        .union(point(operation.apply(max, other.min)))
        .union(point(operation.apply(max, other.max)));
  }

  /** The member that is congruent to the value, modulo the size. */
  public BigInteger wrap(BigInteger value) {
    return contains(value) ? value : value.subtract(min).mod(size()).add(min);
  }

  BigInteger nearest(BigInteger value) {
    return value.max(min).min(max);
  }

  /** The bits that every member fits, with a sign bit only if some member is negative. */
  int width() {
    return isNatural() ? Math.max(1, max.bitLength()) : signedWidth();
  }

  int signedWidth() {
    return Math.max(min.bitLength(), max.bitLength()) + 1;
  }

  /** All numbers of the same {@link #width}, which no bit operator leads out of. */
  Interval word() {
    BigInteger half = ONE.shiftLeft(width() - 1);
    return isNatural() ? unsigned(width()) : new Interval(half.negate(), half.subtract(ONE));
  }

  /** Whether wrapping into it just cuts off high bits, as for {@code u8} and {@code i32}. */
  boolean isWord() {
    return equals(word());
  }
}
