// As an input, `level` would open the leak.
// expect: holds
// warning: assumed-start
import dev.hyna.labels.*;

class StartsAtZero {
  @Secret static int pin;
  @Public static int level;
  @Public static int shown;

  public static void main(String[] args) throws Exception {
    int copy = pin;
    shown = 1;
    if (level > 0) {
      shown = copy;
    }
  }
}
