// The label is missing.
// expect: holds
// warning: no-secret
import dev.hyna.labels.*;

class Unlabelled {
  static int pin = 1234;

  public static void main(String[] args) throws Exception {
    System.out.println(pin);
  }
}
