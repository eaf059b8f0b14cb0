package hyna;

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
}
