package java.nio.charset;

public final class StandardCharsets {
  /** The only charset that a program can get hold of. */
  static Charset UTF_8() {
    return new Utf8();
  }

  private static final class Utf8 extends Charset {}
}
