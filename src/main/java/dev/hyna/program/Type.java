package dev.hyna.program;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finite set of values, numbered from {@link #min} to {@link #max}: false and true are 0 and 1,
 * and enum literals count from 0.
 *
 * <p>The type of a variable fits 64 bits, signed or unsigned, and a world holds its low 64 bits.
 * The type of an expression bounds its value and may be wider.
 */
public sealed interface Type {
  static Type bool() {
    return new Bool();
  }

  BigInteger min();

  BigInteger max();

  /** The value with this number, which must lie in the type. */
  Value valueOf(BigInteger number);

  default BigInteger size() {
    return max().subtract(min()).add(BigInteger.ONE);
  }

  /** The bits needed for the distance of a value from {@link #min}. */
  default int bits() {
    return max().subtract(min()).bitLength();
  }

  default boolean contains(BigInteger number) {
    return min().compareTo(number) <= 0 && number.compareTo(max()) <= 0;
  }

  default boolean covers(Type other) {
    return contains(other.min()) && contains(other.max());
  }

  default boolean fitsLong() {
    return min().bitLength() < 64 && max().bitLength() < 64;
  }

  default BigInteger wrap(BigInteger number) {
    return contains(number) ? number : number.subtract(min()).mod(size()).add(min());
  }

  /** The number whose low 64 bits a world holds. */
  default BigInteger decode(long stored) {
    BigInteger number = BigInteger.valueOf(stored);
    return stored < 0 && !fitsLong() ? number.add(BigInteger.ONE.shiftLeft(64)) : number;
  }

  /** False, the first literal, or 0; the lower bound where 0 is out of range. */
  default Value defaultValue() {
    return valueOf(contains(BigInteger.ZERO) ? BigInteger.ZERO : min());
  }

  /** One type that stands for all whose values can be compared with this one's. */
  default Type kind() {
    return this instanceof Range ? Range.of(0, 0) : this;
  }

  /** Whether values of the two types can be compared: all integer ranges are of one kind. */
  default boolean sameKind(Type other) {
    return this instanceof Range ? other instanceof Range : equals(other);
  }

  /** False and true. */
  record Bool() implements Type {
    @Override
    public BigInteger min() {
      return BigInteger.ZERO;
    }

    @Override
    public BigInteger max() {
      return BigInteger.ONE;
    }

    @Override
    public Value valueOf(BigInteger number) {
      return new Value.Bool(number.signum() != 0);
    }

    @Override
    public String toString() {
      return "bool";
    }
  }

  /** The integers from {@code min} to {@code max}, both included. */
  record Range(BigInteger min, BigInteger max) implements Type {
    public static Range of(long min, long max) {
      return new Range(BigInteger.valueOf(min), BigInteger.valueOf(max));
    }

    public static Range unsigned(int bits) {
      return new Range(BigInteger.ZERO, BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE));
    }

    public static Range signed(int bits) {
      BigInteger half = BigInteger.ONE.shiftLeft(bits - 1);
      return new Range(half.negate(), half.subtract(BigInteger.ONE));
    }

    @Override
    public Value valueOf(BigInteger number) {
      return new Value.Int(number);
    }

    @Override
    public String toString() {
      return min + ".." + max;
    }
  }

  /** Named literals. */
  record Enumeration(String name, List<String> literals) implements Type {
    public Enumeration {
      literals = List.copyOf(literals);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Enumeration that
          && name.equals(that.name)
          && literals.equals(that.literals);
    }

    /** By name alone: each literal's hash includes this one, and a recording can have thousands. */
    @Override
    public int hashCode() {
      return name.hashCode();
    }

    @Override
    public BigInteger min() {
      return BigInteger.ZERO;
    }

    @Override
    public BigInteger max() {
      return BigInteger.valueOf(literals.size() - 1L);
    }

    @Override
    public Value valueOf(BigInteger number) {
      return new Value.Literal(this, number.intValueExact());
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
