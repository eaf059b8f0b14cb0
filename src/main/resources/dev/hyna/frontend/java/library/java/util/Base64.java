package java.util;

import hyna.*;

public class Base64 {
  public static Encoder getEncoder() {
    return new Encoder();
  }

  public static Decoder getDecoder() {
    return new Decoder();
  }

  public static class Encoder implements Shareable {
    private Encoder() {}

    public String encodeToString(byte[] bytes) {
      return Host.toBase64(Language.pack(bytes));
    }
  }

  public static class Decoder implements Shareable {
    private Decoder() {}

    public byte[] decode(String text) {
      return Language.unpack(Host.fromBase64(text));
    }
  }
}
