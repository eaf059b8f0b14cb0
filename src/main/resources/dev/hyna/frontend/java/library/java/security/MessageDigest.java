package java.security;

import hyna.*;
import java.util.*;

public abstract class MessageDigest {
  private final String algorithm;
  private final int length;
  private String input = "";

  private MessageDigest(String algorithm, int length) {
    this.algorithm = algorithm;
    this.length = length;
  }

  public static MessageDigest getInstance(String algorithm) {
    int length =
        switch (Objects.requireNonNull(algorithm, "null algorithm name")) {
          case "MD5" -> 16;
          case "SHA-1" -> 20;
          case "SHA-256" -> 32;
          case "SHA-512" -> 64;
          default -> 0;
        };
    if (length == 0) {
      Machine.refuse("this algorithm", "use MD5, SHA-1, SHA-256 or SHA-512");
    }
    return new MessageDigest(algorithm, length);
  }

  public static boolean isEqual(byte[] a, byte[] b) {
    return Arrays.equals(a, b);
  }

  public void update(byte[] bytes) {
    input += Language.pack(bytes);
  }

  public void reset() {
    input = "";
  }

  public byte[] digest(byte[] bytes) {
    update(bytes);
    return digest();
  }

  public byte[] digest() {
    String digest = Host.digest(algorithm, input);
    reset();
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) digest.at(i);
    }
    return bytes;
  }
}
