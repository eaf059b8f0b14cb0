package dev.hyna.check.term;

import static java.math.BigInteger.ONE;

import dev.hyna.check.term.IntTerm.Kind;
import dev.hyna.program.Operator;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds terms in a normal form, so that most equal values are the same term and most questions
 * need no solver. For example, {@code wrap(wrap(x + h) - h)} is {@code wrap(x)}, and {@code c ? n +
 * 1 : n} is {@code n + c}. Every rule is exact under all valuations. Not thread-safe.
 */
public final class Terms {
  private static final BigInteger MINUS_ONE = ONE.negate();
  private static final Interval SHIFTS = Interval.of(0, Operator.MAX_SHIFT);
  private static final IntTerm[] NO_OPERANDS = {};
  private static final BigInteger[] NO_NUMBERS = {};

  private final TermTable table = new TermTable();
  private final ProductRules products = new ProductRules(this);
  private final ComparisonRules comparisons = new ComparisonRules(this);
  private final ChoiceRules choices = new ChoiceRules(this);
  private final @Nullable IntTerm[] smallConstants = new IntTerm[1024];
  private final IntTerm index;
  private final IntTerm no;
  private final IntTerm yes;
  private Budget budget;
  private long freshSymbols;

  public Terms(Budget budget) {
    this.budget = budget;
    this.index = symbol(new IntTerm.Symbol("i", 0, Interval.of(0, Integer.MAX_VALUE), true, 0));
    this.no = constant(0);
    this.yes = constant(1);
  }

  /** What all work on these terms is charged to. */
  public Budget budget() {
    return budget;
  }

  public void chargeTo(Budget other) {
    budget = other;
  }

  /** How many terms there are. */
  public int size() {
    return table.size();
  }

  public IntTerm constant(BigInteger value) {
    return value.bitLength() < Long.SIZE ? constant(value.longValue()) : intern(value);
  }

  public IntTerm constant(long value) {
    if (value < 0 || value >= smallConstants.length) {
      return intern(BigInteger.valueOf(value));
    }
    IntTerm known = smallConstants[(int) value];
    if (known == null) {
      known = intern(BigInteger.valueOf(value));
      smallConstants[(int) value] = known;
    }
    return known;
  }

  private IntTerm intern(BigInteger value) {
    return table.intern(
        new IntTerm(Kind.CONSTANT, NO_OPERANDS, new BigInteger[] {value}, null), budget);
  }

  public IntTerm truth(boolean holds) {
    return holds ? yes : no;
  }

  /** A symbol that no term has yet. */
  public IntTerm fresh(String name, Interval range, boolean shared) {
    return symbol(name, --freshSymbols, range, shared);
  }

  /** The same symbol for the same arguments. The serial is not negative. */
  public IntTerm symbol(String name, long serial, Interval range, boolean shared) {
    return symbol(new IntTerm.Symbol(name, serial, range, shared, 0));
  }

  IntTerm symbol(IntTerm.Symbol symbol) {
    return symbol.range().isPoint()
        ? constant(symbol.range().min())
        : table.intern(new IntTerm(Kind.SYMBOL, NO_OPERANDS, NO_NUMBERS, symbol), budget);
  }

  /** The shared symbol that {@link ArrayTerms} writes arrays in. */
  public IntTerm index() {
    return index;
  }

  /** An element of the unknown array that a symbol names; it has the symbol's range. */
  public IntTerm element(IntTerm symbol, IntTerm at) {
    return symbol.isConstant() ? symbol : node(Kind.ELEMENT, new IntTerm[] {symbol, at});
  }

  /** As {@link Operator#apply}. Where that would be a run error, the value is arbitrary. */
  public IntTerm binary(Operator operator, IntTerm left, IntTerm right) {
    if (left.isConstant() && right.isConstant()) {
      boolean fails =
          switch (operator) {
            case DIVIDE, REMAINDER -> right.isFalse();
            case SHIFT_LEFT, SHIFT_RIGHT -> !SHIFTS.covers(right.bounds);
            default -> false;
          };
      if (!fails) {
        return constant(operator.apply(left.value(), right.value()));
      }
    }
    return switch (operator) {
      case ADD -> plus(left, right);
      case SUBTRACT -> difference(left, right).build();
      case MULTIPLY -> products.product(left, right);
      case DIVIDE -> products.quotient(left, right);
      case REMAINDER -> products.remainder(left, right);
      case SHIFT_LEFT -> products.shiftLeft(left, wrap(SHIFTS, right));
      case SHIFT_RIGHT -> products.shiftRight(left, wrap(SHIFTS, right));
      case AND -> BitRules.apply(this, Kind.AND, List.of(left, right));
      case OR -> BitRules.apply(this, Kind.OR, List.of(left, right));
      case XOR -> BitRules.apply(this, Kind.XOR, List.of(left, right));
      case EQUAL -> equal(left, right);
      case NOT_EQUAL -> not(equal(left, right));
      case LESS -> less(left, right);
      case LESS_OR_EQUAL -> atMost(left, right);
      case GREATER -> not(atMost(left, right));
      case GREATER_OR_EQUAL -> not(less(left, right));
    };
  }

  public IntTerm plus(IntTerm left, IntTerm right) {
    return linear(left).add(right, ONE).build();
  }

  LinearForm linear(IntTerm term) {
    return new LinearForm(this).add(term, ONE);
  }

  LinearForm difference(IntTerm left, IntTerm right) {
    return linear(left).add(right, MINUS_ONE);
  }

  /** The member of the range that is congruent to the term, modulo the range's size. */
  public IntTerm wrap(Interval range, IntTerm term) {
    if (range.covers(term.bounds)) {
      return term;
    }
    if (term.isConstant()) {
      return constant(range.wrap(term.value()));
    }
    if (BitRules.isCutBy(range, term)) {
      return BitRules.apply(
          this, term.kind, Arrays.stream(term.operands).map(part -> wrap(range, part)).toList());
    }
    IntTerm reduced = linear(term).modulo(range).build();
    BigInteger lowest = reduced.bounds.min();
    BigInteger shift = range.wrap(lowest).subtract(lowest);
    return range.contains(reduced.bounds.max().add(shift))
        ? plus(reduced, constant(shift))
        : node(Kind.WRAP, new IntTerm[] {reduced}, range.min(), range.max());
  }

  /** A term and a constant whose sum, wrapped into a range, is some other term. */
  public record Offset(IntTerm base, BigInteger amount) {}

  /** Terms that differ by a constant, modulo the range's size, get the same base. */
  public Offset offset(Interval range, IntTerm term) {
    LinearForm form = linear(term).modulo(range);
    BigInteger amount = form.takeConstant();
    return new Offset(wrap(range, form.build()), amount);
  }

  public IntTerm equal(IntTerm left, IntTerm right) {
    return comparisons.equal(left, right);
  }

  public IntTerm atMost(IntTerm left, IntTerm right) {
    return comparisons.atMost(left, right);
  }

  public IntTerm less(IntTerm left, IntTerm right) {
    return not(atMost(/* left= */ right, /* right= */ left));
  }

  public IntTerm within(Interval range, IntTerm term) {
    return range.covers(term.bounds)
        ? yes
        : and(atMost(constant(range.min()), term), atMost(term, constant(range.max())));
  }

  public IntTerm not(IntTerm truth) {
    if (truth.isConstant()) {
      return truth(truth.isFalse());
    }
    return truth.kind == Kind.NOT ? truth.operands[0] : node(Kind.NOT, new IntTerm[] {truth});
  }

  public IntTerm and(IntTerm left, IntTerm right) {
    if (left.isConstant() || right.isConstant()) {
      return left.isTrue() || right.isFalse() ? right : left;
    }
    return and(List.of(left, right));
  }

  public IntTerm and(List<IntTerm> truths) {
    return truths.size() <= 1
        ? truths.isEmpty() ? yes : truths.get(0)
        : BitRules.apply(this, Kind.AND, truths);
  }

  public IntTerm or(IntTerm left, IntTerm right) {
    return not(and(not(left), not(right)));
  }

  public IntTerm or(List<IntTerm> truths) {
    List<IntTerm> denied = new ArrayList<>();
    for (IntTerm truth : truths) {
      if (truth.isTrue()) {
        return yes;
      }
      denied.add(not(truth));
    }
    return not(and(denied));
  }

  public IntTerm choice(IntTerm condition, IntTerm then, IntTerm otherwise) {
    return choices.choice(condition, then, otherwise);
  }

  /** A choice to which no rule is applied. */
  IntTerm rawChoice(IntTerm condition, IntTerm then, IntTerm otherwise) {
    return then.is(otherwise)
        ? then
        : node(Kind.CHOICE, new IntTerm[] {condition, then, otherwise});
  }

  /** The same operation on other operands, in normal form. */
  IntTerm rebuild(IntTerm term, IntTerm[] with) {
    return switch (term.kind) {
      case CONSTANT, SYMBOL -> term;
      case ELEMENT -> element(with[0], with[1]);
      case SUM -> {
        LinearForm sum = new LinearForm(this);
        sum.constant = term.numbers[with.length];
        for (int i = 0; i < with.length; i++) {
          sum.add(with[i], term.numbers[i]);
        }
        yield sum.build();
      }
      case PRODUCT -> products.product(with[0], with[1]);
      case QUOTIENT -> binary(Operator.DIVIDE, with[0], with[1]);
      case REMAINDER -> binary(Operator.REMAINDER, with[0], with[1]);
      case SHIFT_LEFT -> products.shiftLeft(with[0], wrap(SHIFTS, with[1]));
      case SHIFT_RIGHT ->
          products.shiftRight(
              with[0], term.operands[1].isConstant() ? with[1] : wrap(SHIFTS, with[1]));
      case WRAP -> wrap(term.bounds, with[0]);
      case AND, OR, XOR -> BitRules.apply(this, term.kind, Arrays.asList(with));
      case NOT -> not(asTruth(with[0]));
      case EQUALS -> equal(with[0], constant(term.numbers[0]));
      case AT_MOST -> atMost(with[0], constant(term.numbers[0]));
      case CHOICE ->
          ArrayTerms.isSplit(term) && with[0].is(term.operands[0])
              ? rawChoice(with[0], with[1], with[2])
              : choice(asTruth(with[0]), with[1], with[2]);
    };
  }

  /** What replaces a truth value has the same value, but its bounds may not show that. */
  private IntTerm asTruth(IntTerm term) {
    return wrap(Interval.BIT, term);
  }

  /** The operands of a conjunction; any other truth value is its own. */
  public List<IntTerm> conjuncts(IntTerm truth) {
    List<IntTerm> all = new ArrayList<>();
    if (truth.isConjunction()) {
      Arrays.stream(truth.operands).forEach(operand -> all.addAll(conjuncts(operand)));
    } else if (!truth.isTrue()) {
      all.add(truth);
    }
    return all;
  }

  IntTerm node(Kind kind, IntTerm[] operands, BigInteger... numbers) {
    IntTerm term = table.intern(new IntTerm(kind, operands, numbers, null), budget);
    return term.bounds.isPoint() ? constant(term.bounds.min()) : term;
  }
}
