// expect: violated
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class DelayInRace {
  @Secret static int secret;
  static int x;

  static void delay() {
    for (int h = secret; h > 0; h--) {}
  }
  public static void main(String[] args) throws InterruptedException {
    Thread other = new Thread(() -> { delay(); x = 1; });
    other.start();
    x = 2;
    other.join();
    System.out.println(x);
  }
}
