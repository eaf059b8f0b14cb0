// expect: holds
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class RaceAfterDelay {
  @Secret static int secret;

  static void delay() {
    for (int h = secret; h > 0; h--) {}
  }
  public static void main(String[] args) throws InterruptedException {
    delay();
    new Thread(() -> System.out.println(1)).start();
    new Thread(() -> System.out.println(2)).start();
  }
}
