// A cast to byte drops every bit of the key.
// expect: holds
import dev.hyna.labels.Secret;

public class CastFixed {
  @Secret static int key;

  public static void main(String[] args) {
    int packet = key << 8 | 42;
    System.out.println((byte) packet);
  }
}
