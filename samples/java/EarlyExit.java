// The comparison stops at the first wrong digit, and the count of steps shows where.
// expect: violated
import static dev.hyna.labels.Flow.declassify;

import dev.hyna.labels.Range;
import dev.hyna.labels.Secret;

public class EarlyExit {
  @Secret @Range(min = 0, max = 9) static final int[] pin = {2, 7, 1};

  public static void main(String[] args) {
    int[] guess = {1, 2, 3};
    boolean same = true;
    int steps = 0;
    for (int i = 0; i < pin.length; i++) {
      steps++;
      if (pin[i] != guess[i]) {
        same = false;
        break;
      }
    }
    System.out.println(declassify(same) + " after " + steps + " steps");
  }
}
