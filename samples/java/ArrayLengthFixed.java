// The buffer is replaced by one of a fixed length.
// expect: holds
import dev.hyna.labels.Range;
import dev.hyna.labels.Secret;

public class ArrayLengthFixed {
  @Secret
  @Range(min = 0, max = 1_000_000)
  static int messageLength;

  public static void main(String[] args) {
    byte[] buffer = new byte[messageLength];
    buffer = new byte[512];
    System.out.println("sent " + buffer.length + " bytes");
  }
}
