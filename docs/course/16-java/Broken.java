// Shares a family's allowance among its children.
// expect: violated
import dev.hyna.labels.*;

class Allowance {
  @Secret @Range(min = 0, max = 9) static int children;
  @Public static int processed;
  static int perChild;

  public static void main(String[] args) {
    try {
      perChild = 1200 / children;
      processed++;
    } catch (ArithmeticException e) {
      perChild = 0;
    }
  }
}
