// expect: unknown
import dev.hyna.labels.*;

@Policy("policy timing;")
public class SecretSleep {
  @Secret static int secret;

  public static void main(String[] args) throws InterruptedException {
    Thread.sleep(secret & 1023);
    System.out.println(1);
  }
}
