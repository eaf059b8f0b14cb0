package dev.hyna.check.term;

import dev.hyna.program.Operator;
import dev.hyna.work.Budget;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;

/**
 * Random expressions, each as a term and as a plain function of the symbols' values. Operands are
 * drawn from what was built before, so that the repeats occur on which the rules fire.
 */
final class RandomTerms {
  record Sample(IntTerm term, Function<List<BigInteger>, BigInteger> plain) {}

  static final List<Interval> NARROW =
      List.of(
          Interval.BIT,
          Interval.of(0, 2),
          Interval.of(0, 3),
          Interval.of(-2, 1),
          Interval.of(-3, 3),
          Interval.of(5, 8),
          Interval.of(-6, -2),
          Interval.of(-1, 0));

  static final List<Interval> WIDE =
      List.of(
          Interval.BIT,
          Interval.of(0, 255),
          Interval.of(-128, 127),
          Interval.of(0, 1000),
          Interval.of(-7, 1000),
          Interval.of(1, 256),
          Interval.unsigned(32),
          Interval.unsigned(64),
          Interval.of(Integer.MIN_VALUE, Integer.MAX_VALUE),
          Interval.of(Long.MIN_VALUE, Long.MAX_VALUE));

  final Terms terms = new Terms(Budget.unlimited());
  final List<IntTerm> symbols = new ArrayList<>();
  final List<Sample> samples = new ArrayList<>();
  final Random random;
  private final List<Interval> ranges = new ArrayList<>();

  RandomTerms(long seed, List<Interval> from, int count) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    for (int i = 0; i < 3; i++) {
      ranges.add(from.get(random.nextInt(from.size())));
    }
    for (int i = 0; i < 3; i++) {
      int place = i;
      symbols.add(terms.fresh("x", range(), i == 2));
      samples.add(new Sample(symbols.get(i), values -> values.get(place)));
    }
    while (samples.size() < count) {
      Sample next = next();
      if (next.term.bounds().width() < 200) {
        samples.add(next);
      }
    }
  }

  Interval range() {
    return ranges.get(random.nextInt(ranges.size()));
  }

  /** A member of the range, most often at or beside one of its ends or zero. */
  BigInteger edgeOf(Interval range) {
    BigInteger near = BigInteger.valueOf(random.nextInt(3) - 1);
    return range.wrap(
        switch (random.nextInt(4)) {
          case 0 -> range.min().add(near);
          case 1 -> range.max().add(near);
          case 2 -> near;
          default -> new BigInteger(70, random);
        });
  }

  List<BigInteger> point() {
    return symbols.stream().map(symbol -> edgeOf(symbol.bounds())).toList();
  }

  Valuation valuation(List<BigInteger> point) {
    Valuation valuation = new Valuation();
    for (int i = 0; i < point.size(); i++) {
      valuation.assigned.put(valuation.unknown(symbols.get(i)), point.get(i));
    }
    return valuation;
  }

  Sample any() {
    if (random.nextInt(4) == 0) {
      BigInteger value = random.nextBoolean() ? edgeOf(range()) : edgeOf(Interval.of(-4, 4));
      return new Sample(terms.constant(value), values -> value);
    }
    int back = random.nextInt(random.nextBoolean() ? 3 : samples.size());
    return samples.get(samples.size() - 1 - back);
  }

  Sample truth() {
    List<Sample> truths = samples.stream().filter(sample -> sample.term.isTruth).toList();
    return truths.isEmpty() || random.nextBoolean()
        ? binary(operator(Operator.EQUAL, Operator.GREATER_OR_EQUAL), any(), any())
        : truths.get(random.nextInt(truths.size()));
  }

  private Operator operator(Operator first, Operator last) {
    List<Operator> some = List.copyOf(EnumSet.range(first, last));
    return some.get(random.nextInt(some.size()));
  }

  private Sample next() {
    return switch (random.nextInt(11)) {
      case 10 -> {
        Sample one = any();
        Sample other = any();
        yield choice(
            binary(operator(Operator.LESS, Operator.GREATER_OR_EQUAL), one, other), one, other);
      }
      case 0, 1 -> wrap(range(), any());
      case 2 -> choice(truth(), any(), any());
      case 3 -> {
        Sample condition = truth();
        Sample one = any();
        Sample other = any();
        Operator join = random.nextBoolean() ? Operator.ADD : Operator.XOR;
        yield binary(join, choice(condition, one, other), choice(condition, other, one));
      }
      case 4 -> binary(operator(Operator.AND, Operator.XOR), truth(), truth());
      case 5 ->
          wrap(
              range(),
              binary(random.nextBoolean() ? Operator.ADD : Operator.SUBTRACT, any(), any()));
      case 6 -> truth();
      default -> binary(operator(Operator.ADD, Operator.XOR), any(), any());
    };
  }

  private Sample wrap(Interval range, Sample of) {
    return new Sample(
        terms.wrap(range, of.term),
        values -> of.plain.apply(values).subtract(range.min()).mod(range.size()).add(range.min()));
  }

  private Sample choice(Sample condition, Sample then, Sample otherwise) {
    return new Sample(
        terms.choice(condition.term, then.term, otherwise.term),
        values ->
            (condition.plain.apply(values).signum() != 0 ? then : otherwise).plain.apply(values));
  }

  private Sample binary(Operator operator, Sample left, Sample right) {
    boolean shifts = operator == Operator.SHIFT_LEFT || operator == Operator.SHIFT_RIGHT;
    boolean divides = operator == Operator.DIVIDE || operator == Operator.REMAINDER;
    return new Sample(
        terms.binary(operator, left.term, right.term),
        values -> {
          BigInteger second = right.plain.apply(values);
          return divides && second.signum() == 0
              ? second
              : operator.apply(
                  left.plain.apply(values), shifts ? second.mod(BigInteger.valueOf(64)) : second);
        });
  }
}
