// A constant switch, a guard that throws, a helper with constant arguments and an unsigned byte.
// expect: holds
// no warnings
import dev.hyna.labels.*;

class Honest {
  @Secret static int pin;
  static final boolean DEBUG = false;
  @Public static int count;

  static int larger(int a, int b) {
    if (a > b) {
      return a;
    }
    return b;
  }

  public static void main(String[] args) throws Exception {
    int n = Flow.publicInt(0, 9);
    if (n < 0) {
      throw new IllegalArgumentException();
    }
    if (n > 3 && DEBUG) {
      System.out.println(pin);
    }
    int scratch = pin * 0;
    count += larger(1, 2) + larger(4, 3) + (byte) 0xFF;
    try {
      Thread.sleep(1);
    } catch (InterruptedException e) {
      count = -1;
    }
  }
}
