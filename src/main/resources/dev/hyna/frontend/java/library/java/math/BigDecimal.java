package java.math;

import hyna.*;

/** Big numbers are values, so {@code create} stands for {@code new}. */
public class BigDecimal {
  static BigDecimal create(String digits) {
    return Host.bigDecimal(digits);
  }

  static BigDecimal create(long value) {
    return valueOf(value);
  }

  static BigDecimal create(double value) {
    return Host.exactly(value);
  }

  public static native BigDecimal valueOf(long value);

  public static native BigDecimal valueOf(double value) throws NumberFormatException;

  public native BigDecimal add(BigDecimal other);

  public native BigDecimal subtract(BigDecimal other);

  public native BigDecimal multiply(BigDecimal other);

  public native BigDecimal min(BigDecimal other);

  public native BigDecimal max(BigDecimal other);

  public native BigDecimal divide(BigDecimal other) throws ArithmeticException;

  public BigDecimal divide(BigDecimal other, int scale, RoundingMode rounding) {
    return Host.divide(this, other, scale, rounding.name());
  }

  public BigDecimal divide(BigDecimal other, RoundingMode rounding) {
    return divide(other, scale(), rounding);
  }

  public BigDecimal setScale(int scale, RoundingMode rounding) {
    return divide(ONE, scale, rounding);
  }

  public native BigDecimal negate();

  public native BigDecimal abs();

  public native int scale();

  public native int signum();

  public native int compareTo(BigDecimal other);

  public boolean equals(Object other) {
    return other instanceof BigDecimal number
        && compareTo(number) == 0
        && scale() == number.scale();
  }

  public native int hashCode();

  public native int intValue();

  public native long longValue();

  public native double doubleValue();

  public native String toString();

  public native String toPlainString();
}
