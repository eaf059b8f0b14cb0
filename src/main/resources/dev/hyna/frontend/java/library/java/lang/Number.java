package java.lang;

public abstract class Number {
  public Number() {}

  public byte byteValue() {
    return (byte) intValue();
  }

  public short shortValue() {
    return (short) intValue();
  }
}
