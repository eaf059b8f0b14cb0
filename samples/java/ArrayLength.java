// The contents are never read, but the length is the secret.
// expect: violated
import dev.hyna.labels.Secret;

public class ArrayLength {
  @Secret static int messageLength;

  public static void main(String[] args) {
    byte[] buffer = new byte[messageLength];
    System.out.println("sent " + buffer.length + " bytes");
  }
}
