// The secret is only an index, but the table remembers which entry was touched.
// expect: violated
import static dev.hyna.labels.Flow.secretInt;

public class Cache {
  static final boolean[] warm = new boolean[4];

  public static void main(String[] args) {
    int key = secretInt(0, 3);
    warm[key] = true;
    for (boolean entry : warm) {
      System.out.println(entry ? "hit" : "miss");
    }
  }
}
