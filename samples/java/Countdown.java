// The loop copies the secret into a counter, one at a time.
// expect: violated
import dev.hyna.labels.Secret;

public class Countdown {
  @Secret static int fuel;

  public static void main(String[] args) {
    int laps = 0;
    while (fuel > 0) {
      fuel--;
      laps++;
    }
    System.out.println(laps); // sink
  }
}
