// expect: holds
import dev.hyna.labels.*;

@Policy("policy probabilistic;")
public class Released {
  @Secret static int secret;

  static void delay() {
    for (int h = secret; h > 0; h--) {}
  }
  public static void main(String[] args) throws InterruptedException {
    int guess = Flow.publicInt();
    delay();
    if (Flow.declassify(guess == secret)) System.out.println(1); else System.out.println(0);
  }
}
