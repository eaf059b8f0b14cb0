// expect: holds
import dev.hyna.labels.*;

@Policy("policy timing;")
public class PaddedBranch {
  @Secret static int secret;
  static int x;
  public static void main(String[] args) throws InterruptedException {
    new Thread(() -> System.out.println(1)).start();
    if (secret > 7) {
      x = 1;
    } else {
      x = 2;
    }
    System.out.println(2);
  }
}
