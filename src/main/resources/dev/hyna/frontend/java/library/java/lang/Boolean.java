package java.lang;

public final class Boolean {
  final boolean value;

  private Boolean(boolean value, Void boxing) {
    this.value = value;
  }

  public static Boolean valueOf(boolean value) {
    return new Boolean(value, null);
  }

  public boolean booleanValue() {
    return value;
  }

  public static String toString(boolean value) {
    return "" + value;
  }

  public String toString() {
    return "" + value;
  }

  public boolean equals(Object other) {
    return other instanceof Boolean that && value == that.value;
  }

  public int hashCode() {
    return hashCode(value);
  }

  public static int hashCode(boolean value) {
    return value ? 1231 : 1237;
  }

  public int compareTo(Boolean other) {
    return compare(value, other.value);
  }

  public static int compare(boolean a, boolean b) {
    return a == b ? 0 : a ? 1 : -1;
  }

  static Boolean TRUE() {
    return true;
  }

  static Boolean FALSE() {
    return false;
  }

  public static boolean parseBoolean(String text) {
    return "true".equalsIgnoreCase(text);
  }

  public static Boolean valueOf(String text) {
    return parseBoolean(text);
  }
}
