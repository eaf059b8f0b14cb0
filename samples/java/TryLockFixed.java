// The prober waits for the lock, so it learns nothing from asking.
// expect: holds
import dev.hyna.labels.Secret;
import java.util.concurrent.locks.ReentrantLock;

public class TryLockFixed {
  @Secret static boolean busy;
  static final ReentrantLock lock = new ReentrantLock();

  static class Prober implements Runnable {
    @Override
    public void run() {
      lock.lock();
      try {
        System.out.println(true);
      } finally {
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
