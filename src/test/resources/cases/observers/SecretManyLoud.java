// expect: violated
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class SecretManyLoud {
  @Secret static int secret;
  public static void main(String[] args) throws InterruptedException {
    int n = Flow.secretInt(0, 100);
    for (int i = 0; i < n; i++) {
      new Thread(() -> System.out.println(1)).start();
    }
  }
}
