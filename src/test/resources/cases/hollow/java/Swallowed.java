// The first comment is never closed.
// expect: holds
// warning: nested-comment
import dev.hyna.labels.*;

class Swallowed {
  @Secret static int pin;

  public static void main(String[] args) throws Exception {
    System.out.println("/*" + '"'); /* first
    System.out.println(pin);
    /* second */
  }
}
