// Two threads can block while the third runs on.
// expect: holds
// warning: deadlock
import dev.hyna.labels.*;

class PartialDeadlock {
  @Secret static int pin;
  @Public static volatile boolean tick = false;
  static final Object A = new Object();
  static final Object B = new Object();

  static void both(Object outer, Object inner) {
    synchronized (outer) {
      synchronized (inner) {
        int copy = pin;
      }
    }
  }

  public static void main(String[] args) throws Exception {
    new Thread(() -> both(A, B)).start();
    new Thread(() -> both(B, A)).start();
    while (true) {
      tick = !tick;
    }
  }
}
