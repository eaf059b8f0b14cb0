// expect: violated
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class DeadBranch {
  @Secret static int secret;
  public static void main(String[] args) throws InterruptedException {
    new Thread(() -> System.out.println(1)).start();
    if (secret == 123456) {
      int unused = 1;
      unused++;
    }
    System.out.println(2);
  }
}
