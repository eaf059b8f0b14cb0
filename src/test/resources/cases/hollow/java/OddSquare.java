// Only a search of all 32 bits shows that the test is false.
// expect: holds
// warning: unreachable
import dev.hyna.labels.*;

class OddSquare {
  @Secret static int pin;

  public static void main(String[] args) throws Exception {
    int copy = pin;
    if (((copy * 2) & 1) == 1) {
      System.out.println(copy);
    }
    System.out.println(1);
  }
}
