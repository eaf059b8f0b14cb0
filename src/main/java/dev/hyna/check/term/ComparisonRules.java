package dev.hyna.check.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.hyna.check.term.IntTerm.Kind;
import java.math.BigInteger;

/**
 * Brings each comparison into the form "a sum equals a constant" or "a sum is at most a constant".
 */
final class ComparisonRules {
  private final Terms terms;

  ComparisonRules(Terms terms) {
    this.terms = terms;
  }

  IntTerm equal(IntTerm left, IntTerm right) {
    if (left.is(right) || (left.isConstant() && right.isConstant())) {
      return terms.truth(left.is(right));
    }
    // Two wrapped sums are equal where their difference wraps to zero, and in that much may cancel.
    if (left.kind == Kind.WRAP && right.kind == Kind.WRAP && left.bounds.equals(right.bounds)) {
      LinearForm one = terms.linear(left.operands[0]);
      LinearForm other = terms.linear(right.operands[0]);
      if (!one.takeCommon(other).factors.isEmpty()) {
        Interval rests = new Interval(ZERO, left.bounds.size().subtract(ONE));
        return isZero(
            terms.linear(terms.wrap(rests, one.add(other.build(), ONE.negate()).build())));
      }
    }
    return isZero(terms.difference(left, right));
  }

  private IntTerm isZero(LinearForm form) {
    if (form.factors.isEmpty()) {
      return terms.truth(form.constant.signum() == 0);
    }
    BigInteger[] goal = form.takeConstant().negate().divideAndRemainder(form.normalize());
    IntTerm core = form.build();
    if (goal[1].signum() != 0 || !core.bounds.contains(goal[0])) {
      return terms.truth(false);
    }
    if (core.isTruth) {
      return goal[0].signum() == 0 ? terms.not(core) : core;
    }
    return terms.node(Kind.EQUALS, new IntTerm[] {core}, goal[0]);
  }

  /** All comparisons of one sum with constants share its term, so that they can be related. */
  IntTerm atMost(IntTerm left, IntTerm right) {
    LinearForm form = terms.difference(left, right);
    if (form.factors.isEmpty()) {
      return terms.truth(form.constant.signum() <= 0);
    }
    BigInteger limit = form.takeConstant().negate();
    BigInteger divisor = form.normalize();
    BigInteger size = divisor.abs();
    BigInteger floor = limit.subtract(limit.mod(size)).divide(size);
    IntTerm core = form.build();
    return divisor.signum() > 0
        ? atMost(core, floor)
        : terms.not(atMost(core, floor.negate().subtract(ONE)));
  }

  private IntTerm atMost(IntTerm core, BigInteger limit) {
    if (core.bounds.max().compareTo(limit) <= 0 || core.bounds.min().compareTo(limit) > 0) {
      return terms.truth(core.bounds.max().compareTo(limit) <= 0);
    }
    return core.isTruth ? terms.not(core) : terms.node(Kind.AT_MOST, new IntTerm[] {core}, limit);
  }
}
