// No caller passes the level that would show the secret.
// expect: holds
// warning: unreachable
import dev.hyna.labels.*;

class DeadInHelper {
  @Secret static int pin;

  static void show(int value) {
    System.out.println(value);
  }

  static void log(int level, int detail) {
    if (level > 2) {
      show(detail);
    }
  }

  public static void main(String[] args) {
    log(Flow.publicInt(0, 2), pin + 1);
    show(1);
  }
}
