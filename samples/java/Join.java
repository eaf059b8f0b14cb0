// The main thread may print before the worker has wiped the secret away.
// expect: violated
import dev.hyna.labels.Range;
import dev.hyna.labels.Secret;

public class Join {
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
    System.out.println(scratch); // sink
    worker.join();
  }
}
