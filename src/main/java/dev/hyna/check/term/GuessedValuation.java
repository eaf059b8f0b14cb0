package dev.hyna.check.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.hyna.check.term.IntTerm.Kind;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;

/**
 * A valuation that is made up as it is read, and steered toward making some terms true. Most
 * conditions that can hold do so under one of a few guesses, which spares loading Z3.
 *
 * <p>The copies of a symbol mostly get the same value, since two runs must agree on all that they
 * release, and a leak needs them to differ in just one place.
 */
final class GuessedValuation extends Valuation {
  /** A summand of at most so many bits is taken for part of a count. */
  private static final int NARROW_BITS = 12;

  private final int number;
  private final Random random;

  /** The same number gives the same guess. */
  GuessedValuation(int number) {
    this.number = number;
    this.random = new Random(number * 0x9E3779B97F4A7C15L);
  }

  /** Every other guess aims first at the last truth value, which is what a caller asks about. */
  boolean satisfies(List<IntTerm> truths) {
    int fromTheEnd = number % 4 == 1 ? truths.size() : number % 2;
    for (int i = 1; i <= fromTheEnd; i++) {
      steer(truths.get(truths.size() - i), ONE);
    }
    for (IntTerm truth : truths) {
      // Some conditions hold for most values, but not for those at their edges.
      if (number % 8 != 4 || truth.kind == Kind.EQUALS) {
        steer(truth, ONE);
      }
      if (!holds(truth)) {
        return false;
      }
    }
    return true;
  }

  @Override
  BigInteger choose(Unknown unknown) {
    IntTerm.Symbol symbol = unknown.symbol();
    Interval range = symbol.range();
    if (!symbol.shared() && random.nextInt(1 << (number % 4)) != 0) {
      BigInteger twin =
          assigned.get(
              new Unknown(
                  new IntTerm.Symbol(
                      symbol.name(), symbol.serial(), range, false, symbol.copy() == 0 ? 1 : 0),
                  unknown.index()));
      if (twin != null) {
        return twin;
      }
    }
    return switch (number % 3) {
      case 0 -> range.nearest(BigInteger.valueOf(random.nextInt(2)));
      case 1 -> anyOf(range);
      default ->
          random.nextBoolean() ? anyOf(range) : random.nextBoolean() ? range.min() : range.max();
    };
  }

  private BigInteger anyOf(Interval range) {
    return range.wrap(new BigInteger(range.width() + 8, random));
  }

  /** Tries to give the term this value, by choosing unknowns that have none yet. */
  private void steer(IntTerm term, BigInteger goal) {
    if (hasEvaluated(term)) {
      return;
    }
    IntTerm[] of = term.operands;
    switch (term.kind) {
      case SYMBOL, ELEMENT -> assigned.putIfAbsent(unknown(term), term.bounds.wrap(goal));
      case NOT -> steer(of[0], ONE.subtract(goal));
      case WRAP -> steer(of[0], goal);
      case EQUALS -> steer(of[0], goal.signum() != 0 ? term.numbers[0] : term.numbers[0].add(ONE));
      case AT_MOST -> {
        Interval all = of[0].bounds;
        BigInteger edge = goal.signum() != 0 ? term.numbers[0] : term.numbers[0].add(ONE);
        Interval side =
            goal.signum() != 0 ? new Interval(all.min(), edge) : new Interval(edge, all.max());
        steer(of[0], number % 3 == 0 ? edge : anyOf(side));
      }
      case AND -> {
        if (term.isConjunction() && !isPlainlyFalse(term)) {
          steerConjunction(of, goal.signum() != 0);
        }
      }
      case CHOICE -> {
        boolean either = of[1].bounds.contains(goal) == of[2].bounds.contains(goal);
        steer(of[0], (either ? random.nextBoolean() : of[1].bounds.contains(goal)) ? ONE : ZERO);
        steer(of[holds(of[0]) ? 1 : 2], goal);
      }
      case SUM -> steerSum(term, goal);
      case XOR -> {
        int free = freest(of);
        BigInteger rest = goal;
        for (int i = 0; i < of.length; i++) {
          rest = i == free ? rest : rest.xor(valueOf(of[i]));
        }
        steer(of[free], rest);
      }
      case SHIFT_RIGHT -> steer(of[0], goal.shiftLeft(valueOf(of[1]).intValue()));
      default -> {}
    }
    valueOf(term);
  }

  private void steerConjunction(IntTerm[] conjuncts, boolean holds) {
    int first = holds ? 0 : random.nextInt(conjuncts.length);
    for (int i = 0; i < conjuncts.length; i++) {
      IntTerm conjunct = conjuncts[(first + i) % conjuncts.length];
      steer(conjunct, holds ? ONE : ZERO);
      if (!holds(conjunct)) {
        return;
      }
    }
  }

  /** Each summand is free as long as the remaining ones can make up for it. */
  private void steerSum(IntTerm sum, BigInteger goal) {
    IntTerm[] of = sum.operands;
    int last = freest(of);
    BigInteger rest = goal.subtract(sum.numbers[of.length]);
    Interval others = sum.bounds.plus(Interval.point(sum.numbers[of.length].negate()));
    for (int i = 0; i < of.length; i++) {
      if (i != last) {
        Interval own = of[i].bounds.times(sum.numbers[i]);
        others = new Interval(others.min().subtract(own.min()), others.max().subtract(own.max()));
        if (!others.contains(rest.subtract(own.min()))
            || !others.contains(rest.subtract(own.max()))) {
          if (of[i].kind != Kind.SYMBOL
              && of[i].kind != Kind.ELEMENT
              && own.size().bitLength() <= NARROW_BITS) {
            steer(
                of[i],
                own.nearest(rest.subtract(others.nearest(rest.subtract(anyOf(own)))))
                    .divide(sum.numbers[i]));
          } else if (of[i].kind == Kind.CHOICE && number % 4 == 3) {
            steer(of[i], of[i].bounds.nearest(rest.divide(sum.numbers[i])));
          }
        }
        rest = rest.subtract(valueOf(of[i]).multiply(sum.numbers[i]));
      }
    }
    steer(of[last], rest.divide(sum.numbers[last]));
  }

  /** The operand to solve for: a shared symbol without a value if there is one, or the newest. */
  private int freest(IntTerm[] operands) {
    int free = -1;
    for (int i = 0; i < operands.length; i++) {
      if (!hasEvaluated(operands[i])
          && (free < 0 || operands[free].kind != Kind.SYMBOL || !operands[free].isShared())) {
        free = i;
      }
    }
    return Math.max(free, 0);
  }
}
