package hyna;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.format.DateTimeParseException;
import java.util.regex.PatternSyntaxException;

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

  static native String replaceOrThrow(String text, String regex, String replacement, boolean all)
      throws IllegalArgumentException, IndexOutOfBoundsException;

  static native boolean isGoodReplacement(String regex, String replacement);

  static native boolean checkPattern(String regex) throws PatternSyntaxException;

  static native boolean checkFormat(String format);

  static native String formatPart(String format, int index);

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

  static native BigInteger shiftRight(BigInteger number, int distance);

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

  static native boolean canScan(String text, int kind);

  static native String scan(String text, int kind);

  static native String afterScan(String text, int kind);

  static native String scanFault(String text, int kind);

  static native int tokenCount(String text, String delimiters);

  static native String token(String text, String delimiters, int index);

  static native int groupCount(String regex);

  static native int groupBound(String text, String regex, int finds, int group, boolean end);

  static native boolean checkDecimalFormat(String pattern) throws IllegalArgumentException;

  static native String decimalFormat(String pattern, double number);

  static native String decimalFormat(String pattern, long number);

  static native long epochDay(int year, int month, int day) throws DateTimeException;

  static native long parseDate(String text) throws DateTimeParseException;

  static native String parseDateCause(String text);

  static native long plusMonths(long day, long months) throws DateTimeException;

  static native long plusYears(long day, long years) throws DateTimeException;

  static native int dateField(long day, String field);

  static native int compareDates(long day, long other);

  static native int dateHash(long day);

  static native String dateText(long day);
}
