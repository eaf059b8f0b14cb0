// expect: violated
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class UnboundedLoud {
  @Secret static int secret;
  static int x;
  public static void main(String[] args) throws InterruptedException {
    for (int i = 0; i < secret; i++) {
      new Thread(() -> x++).start();
    }
    System.out.println(x);
  }
}
