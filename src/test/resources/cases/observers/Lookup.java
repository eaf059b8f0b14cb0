// expect: violated
import dev.hyna.labels.*;

@Policy("policy constant_time;")
public class Lookup {
  @Secret static int secret;
  public static void main(String[] args) throws InterruptedException {
    int[] table = new int[4];
    int unused = table[secret & 3];
    System.out.println(1);
  }
}
