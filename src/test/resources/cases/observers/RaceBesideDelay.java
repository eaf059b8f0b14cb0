// expect: holds
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class RaceBesideDelay {
  @Secret static int secret;
  static int x;

  static void delay() {
    for (int h = secret; h > 0; h--) {}
  }
  public static void main(String[] args) throws InterruptedException {
    new Thread(() -> delay()).start();
    new Thread(() -> x = 1).start();
    x = 2;
    System.out.println(x);
  }
}
