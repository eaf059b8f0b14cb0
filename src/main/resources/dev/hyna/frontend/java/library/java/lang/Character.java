package java.lang;

public final class Character {
  final char value;

  private Character(char value, Void boxing) {
    this.value = value;
  }

  public static Character valueOf(char value) {
    return new Character(value, null);
  }

  public char charValue() {
    return value;
  }

  public static String toString(char value) {
    return "" + value;
  }

  public String toString() {
    return "" + value;
  }

  public boolean equals(Object other) {
    return other instanceof Character that && value == that.value;
  }

  public int hashCode() {
    return hashCode(value);
  }

  public static int hashCode(char value) {
    return value;
  }

  public int compareTo(Character other) {
    return compare(value, other.value);
  }

  public static int compare(char a, char b) {
    return a - b;
  }

  public static native boolean isDigit(char c);

  public static native boolean isDigit(int c);

  public static native boolean isLetter(char c);

  public static native boolean isLetter(int c);

  public static native boolean isLetterOrDigit(char c);

  public static native boolean isLetterOrDigit(int c);

  public static native boolean isUpperCase(char c);

  public static native boolean isUpperCase(int c);

  public static native boolean isLowerCase(char c);

  public static native boolean isLowerCase(int c);

  public static native boolean isWhitespace(char c);

  public static native boolean isWhitespace(int c);

  public static native boolean isAlphabetic(int c);

  public static native char toUpperCase(char c);

  public static native char toLowerCase(char c);

  public static native int getNumericValue(char c);

  public static native int digit(char c, int radix);

  public static native char forDigit(int digit, int radix);
}
