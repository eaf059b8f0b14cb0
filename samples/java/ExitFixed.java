// The line is printed before the secret can end the run.
// expect: holds
import static dev.hyna.labels.Flow.secretBoolean;

public class ExitFixed {
  public static void main(String[] args) {
    boolean revoked = secretBoolean();
    System.out.println("goodbye");
    if (revoked) {
      System.exit(0);
    }
  }
}
