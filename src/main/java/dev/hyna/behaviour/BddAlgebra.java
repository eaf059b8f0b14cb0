package dev.hyna.behaviour;

import dev.hyna.check.symbolic.Circuits;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Operator;
import dev.hyna.program.Type;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An integer is a diagram for each bit, in two's complement and with no repeated sign bit. */
final class BddAlgebra implements Algebra<int[]> {
  /** A type of at most so many bits mostly steers the others, so its bits stand above theirs. */
  private static final int STEERING_BITS = 4;

  private static final int BITS = STEERING_BITS + Long.SIZE;
  private static final int ORDINALS = 1 << 12;
  private static final int NAMES = 1 << 8;
  private static final int COPIES = 8;
  private static final int SAMPLED_BITS = 2;
  private static final int SHIFT_BITS = 6;

  /** Which values the unknowns take, and the order of their bits in the diagrams. */
  enum Layout {
    /** All values, with bits of equal weight side by side, which suits sums. */
    BY_BIT,
    /** All values, element after element, which suits loops over arrays. */
    BY_ELEMENT,
    /** A few values near zero. */
    SMALL_SAMPLE,
    /** A few values just below the next power of two, which are negative in a signed type. */
    LARGE_SAMPLE,
    /** A few values near a fixed random one. */
    RANDOM_SAMPLE;

    boolean isComplete() {
      return this == BY_BIT || this == BY_ELEMENT;
    }
  }

  private final Bdd bdd;
  private final Circuits circuits;
  private final Layout layout;
  private final Map<List<Object>, Integer> names = new HashMap<>();
  private final Map<Unknown, int[]> unknowns = new HashMap<>();
  private final int[] cubes = new int[COPIES];

  BddAlgebra(Layout layout, Budget budget) {
    this.bdd = new Bdd(budget, Integer.MAX_VALUE);
    this.circuits = new Circuits(bdd);
    this.layout = layout;
    Arrays.fill(cubes, Bdd.TRUE);
  }

  @Override
  public int[] number(BigInteger number) {
    return Circuits.constant(number, number.bitLength() + 1);
  }

  @Override
  public int[] unknown(Unknown unknown) {
    return unknowns.computeIfAbsent(unknown, this::declare);
  }

  private int slot(Unknown unknown) {
    int name = names.computeIfAbsent(List.of(unknown.name(), unknown.type()), k -> names.size());
    if (name >= NAMES || unknown.ordinal() >= ORDINALS) {
      throw new GaveUp(GaveUp.Why.UNSUPPORTED, "there are too many secrets and inputs");
    }
    return unknown.ordinal() * NAMES + name;
  }

  private int level(Unknown unknown, int bit) {
    int slot = slot(unknown);
    int depth = (unknown.type().bits() <= STEERING_BITS ? STEERING_BITS : BITS) - 1 - bit;
    int place = layout == Layout.BY_ELEMENT ? slot * BITS + depth : depth * ORDINALS * NAMES + slot;
    return place * COPIES + unknown.copy();
  }

  private int[] declare(Unknown unknown) {
    Random random = new Random(slot(unknown) * 0x9E3779B97F4A7C15L);
    // A sample may leave out secrets and inputs, but no choice: that would hide runs.
    boolean sampled = !layout.isComplete() && unknown.copy() < Traces.FIRST_CHOICE_COPY;
    int[] word = new int[unknown.type().bits() + 1];
    for (int bit = 0; bit < word.length - 1; bit++) {
      if (sampled && bit >= SAMPLED_BITS) {
        boolean set =
            layout == Layout.LARGE_SAMPLE
                || (layout == Layout.RANDOM_SAMPLE && random.nextBoolean());
        word[bit] = set ? Bdd.TRUE : Bdd.FALSE;
      } else {
        word[bit] = bdd.variable(level(unknown, bit));
        cubes[unknown.copy()] = bdd.and(cubes[unknown.copy()], word[bit]);
      }
    }
    return wrap(unknown.type(), word);
  }

  @Override
  public int[] binary(Operator operator, int[] left, int[] right) {
    int length =
        operator == Operator.MULTIPLY
            ? left.length + right.length
            : Math.max(left.length, right.length) + 1;
    int[] a = Circuits.resize(left, length, true);
    int[] b = Circuits.resize(right, length, true);
    return trim(
        switch (operator) {
          case ADD -> circuits.add(a, b);
          case SUBTRACT -> circuits.subtract(a, b);
          case MULTIPLY -> circuits.multiply(a, b);
          case DIVIDE -> circuits.divide(left, right).quotient;
          case REMAINDER -> circuits.divide(left, right).remainder;
          case SHIFT_LEFT, SHIFT_RIGHT ->
              circuits.shift(
                  Circuits.resize(left, left.length + Operator.MAX_SHIFT, true),
                  Arrays.copyOf(right, Math.min(right.length, SHIFT_BITS)),
                  operator == Operator.SHIFT_LEFT);
          case AND, OR, XOR -> circuits.bitwise(operator, a, b);
          case EQUAL -> truth(Arrays.equals(left, right) ? Bdd.TRUE : circuits.equal(a, b));
          case NOT_EQUAL -> truth(Bdd.not(circuits.equal(a, b)));
          case LESS -> truth(circuits.less(a, b, true));
          case GREATER -> truth(circuits.less(b, a, true));
          case LESS_OR_EQUAL -> truth(Bdd.not(circuits.less(b, a, true)));
          case GREATER_OR_EQUAL -> truth(Bdd.not(circuits.less(a, b, true)));
        });
  }

  private static int[] truth(int diagram) {
    return new int[] {diagram, Bdd.FALSE};
  }

  private static int[] trim(int[] word) {
    int length = word.length;
    while (length > 1 && word[length - 1] == word[length - 2]) {
      length--;
    }
    return length == word.length ? word : Arrays.copyOf(word, length);
  }

  @Override
  public @Nullable BigInteger constant(int[] word) {
    for (int bit : word) {
      if (bit > Bdd.TRUE) {
        return null;
      }
    }
    return value(word, Set.of());
  }

  @Override
  public int[] choose(int[] condition, int[] then, int[] otherwise) {
    if (condition[0] <= Bdd.TRUE || Arrays.equals(then, otherwise)) {
      return condition[0] == Bdd.TRUE ? then : otherwise;
    }
    int length = Math.max(then.length, otherwise.length);
    return trim(
        circuits.choose(
            condition[0],
            Circuits.resize(then, length, true),
            Circuits.resize(otherwise, length, true)));
  }

  @Override
  public int[] wrap(Type type, int[] value) {
    int[] min = number(type.min());
    int[] size = number(type.size());
    int[] distance = binary(Operator.SUBTRACT, value, min);
    if (type.size().bitCount() == 1) {
      distance = Arrays.copyOf(Circuits.resize(distance, type.bits(), true), type.bits() + 1);
    } else if (circuits.within(value, type) != Bdd.TRUE) {
      int[] rest = binary(Operator.REMAINDER, distance, size);
      distance = choose(truth(Circuits.sign(rest)), binary(Operator.ADD, rest, size), rest);
    }
    return binary(Operator.ADD, distance, min);
  }

  /** The condition with values in place of unknowns. Each value must lie in its unknown's type. */
  int[] substitute(int[] condition, List<Unknown> replaced, List<int[]> values) {
    Map<Integer, Integer> bits = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      Unknown unknown = replaced.get(i);
      Type.Range raw =
          new Type.Range(BigInteger.ZERO, unknown.type().size().subtract(BigInteger.ONE));
      int[] word = Circuits.resize(wrap(raw, values.get(i)), raw.bits(), true);
      for (int bit = 0; bit < word.length; bit++) {
        bits.put(level(unknown, bit), word[bit]);
      }
    }
    return trim(truth(compose(condition[0], bits, new HashMap<>())));
  }

  private int compose(int f, Map<Integer, Integer> bits, Map<Integer, Integer> known) {
    Integer done = f <= Bdd.TRUE ? Integer.valueOf(f) : known.get(f);
    if (done == null) {
      int level = bdd.level(f);
      done =
          bdd.choose(
              bits.getOrDefault(level, bdd.variable(level)),
              compose(bdd.high(f, level), bits, known),
              compose(bdd.low(f, level), bits, known));
      known.put(f, done);
    }
    return done;
  }

  @Override
  public int[] exists(int copy, int[] condition) {
    return trim(truth(bdd.exists(condition[0], cubes[copy])));
  }

  @Override
  public boolean isPossible(int[] condition) {
    return condition[0] != Bdd.FALSE;
  }

  /** Sets as few of the high bits as it can, so that examples have small numbers. */
  @Override
  public @Nullable Function<int[], BigInteger> solve(int[] condition) {
    if (!isPossible(condition)) {
      return null;
    }
    Set<Integer> set = new HashSet<>();
    for (int f = condition[0]; f != Bdd.TRUE; f = follow(f, set)) {
      if (bdd.low(f, bdd.level(f)) == Bdd.FALSE) {
        set.add(bdd.level(f));
      }
    }
    return word -> value(word, set);
  }

  /** What a word is worth where just the variables at these levels are true. */
  private BigInteger value(int[] word, Set<Integer> set) {
    BigInteger number = BigInteger.ZERO;
    for (int bit = 0; bit < word.length; bit++) {
      int f = word[bit];
      while (f > Bdd.TRUE) {
        f = follow(f, set);
      }
      int digit = bit == word.length - 1 ? -f : f;
      number = number.add(BigInteger.valueOf(digit).shiftLeft(bit));
    }
    return number;
  }

  private int follow(int f, Set<Integer> set) {
    int level = bdd.level(f);
    return set.contains(level) ? bdd.high(f, level) : bdd.low(f, level);
  }
}
