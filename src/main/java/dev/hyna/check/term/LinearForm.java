package dev.hyna.check.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.hyna.check.term.IntTerm.Kind;
import java.math.BigInteger;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A sum while it is being built: a constant, and a factor for each summand that is no sum. */
final class LinearForm {
  /** A longer sum counts as one summand, or a loop that adds would take quadratic space. */
  private static final int LONGEST = 600;

  final NavigableMap<IntTerm, BigInteger> factors = new TreeMap<>();
  BigInteger constant = ZERO;
  private final Terms terms;

  LinearForm(Terms terms) {
    this.terms = terms;
  }

  LinearForm add(IntTerm term, BigInteger factor) {
    if (term.isConstant()) {
      constant = constant.add(term.value().multiply(factor));
    } else if (term.kind == Kind.NOT) {
      constant = constant.add(factor);
      add(term.operands[0], factor.negate());
    } else if (term.kind == Kind.SUM && term.operands.length <= LONGEST) {
      for (int i = 0; i < term.operands.length; i++) {
        put(term.operands[i], term.numbers[i].multiply(factor));
      }
      constant = constant.add(term.numbers[term.operands.length].multiply(factor));
    } else {
      put(term, factor);
    }
    return this;
  }

  void put(IntTerm summand, BigInteger factor) {
    if (factors.merge(summand, factor, BigInteger::add).signum() == 0) {
      factors.remove(summand);
    }
  }

  /**
   * The normal form modulo the size of a range: inner wraps that make no difference are gone, and
   * each factor is as near to zero as it can be.
   */
  LinearForm modulo(Interval range) {
    BigInteger size = range.size();
    LinearForm opened = new LinearForm(terms);
    factors.forEach(
        (summand, factor) -> {
          if (summand.kind == Kind.WRAP
              && summand.bounds.size().multiply(factor).mod(size).signum() == 0) {
            opened.add(summand.operands[0], factor);
          } else {
            opened.put(summand, factor);
          }
        });
    LinearForm narrowed = new LinearForm(terms);
    opened.factors.forEach(
        (summand, factor) -> {
          if (BitRules.isCutBy(range, summand) && summand.bounds.size().compareTo(size) > 0) {
            narrowed.add(terms.wrap(range, summand), factor);
          } else {
            narrowed.put(summand, factor);
          }
        });
    LinearForm reduced = new LinearForm(terms);
    narrowed.factors.forEach((summand, factor) -> reduced.put(summand, nearZero(factor, size)));
    reduced.constant = nearZero(constant.add(opened.constant).add(narrowed.constant), size);
    return reduced;
  }

  private static BigInteger nearZero(BigInteger number, BigInteger size) {
    BigInteger rest = number.mod(size);
    return rest.shiftLeft(1).compareTo(size) > 0 ? rest.subtract(size) : rest;
  }

  /** Takes the summands that both forms have out of both, and returns them. */
  LinearForm takeCommon(LinearForm other) {
    LinearForm common = new LinearForm(terms);
    factors.forEach(
        (summand, factor) -> {
          if (other.factors.remove(summand, factor)) {
            common.put(summand, factor);
          }
        });
    common.factors.keySet().forEach(factors::remove);
    return common;
  }

  /** Divides the factors by the number returned, so that they are coprime and begin positive. */
  BigInteger normalize() {
    BigInteger gcd = factors.values().stream().reduce(ZERO, BigInteger::gcd);
    BigInteger divisor = factors.firstEntry().getValue().signum() < 0 ? gcd.negate() : gcd;
    factors.replaceAll((summand, factor) -> factor.divide(divisor));
    return divisor;
  }

  /** Sets the constant to zero, and returns what it was. */
  BigInteger takeConstant() {
    BigInteger taken = constant;
    constant = ZERO;
    return taken;
  }

  IntTerm build() {
    if (factors.isEmpty()) {
      return terms.constant(constant);
    }
    if (factors.size() == 1) {
      Map.Entry<IntTerm, BigInteger> only = factors.firstEntry();
      if (constant.signum() == 0 && only.getValue().equals(ONE)) {
        return only.getKey();
      }
      if (only.getKey().isTruth && constant.equals(ONE) && only.getValue().equals(ONE.negate())) {
        return terms.not(only.getKey());
      }
    }
    BigInteger[] numbers = factors.values().toArray(new BigInteger[factors.size() + 1]);
    numbers[factors.size()] = constant;
    return terms.node(Kind.SUM, factors.keySet().toArray(new IntTerm[0]), numbers);
  }
}
