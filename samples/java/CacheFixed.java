// Every entry is touched, whichever one is wanted.
// expect: holds
import static dev.hyna.labels.Flow.secretInt;

public class CacheFixed {
  static final boolean[] warm = new boolean[4];

  public static void main(String[] args) {
    int key = secretInt(0, 3);
    warm[key] = true;
    for (int i = 0; i < warm.length; i++) {
      warm[i] = true;
    }
    for (boolean entry : warm) {
      System.out.println(entry ? "hit" : "miss");
    }
  }
}
