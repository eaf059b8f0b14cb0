// The same line is printed whether the division throws or not.
// expect: holds
import static dev.hyna.labels.Flow.secretInt;

public class DivisionFixed {
  static int share;

  public static void main(String[] args) {
    int heirs = secretInt(0, 9);
    try {
      share = 1000 / heirs;
    } catch (ArithmeticException e) {
      share = 0;
    } finally {
      System.out.println("settled");
    }
  }
}
