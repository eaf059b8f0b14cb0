// To wait for a thread that runs on is no deadlock.
// expect: holds
// no warnings
import dev.hyna.labels.*;

class JoinsAServer {
  @Secret static int pin;
  @Public static volatile boolean tick = false;

  public static void main(String[] args) throws Exception {
    int copy = pin;
    Thread server =
        new Thread(
            () -> {
              while (true) {
                tick = !tick;
              }
            });
    server.start();
    server.join();
  }
}
