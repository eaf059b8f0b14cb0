package java.lang;

public final class Integer {
  final int value;

  private Integer(int value, Void boxing) {
    this.value = value;
  }

  public static Integer valueOf(int value) {
    return new Integer(value, null);
  }

  public int intValue() {
    return value;
  }

  public long longValue() {
    return (long) value;
  }

  public float floatValue() {
    return (float) value;
  }

  public double doubleValue() {
    return (double) value;
  }

  public static String toString(int value) {
    return "" + value;
  }

  public String toString() {
    return "" + value;
  }

  public boolean equals(Object other) {
    return other instanceof Integer that && value == that.value;
  }

  public int hashCode() {
    return hashCode(value);
  }

  public static int hashCode(int value) {
    return value;
  }

  public int compareTo(Integer other) {
    return compare(value, other.value);
  }

  public static int compare(int a, int b) {
    return a < b ? -1 : a == b ? 0 : 1;
  }

  public static native int parseInt(String text) throws NumberFormatException;

  public static Integer valueOf(String text) {
    return parseInt(text);
  }

  public static int sum(int a, int b) {
    return a + b;
  }

  public static int min(int a, int b) {
    return Math.min(a, b);
  }

  public static int max(int a, int b) {
    return Math.max(a, b);
  }

  public static native int parseInt(String text, int radix) throws NumberFormatException;

  public static native String toString(int value, int radix);

  public static native String toHexString(int value);

  public static native String toBinaryString(int value);

  public static int signum(int value) {
    return compare(value, 0);
  }

  public static int rotateLeft(int value, int distance) {
    return value << distance | value >>> -distance;
  }

  public static int rotateRight(int value, int distance) {
    return rotateLeft(value, -distance);
  }

  public static int bitCount(int value) {
    int count = 0;
    for (int i = 0; i < SIZE; i++) {
      count += (int) (value >> i & 1);
    }
    return count;
  }
}
