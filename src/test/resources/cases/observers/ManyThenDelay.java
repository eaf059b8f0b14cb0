// expect: holds
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class ManyThenDelay {
  @Secret static int secret;
  static int count;
  static synchronized void add() { count++; }

  static void delay() {
    for (int h = secret; h > 0; h--) {}
  }
  public static void main(String[] args) throws InterruptedException {
    Thread[] all = new Thread[70];
    for (int i = 0; i < 70; i++) {
      all[i] = new Thread(() -> { System.out.println(1); delay(); add(); });
      all[i].start();
    }
    System.out.println(2);
    for (Thread one : all) one.join();
    System.out.println(3);
  }
}
