package dev.hyna.check.symbolic;

import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * Arithmetic circuits. A word is an array of diagrams, least significant bit first, in two's
 * complement. Two operands have one length, and results are exact modulo two to that length.
 */
public final class Circuits {
  private final Bdd bdd;

  public Circuits(Bdd bdd) {
    this.bdd = bdd;
  }

  /** A quotient and a remainder. */
  public static final class Division {
    public final int[] quotient;
    public final int[] remainder;

    Division(int[] quotient, int[] remainder) {
      this.quotient = quotient;
      this.remainder = remainder;
    }
  }

  public static int[] constant(BigInteger number, int length) {
    int[] word = new int[length];
    for (int i = 0; i < length; i++) {
      word[i] = number.testBit(i) ? Bdd.TRUE : Bdd.FALSE;
    }
    return word;
  }

  public static int[] resize(int[] word, int length, boolean signed) {
    int[] resized = Arrays.copyOf(word, length);
    if (signed && length > word.length) {
      Arrays.fill(resized, word.length, length, sign(word));
    }
    return resized;
  }

  public static int sign(int[] word) {
    return word[word.length - 1];
  }

  public int[] choose(int condition, int[] then, int[] otherwise) {
    int[] word = new int[then.length];
    for (int i = 0; i < word.length; i++) {
      word[i] = bdd.choose(condition, then[i], otherwise[i]);
    }
    return word;
  }

  public int[] bitwise(Operator operator, int[] a, int[] b) {
    int[] word = new int[a.length];
    for (int i = 0; i < word.length; i++) {
      word[i] =
          switch (operator) {
            case AND -> bdd.and(a[i], b[i]);
            case OR -> bdd.or(a[i], b[i]);
            default -> bdd.xor(a[i], b[i]);
          };
    }
    return word;
  }

  public int[] add(int[] a, int[] b) {
    return addOrSubtract(a, b, Bdd.FALSE);
  }

  public int[] subtract(int[] a, int[] b) {
    return addOrSubtract(a, b, Bdd.TRUE);
  }

  private int[] negateIf(int condition, int[] word) {
    return addOrSubtract(new int[word.length], word, condition);
  }

  private int[] addOrSubtract(int[] a, int[] b, int subtracting) {
    int[] sum = new int[a.length];
    int carry = subtracting;
    for (int i = 0; i < sum.length; i++) {
      int differ = bdd.xor(a[i], bdd.xor(b[i], subtracting));
      sum[i] = bdd.xor(differ, carry);
      if (i + 1 < sum.length) {
        carry = bdd.choose(differ, carry, a[i]);
      }
    }
    return sum;
  }

  /** Adds one shifted copy for each bit of whichever operand has fewer bits that can be set. */
  public int[] multiply(int[] a, int[] b) {
    if (weight(a) < weight(b)) {
      return multiply(b, a);
    }
    int[] product = new int[a.length];
    if (a.length > 0 && sign(b) == Bdd.TRUE) {
      int[] negated = negateIf(Bdd.TRUE, b);
      if (weight(negated) < weight(b)) {
        return subtract(product, multiply(a, negated));
      }
    }
    for (int i = 0; i < b.length; i++) {
      if (b[i] != Bdd.FALSE) {
        product = choose(b[i], add(product, shifted(a, i)), product);
      }
    }
    return product;
  }

  private static int weight(int[] word) {
    int weight = 0;
    for (int bit : word) {
      weight += bit == Bdd.FALSE ? 0 : bit == Bdd.TRUE ? 1 : word.length + 1;
    }
    return weight;
  }

  /**
   * Truncates toward zero. The operands are signed, of any lengths; the results are a bit longer.
   */
  public Division divide(int[] a, int[] b) {
    Division plain = divideUnsigned(negateIf(sign(a), a), negateIf(sign(b), b));
    return new Division(
        negateIf(bdd.xor(sign(a), sign(b)), resize(plain.quotient, a.length + 1, false)),
        negateIf(sign(a), resize(plain.remainder, b.length + 1, false)));
  }

  /**
   * Long division. The running remainder is no longer than the divisor, so a small one is cheap.
   */
  Division divideUnsigned(int[] a, int[] b) {
    int[] divisor = resize(b, b.length + 1, false);
    int[] quotient = new int[a.length];
    int[] remainder = new int[divisor.length];
    for (int i = a.length - 1; i >= 0; i--) {
      remainder = shifted(remainder, 1);
      remainder[0] = a[i];
      quotient[i] = Bdd.not(less(remainder, divisor, false));
      if (quotient[i] != Bdd.FALSE) {
        remainder = choose(quotient[i], subtract(remainder, divisor), remainder);
      }
    }
    return new Division(quotient, remainder);
  }

  /** A barrel shifter; the distance is unsigned. To the right, the sign fills in. */
  public int[] shift(int[] word, int[] distance, boolean left) {
    for (int i = 0; i < distance.length; i++) {
      word = choose(distance[i], shifted(word, left ? 1 << i : -(1 << i)), word);
    }
    return word;
  }

  private static int[] shifted(int[] word, int left) {
    int[] moved = new int[word.length];
    for (int i = Math.max(left, 0); i < word.length; i++) {
      moved[i] = word[Math.min(i - left, word.length - 1)];
    }
    return moved;
  }

  public int equal(int[] a, int[] b) {
    int equal = Bdd.TRUE;
    for (int i = 0; i < a.length && equal != Bdd.FALSE; i++) {
      equal = bdd.and(equal, bdd.same(a[i], b[i]));
    }
    return equal;
  }

  public int less(int[] a, int[] b, boolean signed) {
    int less = Bdd.FALSE;
    for (int i = 0; i < a.length; i++) {
      less = bdd.choose(bdd.xor(a[i], b[i]), signed && i == a.length - 1 ? a[i] : b[i], less);
    }
    return less;
  }

  /** Where a signed word lies in a type. */
  public int within(int[] word, Type type) {
    int length = Math.max(word.length, Field.signedWidth(type));
    int[] value = resize(word, length, true);
    return Bdd.not(
        bdd.or(
            less(value, constant(type.min(), length), true),
            less(constant(type.max(), length), value, true)));
  }
}
