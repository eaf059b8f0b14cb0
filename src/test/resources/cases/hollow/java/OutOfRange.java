// The front end sees that the test is false.
// expect: holds
// warning: unreachable
import dev.hyna.labels.*;

class OutOfRange {
  @Secret static int pin;

  public static void main(String[] args) throws Exception {
    int mode = Flow.publicInt(0, 3);
    int copy = pin;
    if (mode == 4) {
      System.out.println(copy);
    }
    System.out.println(1);
  }
}
