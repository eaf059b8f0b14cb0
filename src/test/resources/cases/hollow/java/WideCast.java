// The factor is 0.
// expect: holds
// warning: wrapped-constant
import dev.hyna.labels.*;

class WideCast {
  @Secret static int pin;

  public static void main(String[] args) throws Exception {
    byte factor = (byte) 256;
    System.out.println(factor * pin);
  }
}
