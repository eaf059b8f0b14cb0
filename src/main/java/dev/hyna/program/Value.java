package dev.hyna.program;

import java.math.BigInteger;

/** One value. Values of different kinds are never equal: {@code true} is not {@code 1}. */
public sealed interface Value {
  BigInteger number();

  /** The narrowest type that holds this value. */
  Type type();

  static Value of(long number) {
    return new Int(BigInteger.valueOf(number));
  }

  static Value of(boolean truth) {
    return new Bool(truth);
  }

  /** A truth value. */
  record Bool(boolean truth) implements Value {
    @Override
    public BigInteger number() {
      return truth ? BigInteger.ONE : BigInteger.ZERO;
    }

    @Override
    public Type type() {
      return Type.bool();
    }

    @Override
    public String toString() {
      return Boolean.toString(truth);
    }
  }

  /** An integer of any size. */
  record Int(BigInteger number) implements Value {
    @Override
    public Type type() {
      return new Type.Range(number, number);
    }

    @Override
    public String toString() {
      return number.toString();
    }
  }

  /** A literal of an enum. */
  record Literal(Type.Enumeration type, int position) implements Value {
    @Override
    public BigInteger number() {
      return BigInteger.valueOf(position);
    }

    @Override
    public String toString() {
      return type.literals().get(position);
    }
  }
}
