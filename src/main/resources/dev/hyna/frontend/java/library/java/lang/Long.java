package java.lang;

public final class Long {
  final long value;

  private Long(long value, Void boxing) {
    this.value = value;
  }

  public static Long valueOf(long value) {
    return new Long(value, null);
  }

  public int intValue() {
    return (int) value;
  }

  public long longValue() {
    return value;
  }

  public float floatValue() {
    return (float) value;
  }

  public double doubleValue() {
    return (double) value;
  }

  public static String toString(long value) {
    return "" + value;
  }

  public String toString() {
    return "" + value;
  }

  public boolean equals(Object other) {
    return other instanceof Long that && value == that.value;
  }

  public int hashCode() {
    return hashCode(value);
  }

  public static int hashCode(long value) {
    return (int) (value ^ value >>> 32);
  }

  public int compareTo(Long other) {
    return compare(value, other.value);
  }

  public static int compare(long a, long b) {
    return a < b ? -1 : a == b ? 0 : 1;
  }

  public static native long parseLong(String text) throws NumberFormatException;

  public static Long valueOf(String text) {
    return parseLong(text);
  }

  public static long sum(long a, long b) {
    return a + b;
  }

  public static long min(long a, long b) {
    return Math.min(a, b);
  }

  public static long max(long a, long b) {
    return Math.max(a, b);
  }

  public static native long parseLong(String text, int radix) throws NumberFormatException;

  public static native String toString(long value, int radix);

  public static native String toHexString(long value);

  public static native String toBinaryString(long value);

  public static int signum(long value) {
    return compare(value, 0);
  }

  public static long rotateLeft(long value, int distance) {
    return value << distance | value >>> -distance;
  }

  public static long rotateRight(long value, int distance) {
    return rotateLeft(value, -distance);
  }

  public static int bitCount(long value) {
    int count = 0;
    for (int i = 0; i < SIZE; i++) {
      count += (int) (value >> i & 1);
    }
    return count;
  }
}
