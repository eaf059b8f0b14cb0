package java.lang;

public final class Short {
  final short value;

  private Short(short value, Void boxing) {
    this.value = value;
  }

  public static Short valueOf(short value) {
    return new Short(value, null);
  }

  public int intValue() {
    return (int) value;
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

  public short shortValue() {
    return value;
  }

  public static String toString(short value) {
    return "" + value;
  }

  public String toString() {
    return "" + value;
  }

  public boolean equals(Object other) {
    return other instanceof Short that && value == that.value;
  }

  public int hashCode() {
    return hashCode(value);
  }

  public static int hashCode(short value) {
    return value;
  }

  public int compareTo(Short other) {
    return compare(value, other.value);
  }

  public static int compare(short a, short b) {
    return a - b;
  }

  public static native short parseShort(String text) throws NumberFormatException;

  public static Short valueOf(String text) {
    return parseShort(text);
  }

  public static int toUnsignedInt(short value) {
    return value & 0xffff;
  }
}
