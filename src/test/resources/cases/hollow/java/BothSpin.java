// Each thread can wait for the other to lower its flag.
// expect: holds
// warning: livelock
import dev.hyna.labels.*;

class BothSpin {
  @Secret static int pin;
  static volatile boolean first;
  static volatile boolean second;

  public static void main(String[] args) throws Exception {
    int copy = pin;
    Thread other =
        new Thread(
            () -> {
              second = true;
              while (first) {}
              second = false;
            });
    other.start();
    first = true;
    while (second) {}
    first = false;
    other.join();
    System.out.println(1);
  }
}
