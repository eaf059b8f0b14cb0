// expect: violated
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class DozenJoined {
  @Secret static int secret;

  static void delay() {
    for (int h = secret; h > 0; h--) {}
  }
  public static void main(String[] args) throws InterruptedException {
    Thread[] all = new Thread[12];
    for (int i = 0; i < 12; i++) {
      all[i] = new Thread(() -> { delay(); System.out.println(1); }); all[i].start();
    }
    System.out.println(2);
    for (Thread t : all) t.join();
  }
}
