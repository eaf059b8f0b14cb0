package dev.hyna.check.term;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import dev.hyna.check.term.IntTerm.Kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * The normal forms of the bit operators, which are also those of logic: operands flattened and
 * sorted, constants folded, and repeats dropped or cancelled.
 */
final class BitRules {
  /** A longer one counts as one operand, as a long sum does. */
  private static final int LONGEST = 600;

  private final Terms terms;
  private final Kind kind;
  private final NavigableSet<IntTerm> operands = new TreeSet<>();
  private final BigInteger neutral;
  private BigInteger constant;

  private BitRules(Terms terms, Kind kind) {
    this.terms = terms;
    this.kind = kind;
    this.neutral = kind == Kind.AND ? ONE.negate() : ZERO;
    this.constant = neutral;
  }

  static IntTerm apply(Terms terms, Kind kind, List<IntTerm> operands) {
    BitRules rules = new BitRules(terms, kind);
    operands.forEach(rules::add);
    return rules.build();
  }

  /** Whether wrapping the term into the range is the same as wrapping each of its operands. */
  static boolean isCutBy(Interval range, IntTerm term) {
    return (term.kind == Kind.AND || term.kind == Kind.OR || term.kind == Kind.XOR)
        && !range.covers(term.bounds)
        && range.isWord();
  }

  private void add(IntTerm term) {
    if (term.isConstant()) {
      constant = combine(kind, constant, term.value());
    } else if (term.kind == kind && term.operands.length <= LONGEST) {
      Arrays.stream(term.operands).forEach(this::add);
    } else if (kind == Kind.XOR && term.kind == Kind.NOT) {
      constant = constant.xor(ONE);
      add(term.operands[0]);
    } else if (!operands.add(term) && kind == Kind.XOR) {
      operands.remove(term);
    }
  }

  static BigInteger combine(Kind kind, BigInteger left, BigInteger right) {
    return kind == Kind.AND ? left.and(right) : kind == Kind.OR ? left.or(right) : left.xor(right);
  }

  private IntTerm build() {
    if (operands.isEmpty() || (kind != Kind.XOR && constant.equals(neutral.not()))) {
      return terms.constant(constant);
    }
    if (kind == Kind.AND && operands.stream().anyMatch(this::isContradicted)) {
      return terms.truth(false);
    }
    boolean logical = operands.stream().allMatch(operand -> operand.isTruth);
    if (logical && kind == Kind.OR && Interval.BIT.contains(constant)) {
      return constant.signum() != 0 ? terms.truth(true) : terms.or(List.copyOf(operands));
    }
    if (logical && kind == Kind.AND) {
      return constant.testBit(0) ? node(neutral) : terms.truth(false);
    }
    if (logical && kind == Kind.XOR && constant.equals(ONE)) {
      return terms.not(node(neutral));
    }
    // A mask of low bits is a wrap, and so takes part in the rules for sums.
    if (kind == Kind.AND && constant.signum() > 0 && constant.add(ONE).bitCount() == 1) {
      return terms.wrap(new Interval(ZERO, constant), node(neutral));
    }
    return node(constant);
  }

  private boolean isContradicted(IntTerm operand) {
    if (operand.kind != Kind.NOT) {
      return false;
    }
    IntTerm denied = operand.operands[0];
    return operands.contains(denied)
        || (denied.kind == Kind.AND && operands.containsAll(Arrays.asList(denied.operands)));
  }

  private IntTerm node(BigInteger with) {
    List<IntTerm> all = new ArrayList<>(operands);
    if (!with.equals(neutral)) {
      all.add(terms.constant(with));
    }
    return all.size() == 1 ? all.get(0) : terms.node(kind, all.toArray(new IntTerm[0]));
  }
}
