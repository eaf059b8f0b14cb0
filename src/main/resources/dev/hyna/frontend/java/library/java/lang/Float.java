package java.lang;

public final class Float {
  final float value;

  private Float(float value, Void boxing) {
    this.value = value;
  }

  public static Float valueOf(float value) {
    return new Float(value, null);
  }

  public int intValue() {
    return (int) value;
  }

  public long longValue() {
    return (long) value;
  }

  public float floatValue() {
    return value;
  }

  public double doubleValue() {
    return (double) value;
  }

  public static String toString(float value) {
    return "" + value;
  }

  public String toString() {
    return "" + value;
  }

  public boolean equals(Object other) {
    return other instanceof Float that && compare(value, that.value) == 0;
  }

  public int hashCode() {
    return hashCode(value);
  }

  public static native int hashCode(float value);

  public int compareTo(Float other) {
    return compare(value, other.value);
  }

  public static native int compare(float a, float b);

  public static native float parseFloat(String text) throws NumberFormatException;

  public static Float valueOf(String text) {
    return parseFloat(text);
  }

  public static float sum(float a, float b) {
    return a + b;
  }

  public static float min(float a, float b) {
    return Math.min(a, b);
  }

  public static float max(float a, float b) {
    return Math.max(a, b);
  }

  public static native boolean isNaN(float value);

  public static native boolean isInfinite(float value);
}
