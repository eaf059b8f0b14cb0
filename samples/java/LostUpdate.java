// Each worker adds the secret and takes it out again. A lost update leaves it in the total.
// expect: violated
import dev.hyna.labels.Range;
import dev.hyna.labels.Secret;
import java.util.concurrent.atomic.AtomicInteger;

public class LostUpdate {
  @Secret @Range(min = 0, max = 3) static int stake;
  static final AtomicInteger total = new AtomicInteger();

  static void add(int amount) {
    total.set(total.get() + amount);
  }

  public static void main(String[] args) throws InterruptedException {
    Thread[] workers = new Thread[2];
    for (int i = 0; i < workers.length; i++) {
      workers[i] = new Thread(() -> {
        add(stake);
        add(-stake);
      });
      workers[i].start();
    }
    for (Thread worker : workers) {
      worker.join();
    }
    System.out.println(total.get());
  }
}
