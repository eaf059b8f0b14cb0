// The main thread waits for the worker first.
// expect: holds
import dev.hyna.labels.Range;
import dev.hyna.labels.Secret;

public class JoinFixed {
  @Secret @Range(min = 0, max = 3) static int key;
  static int scratch;

  static class Worker extends Thread {
    @Override
    public void run() {
      scratch = key;
      scratch = 0;
    }
  }

  public static void main(String[] args) throws InterruptedException {
    Worker worker = new Worker();
    worker.start();
    worker.join();
    System.out.println(scratch);
  }
}
