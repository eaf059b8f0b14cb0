// The lock is held only for some secrets, and tryLock shows whether it is.
// expect: violated
import dev.hyna.labels.Secret;
import java.util.concurrent.locks.ReentrantLock;

public class TryLock {
  @Secret static boolean busy;
  static final ReentrantLock lock = new ReentrantLock();

  static class Prober implements Runnable {
    @Override
    public void run() {
      boolean taken = lock.tryLock();
      System.out.println(taken); // sink
      if (taken) {
        lock.unlock();
      }
    }
  }

  public static void main(String[] args) {
    new Thread(new Prober()).start();
    if (busy) {
      lock.lock();
      lock.unlock();
    }
  }
}
