package java.nio.charset;

public final class StandardCharsets {
  private static final Charset ONLY = new Utf8();

  /** The only charset that a program can get hold of. */
  static Charset UTF_8() {
    return ONLY;
  }

  private static final class Utf8 extends Charset {}
}
