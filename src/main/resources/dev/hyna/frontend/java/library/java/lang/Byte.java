package java.lang;

public final class Byte {
  final byte value;

  private Byte(byte value, Void boxing) {
    this.value = value;
  }

  public static Byte valueOf(byte value) {
    return new Byte(value, null);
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

  public byte byteValue() {
    return value;
  }

  public static String toString(byte value) {
    return "" + value;
  }

  public String toString() {
    return "" + value;
  }

  public boolean equals(Object other) {
    return other instanceof Byte that && value == that.value;
  }

  public int hashCode() {
    return hashCode(value);
  }

  public static int hashCode(byte value) {
    return value;
  }

  public int compareTo(Byte other) {
    return compare(value, other.value);
  }

  public static int compare(byte a, byte b) {
    return a - b;
  }

  public static native byte parseByte(String text) throws NumberFormatException;

  public static Byte valueOf(String text) {
    return parseByte(text);
  }

  public static int toUnsignedInt(byte value) {
    return value & 0xff;
  }
}
