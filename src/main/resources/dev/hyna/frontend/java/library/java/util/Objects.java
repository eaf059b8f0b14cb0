package java.util;

import hyna.*;

public final class Objects {
  /** In a proof, one object can stand for different strings or numbers, so those are compared. */
  public static boolean equals(Object a, Object b) {
    boolean isValue = a instanceof Number ? !Machine.hasOwnText(a) : a instanceof String;
    return isValue ? a.equals(b) : a == b || (a != null && a.equals(b));
  }

  public static int hashCode(Object value) {
    return value == null ? 0 : value.hashCode();
  }

  public static int hash(Object... values) {
    return Arrays.hashCode(values);
  }

  public static String toString(Object value) {
    return String.valueOf(value);
  }

  public static String toString(Object value, String absent) {
    return value == null ? absent : value.toString();
  }

  public static boolean isNull(Object value) {
    return value == null;
  }

  public static boolean nonNull(Object value) {
    return value != null;
  }

  public static <T> T requireNonNull(T value) {
    return requireNonNull(value, (String) null);
  }

  public static <T> T requireNonNull(T value, String message) {
    if (value == null) {
      throw new NullPointerException(message);
    }
    return value;
  }

  public static <T> T requireNonNullElse(T value, T absent) {
    return value != null ? value : requireNonNull(absent, "defaultObj");
  }

  public static int checkIndex(int index, int length) {
    if (index < 0 || index >= length) {
      throw new IndexOutOfBoundsException("Index " + index + " out of bounds for length " + length);
    }
    return index;
  }
}
