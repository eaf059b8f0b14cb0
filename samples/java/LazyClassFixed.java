// The class is used once before the secret is looked at.
// expect: holds
import static dev.hyna.labels.Flow.secretBoolean;

public class LazyClassFixed {
  static class Audit {
    static int entries;

    static {
      System.out.println("audit log opened");
    }
  }

  public static void main(String[] args) {
    Audit.entries = 0;
    if (secretBoolean()) {
      Audit.entries++;
    }
    System.out.println("done");
  }
}
