// Whether the division throws tells whether the secret is zero.
// expect: violated
import static dev.hyna.labels.Flow.secretInt;

public class Division {
  static int share;

  public static void main(String[] args) {
    int heirs = secretInt(0, 9);
    try {
      share = 1000 / heirs;
      System.out.println("divided");
    } catch (ArithmeticException e) {
      System.out.println("nobody inherits");
    }
  }
}
