package java.security;

public class SecureRandom {
  public SecureRandom() {}
}
