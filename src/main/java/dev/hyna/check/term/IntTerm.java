package dev.hyna.check.term;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An unbounded integer that depends on symbols. False and true are 0 and 1.
 *
 * <p>{@link Terms} builds each term once, so two of its terms are the same expression just if they
 * are the same object. Every term has a value under every valuation, within its {@link #bounds}.
 */
public final class IntTerm implements Comparable<IntTerm> {
  enum Kind {
    CONSTANT,
    SYMBOL,
    /** The element of an unknown array: the operands are a symbol and an index. */
    ELEMENT,
    /** Each operand times its number, plus the last number. */
    SUM,
    PRODUCT,
    /** Truncates toward zero, and is 0 where the divisor is. */
    QUOTIENT,
    REMAINDER,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    /** The operand brought into the term's bounds, modulo their size. */
    WRAP,
    AND,
    OR,
    XOR,
    NOT,
    /** Whether the operand equals the number. */
    EQUALS,
    /** Whether the operand is at most the number. */
    AT_MOST,
    /** The second operand where the first is true, and else the third. */
    CHOICE
  }

  /**
   * An unknown. When runs are compared, a shared one has the same value in all of them, and each
   * run has a copy of every other one.
   *
   * @param name what the user calls it
   * @param serial tells symbols of one name apart
   * @param copy the run that it belongs to, counted from 0
   */
  record Symbol(String name, long serial, Interval range, boolean shared, int copy) {}

  final Kind kind;
  final IntTerm[] operands;
  final BigInteger[] numbers;
  final @Nullable Symbol symbol;
  private final int hash;

  // The table fills in the rest, and only if the term is new.
  int id;
  Interval bounds = Interval.BIT;
  int newestSymbol = -1;
  int newestPrivate = -1;

  boolean hasIndex;
  boolean isTruth;

  IntTerm(Kind kind, IntTerm[] operands, BigInteger[] numbers, @Nullable Symbol symbol) {
    this.kind = kind;
    this.operands = operands;
    this.numbers = numbers;
    this.symbol = symbol;
    int mixed = kind.name().hashCode() + 31 * Arrays.hashCode(numbers) + Objects.hashCode(symbol);
    for (IntTerm operand : operands) {
      mixed = mixed * 0x9E3779B1 + operand.hash;
      mixed ^= mixed >>> 15;
    }
    this.hash = mixed;
  }

  public Interval bounds() {
    return bounds;
  }

  public List<IntTerm> operands() {
    return List.of(operands);
  }

  public boolean isConstant() {
    return kind == Kind.CONSTANT;
  }

  /** The value of a constant. */
  public BigInteger value() {
    return numbers[0];
  }

  public boolean isTrue() {
    return isConstant() && isTruth && value().signum() != 0;
  }

  public boolean isFalse() {
    return isConstant() && value().signum() == 0;
  }

  /** Whether it is a constant, or an array of constants. */
  public boolean isKnown() {
    return newestSymbol < 0;
  }

  /** Whether it depends on shared symbols alone, and so has the same value in all runs. */
  public boolean isShared() {
    return newestPrivate < 0;
  }

  /** Whether it depends on a symbol that was made after {@link Terms#size} had this value. */
  public boolean hasSymbolSince(int size) {
    return newestSymbol >= size;
  }

  /** The same for the symbols that are not shared. */
  public boolean hasPrivateSymbolSince(int size) {
    return newestPrivate >= size;
  }

  /** What the user calls a symbol, or the array of an element; empty for any other term. */
  public String name() {
    return kind == Kind.ELEMENT ? operands[0].name() : symbol == null ? "" : symbol.name();
  }

  Symbol symbol() {
    return Objects.requireNonNull(symbol);
  }

  /** Whether it is an {@code &&} of truth values. */
  boolean isConjunction() {
    return kind == Kind.AND && Arrays.stream(operands).allMatch(operand -> operand.isTruth);
  }

  /** Whether this is that very term. */
  @SuppressWarnings("ReferenceEquality")
  public boolean is(IntTerm other) {
    return this == other;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (this == other) {
      return true;
    }
    if (!(other instanceof IntTerm that)
        || hash != that.hash
        || kind != that.kind
        || operands.length != that.operands.length) {
      return false;
    }
    for (int i = 0; i < operands.length; i++) {
      if (!operands[i].is(that.operands[i])) {
        return false;
      }
    }
    return Arrays.equals(numbers, that.numbers) && Objects.equals(symbol, that.symbol);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Older terms come first, so every term comes after its operands. */
  @Override
  public int compareTo(IntTerm other) {
    return Integer.compare(id, other.id);
  }

  @Override
  public String toString() {
    return spelled(5);
  }

  private String spelled(int depth) {
    if (symbol != null) {
      return symbol.name() + "#" + symbol.serial() + "'".repeat(symbol.copy());
    }
    return isConstant()
        ? value().toString()
        : depth == 0
            ? "t" + id
            : kind
                + (numbers.length == 0 ? "" : Arrays.toString(numbers))
                + Arrays.stream(operands).map(operand -> operand.spelled(depth - 1)).toList();
  }
}
