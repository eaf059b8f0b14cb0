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
final class Guess extends Valuation {
  private final int number;
  private final Random random;

  /** The same number gives the same guess. */
  Guess(int number) {
    this.number = number;
    this.random = new Random(number * 0x9E3779B97F4A7C15L);
  }

  boolean satisfies(List<IntTerm> truths) {
    for (IntTerm truth : truths) {
      steer(truth, ONE);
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
    if (symbol.copy() > 0 && random.nextInt(1 << (number % 4)) != 0) {
      BigInteger twin =
          assigned.get(
              new Unknown(
                  new IntTerm.Symbol(symbol.name(), symbol.serial(), range, false, 0),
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
      case EQUALS -> {
        if (goal.signum() != 0) {
          steer(of[0], term.numbers[0]);
        }
      }
      case AT_MOST -> {
        Interval all = of[0].bounds;
        BigInteger edge = goal.signum() != 0 ? term.numbers[0] : term.numbers[0].add(ONE);
        Interval side =
            goal.signum() != 0 ? new Interval(all.min(), edge) : new Interval(edge, all.max());
        steer(of[0], number % 3 == 0 ? edge : anyOf(side));
      }
      case AND -> {
        if (term.isTruth && goal.signum() == 0) {
          steer(of[random.nextInt(of.length)], ZERO);
        } else if (term.isTruth) {
          List.of(of).forEach(operand -> steer(operand, ONE));
        }
      }
      case CHOICE -> {
        steer(of[0], random.nextBoolean() ? ONE : ZERO);
        steer(of[holds(of[0]) ? 1 : 2], goal);
      }
      case SUM, XOR -> steerLast(term, goal);
      default -> {}
    }
    valueOf(term);
  }

  /** Evaluates all operands but one, a shared symbol if there is one, and solves for that. */
  private void steerLast(IntTerm term, BigInteger goal) {
    IntTerm[] of = term.operands;
    int free = -1;
    for (int i = 0; i < of.length; i++) {
      if (!hasEvaluated(of[i])
          && (free < 0 || of[free].kind != Kind.SYMBOL || of[free].hasPrivate)) {
        free = i;
      }
    }
    boolean adds = term.kind == Kind.SUM;
    BigInteger rest = adds ? goal.subtract(term.numbers[of.length]) : goal;
    for (int i = 0; i < of.length; i++) {
      if (i != free) {
        rest =
            adds
                ? rest.subtract(valueOf(of[i]).multiply(term.numbers[i]))
                : rest.xor(valueOf(of[i]));
      }
    }
    if (free >= 0) {
      steer(of[free], adds ? rest.divide(term.numbers[free]) : rest);
    }
  }
}
