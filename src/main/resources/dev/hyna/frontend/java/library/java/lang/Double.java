package java.lang;

public final class Double {
  final double value;

  private Double(double value, Void boxing) {
    this.value = value;
  }

  public static Double valueOf(double value) {
    return new Double(value, null);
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
    return value;
  }

  public static String toString(double value) {
    return "" + value;
  }

  public String toString() {
    return "" + value;
  }

  public boolean equals(Object other) {
    return other instanceof Double that && compare(value, that.value) == 0;
  }

  public int hashCode() {
    return hashCode(value);
  }

  public static native int hashCode(double value);

  public int compareTo(Double other) {
    return compare(value, other.value);
  }

  public static native int compare(double a, double b);

  public static native double parseDouble(String text) throws NumberFormatException;

  public static Double valueOf(String text) {
    return parseDouble(text);
  }

  public static double sum(double a, double b) {
    return a + b;
  }

  public static double min(double a, double b) {
    return Math.min(a, b);
  }

  public static double max(double a, double b) {
    return Math.max(a, b);
  }

  public static native boolean isNaN(double value);

  public static native boolean isInfinite(double value);
}
