package dev.hyna.check.term;

import static java.math.BigInteger.ONE;

import dev.hyna.check.term.IntTerm.Kind;

/** The normal form of {@code c ? a : b}. Summands that both branches have are taken out. */
final class ChoiceRules {
  private final Terms terms;

  ChoiceRules(Terms terms) {
    this.terms = terms;
  }

  IntTerm choice(IntTerm condition, IntTerm then, IntTerm otherwise) {
    if (condition.isConstant() || then.is(otherwise)) {
      return condition.isTrue() ? then : otherwise;
    }
    if (condition.kind == Kind.NOT) {
      return choice(condition.operands[0], /* then= */ otherwise, /* otherwise= */ then);
    }
    if (then.kind == Kind.CHOICE && then.operands[0].is(condition)) {
      return choice(condition, then.operands[1], otherwise);
    }
    if (otherwise.kind == Kind.CHOICE && otherwise.operands[0].is(condition)) {
      return choice(condition, then, otherwise.operands[2]);
    }
    if (then.isTruth && otherwise.isTruth) {
      return logicalChoice(condition, then, otherwise);
    }
    Interval range = then.bounds.union(otherwise.bounds);
    boolean wraps =
        (then.kind == Kind.WRAP && then.bounds.equals(range))
            || (otherwise.kind == Kind.WRAP && otherwise.bounds.equals(range));
    LinearForm one = wraps ? terms.linear(then).modulo(range) : terms.linear(then);
    LinearForm other = wraps ? terms.linear(otherwise).modulo(range) : terms.linear(otherwise);
    LinearForm sum = one.takeCommon(other);
    if (one.factors.isEmpty() && other.factors.isEmpty()) {
      sum.constant = other.constant;
      sum.add(condition, one.constant.subtract(other.constant));
    } else if (sum.factors.isEmpty()) {
      return terms.rawChoice(condition, then, otherwise);
    } else {
      sum.add(terms.rawChoice(condition, one.build(), other.build()), ONE);
    }
    return wraps ? terms.wrap(range, sum.build()) : sum.build();
  }

  private IntTerm logicalChoice(IntTerm condition, IntTerm then, IntTerm otherwise) {
    if (then.isConstant()) {
      return then.isTrue()
          ? terms.or(condition, otherwise)
          : terms.and(terms.not(condition), otherwise);
    }
    if (otherwise.isConstant()) {
      return otherwise.isTrue() ? terms.or(terms.not(condition), then) : terms.and(condition, then);
    }
    return terms.rawChoice(condition, then, otherwise);
  }
}
