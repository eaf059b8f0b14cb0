// System.exit ends the run normally, so the missing line is seen to be missing.
// expect: violated
import static dev.hyna.labels.Flow.secretBoolean;

public class Exit {
  public static void main(String[] args) {
    boolean revoked = secretBoolean();
    if (revoked) {
      System.exit(0);
    }
    System.out.println("goodbye");
  }
}
