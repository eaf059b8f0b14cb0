package java.math;

import hyna.*;

/** Big numbers are values, so {@code create} stands for {@code new}. */
public class BigInteger {
  static BigInteger create(String digits) {
    return Host.bigInteger(digits, 10);
  }

  static BigInteger create(String digits, int radix) {
    return Host.bigInteger(digits, radix);
  }

  public static native BigInteger valueOf(long value);

  public native BigInteger add(BigInteger other);

  public native BigInteger subtract(BigInteger other);

  public native BigInteger multiply(BigInteger other);

  public native BigInteger gcd(BigInteger other);

  public native BigInteger min(BigInteger other);

  public native BigInteger max(BigInteger other);

  public native BigInteger and(BigInteger other);

  public native BigInteger or(BigInteger other);

  public native BigInteger xor(BigInteger other);

  public native BigInteger divide(BigInteger other) throws ArithmeticException;

  public native BigInteger remainder(BigInteger other) throws ArithmeticException;

  public native BigInteger mod(BigInteger other) throws ArithmeticException;

  public native BigInteger modInverse(BigInteger other) throws ArithmeticException;

  public native BigInteger modPow(BigInteger exponent, BigInteger modulus)
      throws ArithmeticException;

  public BigInteger pow(int exponent) {
    return Host.pow(this, exponent);
  }

  public BigInteger shiftLeft(int distance) {
    return Host.shiftLeft(this, distance);
  }

  public BigInteger shiftRight(int distance) {
    return Host.shiftRight(this, distance);
  }

  public native BigInteger negate();

  public native BigInteger abs();

  public native int signum();

  public native int bitLength();

  public native boolean testBit(int position) throws ArithmeticException;

  public native int compareTo(BigInteger other);

  public boolean equals(Object other) {
    return other instanceof BigInteger number && compareTo(number) == 0;
  }

  public native int hashCode();

  public native int intValue();

  public native long longValue();

  public native double doubleValue();

  public native String toString();

  public native String toString(int radix);
}
