package java.lang;

public final class System {
  public static String lineSeparator() {
    return "\n";
  }
}
