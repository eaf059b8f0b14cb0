// expect: holds
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class UnboundedQuiet {
  @Secret static int secret;
  static int x;
  public static void main(String[] args) throws InterruptedException {
    for (int i = 0; i < secret; i++) {
      new Thread(() -> x++).start();
    }
    System.out.println(2);
  }
}
