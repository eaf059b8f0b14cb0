// Two constants are released, and the secret is told.
// expect: holds
// warning: wider-release
import dev.hyna.labels.*;

class PickedRelease {
  @Secret static int pin;

  public static void main(String[] args) throws Exception {
    int shown;
    if (pin > 1000) {
      shown = Flow.declassify(1);
    } else {
      shown = Flow.declassify(2);
    }
    System.out.println(shown);
  }
}
