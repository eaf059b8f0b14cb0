// Shares a family's allowance among its children.
// expect: holds
import dev.hyna.labels.*;

class Allowance {
  @Secret @Range(min = 0, max = 9) static int children;
  @Public static int processed;
  static int perChild;

  public static void main(String[] args) {
    try {
      perChild = 1200 / children;
    } catch (ArithmeticException e) {
      perChild = 0;
    }
    processed++;
  }
}
