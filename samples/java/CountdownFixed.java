// The long loop affects nothing that is observed, so the check does not follow it.
// expect: holds
import dev.hyna.labels.Secret;

public class CountdownFixed {
  @Secret static int fuel;

  public static void main(String[] args) {
    int laps = 0;
    while (fuel > 0) {
      fuel--;
      laps++;
    }
    System.out.println("finished");
  }
}
