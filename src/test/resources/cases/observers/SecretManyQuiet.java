// expect: holds
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class SecretManyQuiet {
  @Secret static int secret;
  static int x;
  public static void main(String[] args) throws InterruptedException {
    int n = Flow.secretInt(0, 100);
    for (int i = 0; i < n; i++) {
      new Thread(() -> x++).start();
    }
    new Thread(() -> System.out.println(1)).start();
    System.out.println(2);
  }
}
