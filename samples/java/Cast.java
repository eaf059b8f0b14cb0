// The key is packed above the eighth bit, and a cast to short keeps some of it.
// expect: violated
import dev.hyna.labels.Secret;

public class Cast {
  @Secret static int key;

  public static void main(String[] args) {
    int packet = key << 8 | 42;
    System.out.println((short) packet); // sink
  }
}
