package dev.hyna.check.execution;

import dev.hyna.check.symbolic.Circuits;
import dev.hyna.check.symbolic.DiagramStep;
import dev.hyna.check.symbolic.bdd.Bdd;
import dev.hyna.program.Effect;
import dev.hyna.program.Program;
import dev.hyna.program.RunError;
import dev.hyna.program.Step;
import dev.hyna.work.Budget;
import it.unimi.dsi.fastutil.ints.IntList;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An integer is a diagram for each bit, in two's complement and with no repeated sign bit. A
 * subclass makes the unknowns, since the order of their bits decides what diagrams can hold.
 */
public abstract class BddAlgebra implements Algebra<IntList> {
  public final Bdd bdd;
  protected final Circuits circuits;
  private final Predicate<Effect> matters;

  /** A store or an output that fails the test is checked for run errors, but not computed. */
  protected BddAlgebra(Predicate<Effect> matters, Budget budget) {
    this.bdd = new Bdd(budget, Integer.MAX_VALUE);
    this.circuits = new Circuits(bdd);
    this.matters = matters;
  }

  /** The condition that holds where the diagram does. */
  public static IntList truth(int diagram) {
    return diagram == Bdd.FALSE ? IntList.of(diagram) : IntList.of(diagram, Bdd.FALSE);
  }

  /** Any bit of an integer, however high. Bit 0 of a condition is its diagram. */
  public static int bit(IntList word, int bit) {
    return word.getInt(Math.min(bit, word.size() - 1));
  }

  protected static int[] bits(IntList word, int length) {
    return Circuits.resize(word.toIntArray(), length, true);
  }

  @Override
  public IntList number(BigInteger number) {
    return IntList.of(Circuits.constant(number, number.bitLength() + 1));
  }

  @Override
  public @Nullable BigInteger constant(IntList word) {
    for (int bit = 0; bit < word.size(); bit++) {
      if (word.getInt(bit) > Bdd.TRUE) {
        return null;
      }
    }
    return value(word, Set.of());
  }

  @Override
  public IntList equal(IntList left, IntList right) {
    int length = Math.max(left.size(), right.size());
    return truth(circuits.equal(bits(left, length), bits(right, length)));
  }

  @Override
  public IntList choose(IntList condition, IntList then, IntList otherwise) {
    int test = bit(condition, 0);
    if (test <= Bdd.TRUE || then.equals(otherwise)) {
      return test == Bdd.TRUE ? then : otherwise;
    }
    int length = Math.max(then.size(), otherwise.size());
    return DiagramStep.trimmed(circuits.choose(test, bits(then, length), bits(otherwise, length)));
  }

  @Override
  public boolean isPossible(IntList condition) {
    return bit(condition, 0) != Bdd.FALSE;
  }

  @Override
  public StepResult<IntList> take(
      Program program,
      Step step,
      List<IntList> cells,
      List<Integer> locations,
      IntList condition,
      IntList input) {
    DiagramStep taken =
        new DiagramStep(bdd, program, step, cells, locations, bit(condition, 0), input, matters);
    Map<RunError, IntList> errors = new LinkedHashMap<>();
    taken.errors().forEach((error, where) -> errors.put(error, truth(where)));
    return new StepResult<>(
        truth(taken.passes()), errors, taken.cells(), taken.locations(), taken.shown());
  }

  /** Sets as few of the first variables as it can, so that examples have small numbers. */
  @Override
  public @Nullable Function<IntList, BigInteger> solve(IntList condition) {
    if (!isPossible(condition)) {
      return null;
    }
    Set<Integer> ones = new HashSet<>();
    for (int f = bit(condition, 0); f != Bdd.TRUE; f = follow(f, ones)) {
      if (bdd.low(f, bdd.level(f)) == Bdd.FALSE) {
        ones.add(bdd.level(f));
      }
    }
    return word -> value(word, ones);
  }

  /** What a word is worth where just the variables at these levels are true. */
  private BigInteger value(IntList word, Set<Integer> ones) {
    BigInteger number = BigInteger.ZERO;
    for (int bit = 0; bit < word.size(); bit++) {
      int f = word.getInt(bit);
      while (f > Bdd.TRUE) {
        f = follow(f, ones);
      }
      int digit = bit == word.size() - 1 ? -f : f;
      number = number.add(BigInteger.valueOf(digit).shiftLeft(bit));
    }
    return number;
  }

  private int follow(int f, Set<Integer> ones) {
    int level = bdd.level(f);
    return ones.contains(level) ? bdd.high(f, level) : bdd.low(f, level);
  }
}
