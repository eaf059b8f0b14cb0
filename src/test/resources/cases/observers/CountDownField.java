// expect: holds
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class CountDownField {
  @Secret static int secret;
  public static void main(String[] args) throws InterruptedException {
    Thread worker = new Thread(() -> { while (secret > 0) secret--; });
    worker.start();
    new Thread(() -> System.out.println(1)).start();
    System.out.println(2);
    worker.join();
  }
}
