// The contents are never read, but the length is the secret.
// expect: violated
import dev.hyna.labels.Range;
import dev.hyna.labels.Secret;

public class ArrayLength {
  @Secret
  @Range(min = 0, max = 1_000_000)
  static int messageLength;

  public static void main(String[] args) {
    byte[] buffer = new byte[messageLength];
    System.out.println("sent " + buffer.length + " bytes");
  }
}
