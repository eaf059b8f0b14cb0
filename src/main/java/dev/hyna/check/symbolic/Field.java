package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collection;

/**
 * The bits of one number, in two's complement. Each bit owns four adjacent levels: its value in run
 * p, its next value there, and the same two for run q. {@link VariableOrder} places the bits.
 */
final class Field {
  static final int NEXT = 1;
  static final int IN_Q = 2;
  static final int LEVELS_PER_BIT = 4;

  private final Type type;
  private final int[] levels;

  Field(Type type) {
    this.type = type;
    this.levels = new int[width(type)];
  }

  /** A field for the numbers below a count. */
  static Field counting(int count) {
    return new Field(Type.Range.of(0, Math.max(count - 1, 0)));
  }

  static boolean isSigned(Type type) {
    return type.min().signum() < 0;
  }

  static int signedWidth(Type type) {
    return Math.max(type.min().bitLength(), type.max().bitLength()) + 1;
  }

  static int width(Type type) {
    return signedWidth(type) - (isSigned(type) ? 0 : 1);
  }

  static BitSet levels(Collection<Field> fields) {
    BitSet all = new BitSet();
    for (Field field : fields) {
      for (int level : field.levels) {
        all.set(level);
      }
    }
    return all;
  }

  Type type() {
    return type;
  }

  int width() {
    return levels.length;
  }

  int level(int bit) {
    return levels[bit];
  }

  void place(int bit, int level) {
    levels[bit] = level;
  }

  /**
   * @param slot 0, {@link #NEXT} or {@link #IN_Q}
   */
  int[] word(Bdd bdd, int slot) {
    int[] word = new int[levels.length];
    for (int bit = 0; bit < word.length; bit++) {
      word[bit] = bdd.variable(levels[bit] + slot);
    }
    return word;
  }

  /** Where the bits spell a value of the type. */
  int valid(Bdd bdd, int slot) {
    return new Circuits(bdd)
        .within(Circuits.resize(word(bdd, slot), width() + 1, isSigned(type)), type);
  }

  int is(Bdd bdd, BigInteger number) {
    return type.contains(number)
        ? new Circuits(bdd).equal(word(bdd, 0), Circuits.constant(number, width()))
        : Bdd.FALSE;
  }

  int is(Bdd bdd, int number) {
    return is(bdd, BigInteger.valueOf(number));
  }

  BigInteger read(BitSet values) {
    BigInteger number = BigInteger.ZERO;
    for (int bit = 0; bit < levels.length; bit++) {
      if (values.get(levels[bit])) {
        number = number.setBit(bit);
      }
    }
    return isSigned(type) && number.testBit(width() - 1)
        ? number.subtract(BigInteger.ONE.shiftLeft(width()))
        : number;
  }

  void write(BitSet values, BigInteger number) {
    for (int bit = 0; bit < levels.length; bit++) {
      values.set(levels[bit], number.testBit(bit));
    }
  }
}
