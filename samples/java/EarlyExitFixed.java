// Every digit is compared, and only the outcome is released.
// expect: holds
import static dev.hyna.labels.Flow.declassify;

import dev.hyna.labels.Range;
import dev.hyna.labels.Secret;

public class EarlyExitFixed {
  @Secret @Range(min = 0, max = 9) static final int[] pin = {2, 7, 1};

  public static void main(String[] args) {
    int[] guess = {1, 2, 3};
    boolean same = true;
    int steps = 0;
    for (int i = 0; i < pin.length; i++) {
      steps++;
      same &= pin[i] == guess[i];
    }
    System.out.println(declassify(same) + " after " + steps + " steps");
  }
}
