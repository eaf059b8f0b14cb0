// The reader is woken only after the mailbox has been wiped.
// expect: holds
import static dev.hyna.labels.Flow.secretInt;

public class HandoverFixed {
  static class Mailbox {
    private int content;
    private boolean ready;

    synchronized void put(int value, boolean last) {
      content = value;
      ready = last;
      notifyAll();
    }

    synchronized int take() throws InterruptedException {
      while (!ready) {
        wait();
      }
      return content;
    }
  }

  public static void main(String[] args) throws InterruptedException {
    Mailbox mailbox = new Mailbox();
    new Thread(() -> {
      mailbox.put(secretInt(0, 3), false);
      mailbox.put(0, true);
    }).start();
    System.out.println(mailbox.take());
  }
}
