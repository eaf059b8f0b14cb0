package hyna;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Functions that {@code HostFunctions} computes, as the JDK computes a model's native methods. */
public final class Host {
  static native String toUpperCase(String text);

  static native String toLowerCase(String text);

  static native String reverse(String text);

  static native String repeat(String text, int count) throws IllegalArgumentException;

  static native String replace(String text, String old, String replacement);

  static native boolean matches(String text, String regex);

  static native String replaceAll(String text, String regex, String replacement, boolean all);

  static native int splitCount(String text, String regex, int limit);

  static native String split(String text, String regex, int limit, int index);

  /** Throws what the two would make {@link #replaceAll} throw. */
  static native boolean checkPattern(String regex, String replacement)
      throws IllegalArgumentException, IndexOutOfBoundsException;

  static native String formatPart(String format, int index) throws IllegalArgumentException;

  static native String format(String conversion, String value);

  static native String format(String conversion, int value);

  static native String format(String conversion, long value);

  static native String format(String conversion, char value);

  static native String format(String conversion, double value);

  static native String format(String conversion, float value);

  static native String format(String conversion, BigInteger value);

  static native BigInteger bigInteger(String digits, int radix) throws NumberFormatException;

  static native BigInteger pow(BigInteger base, int exponent) throws ArithmeticException;

  static native BigInteger shiftLeft(BigInteger number, int distance);

  static native char charAt(String text, int index);

  static native String encode(String text);

  static native String decode(String bytes);

  static native String digest(String algorithm, String bytes);

  static native String toBase64(String bytes);

  static native String fromBase64(String text) throws IllegalArgumentException;

  static native String substring(String text, int start, int end);

  static native BigDecimal bigDecimal(String digits) throws NumberFormatException;

  static native BigDecimal exactly(double number) throws NumberFormatException;

  static native BigDecimal divide(BigDecimal number, BigDecimal divisor, int scale, String rounding)
      throws ArithmeticException;

  static native String format(String conversion, BigDecimal value);
}
