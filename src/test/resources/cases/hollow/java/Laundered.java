// The average is one salary.
// expect: holds
// warning: wider-release
import dev.hyna.labels.*;

class Laundered {
  @Secret static int a;
  @Secret static int b;

  public static void main(String[] args) throws Exception {
    int old = b;
    b = a;
    System.out.println(Flow.declassify((a + b) / 2));
  }
}
