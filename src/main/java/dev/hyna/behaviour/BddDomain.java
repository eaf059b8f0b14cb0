package dev.hyna.behaviour;

import dev.hyna.check.execution.BddAlgebra;
import dev.hyna.check.symbolic.Circuits;
import dev.hyna.check.symbolic.DiagramStep;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Type;
import dev.hyna.work.Budget;
import dev.hyna.work.GaveUp;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Unknowns as variables of binary decision diagrams. */
final class BddDomain extends BddAlgebra implements ValueDomain<IntList> {
  /** A type of at most so many bits mostly steers the others, so its bits stand above theirs. */
  private static final int STEERING_BITS = 4;

  private static final int BITS = STEERING_BITS + Long.SIZE;
  private static final int ORDINALS = 1 << 12;
  private static final int NAMES = 1 << 8;
  private static final int COPIES = 8;
  private static final int SAMPLED_BITS = 2;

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

  private final Layout layout;
  private final Map<List<Object>, Integer> names = new HashMap<>();
  private final Map<Unknown, IntList> unknowns = new HashMap<>();
  private final int[] cubes = new int[COPIES];

  BddDomain(Layout layout, Budget budget) {
    super(effect -> true, budget);
    this.layout = layout;
    Arrays.fill(cubes, Bdd.TRUE);
  }

  @Override
  public IntList unknown(Unknown unknown) {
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

  /** The unknown is the number that its bits spell, wrapped into its type. */
  private IntList declare(Unknown unknown) {
    Random random = new Random(slot(unknown) * 0x9E3779B97F4A7C15L);
    // A sample may leave out secrets and inputs, but no choice: that would hide runs.
    boolean sampled = !layout.isComplete() && unknown.copy() < FIRST_CHOICE_COPY;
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
    return wrap(unknown.type(), IntList.of(word));
  }

  private IntList wrap(Type type, IntList value) {
    int length =
        Math.max(value.size(), Math.max(type.min().bitLength(), type.max().bitLength())) + 3;
    int[] min = Circuits.constant(type.min(), length);
    int[] size = Circuits.constant(type.size(), length);
    int[] distance = circuits.subtract(bits(value, length), min);
    if (type.size().bitCount() == 1) {
      Arrays.fill(distance, type.bits(), length, Bdd.FALSE);
    } else if (circuits.within(value.toIntArray(), type) != Bdd.TRUE) {
      int[] rest = Arrays.copyOf(circuits.divide(distance, size).remainder, length);
      distance = circuits.choose(Circuits.sign(rest), circuits.add(rest, size), rest);
    }
    return DiagramStep.trimmed(circuits.add(distance, min));
  }

  /** The condition with values in place of unknowns. Each value must lie in its unknown's type. */
  IntList substitute(IntList condition, List<Unknown> replaced, List<IntList> values) {
    Map<Integer, Integer> bits = new HashMap<>();
    for (int i = 0; i < values.size(); i++) {
      Unknown unknown = replaced.get(i);
      Type raw = new Type.Range(BigInteger.ZERO, unknown.type().size().subtract(BigInteger.ONE));
      IntList word = wrap(raw, values.get(i));
      for (int bit = 0; bit < raw.bits(); bit++) {
        bits.put(level(unknown, bit), bit(word, bit));
      }
    }
    return truth(compose(bit(condition, 0), bits, new HashMap<>()));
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
  public IntList exists(int copy, IntList condition) {
    return truth(bdd.exists(bit(condition, 0), cubes[copy]));
  }
}
