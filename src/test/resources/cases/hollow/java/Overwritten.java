// The input is replaced before it is used.
// expect: holds
// warning: no-secret
import dev.hyna.labels.*;

class Overwritten {
  static int shown;

  public static void main(String[] args) throws Exception {
    int pin = Flow.secretInt();
    pin = 2;
    System.out.println(pin);
  }
}
