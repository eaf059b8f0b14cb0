// A class is initialized at its first use, and here the secret decides when that is.
// expect: violated
import static dev.hyna.labels.Flow.secretBoolean;

public class LazyClass {
  static class Audit {
    static int entries;

    static {
      System.out.println("audit log opened");
    }
  }

  public static void main(String[] args) {
    if (secretBoolean()) {
      Audit.entries++;
    }
    System.out.println("done");
  }
}
