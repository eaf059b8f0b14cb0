// A byte never gets to 200.
// expect: holds
// warning: unreachable
// warning: wrapped-constant
import dev.hyna.labels.*;

class ByteLoop {
  @Secret static int pin;

  public static void main(String[] args) throws Exception {
    int copy = pin;
    System.out.println(1);
    for (byte i = 0; i < 200; i++) {}
    System.out.println(copy);
  }
}
