// expect: holds
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class RaceBeforeDelay {
  @Secret static int secret;

  static void delay() {
    for (int h = secret; h > 0; h--) {}
  }
  public static void main(String[] args) throws InterruptedException {
    Thread other = new Thread(() -> System.out.println(1));
    other.start();
    System.out.println(2);
    other.join();
    delay();
    System.out.println(3);
  }
}
