package hyna;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A stream of {@code double}, as one of boxes. */
public final class DoublePipeline extends NumberPipeline<Double, DoubleStream>
    implements DoubleStream {
  DoublePipeline(Stream<Double> boxes) {
    super(boxes);
  }

  DoubleStream unboxed(Stream<Double> next) {
    return new DoublePipeline(next);
  }

  public DoubleStream filter(DoublePredicate test) {
    return new DoublePipeline(boxes.filter(test::test));
  }

  public DoubleStream map(DoubleUnaryOperator function) {
    return boxes.mapToDouble(function::applyAsDouble);
  }

  public <U> Stream<U> mapToObj(DoubleFunction<? extends U> function) {
    return boxes.map(function::apply);
  }

  public IntStream mapToInt(DoubleToIntFunction function) {
    return boxes.mapToInt(function::applyAsInt);
  }

  public LongStream mapToLong(DoubleToLongFunction function) {
    return boxes.mapToLong(function::applyAsLong);
  }

  public void forEach(DoubleConsumer action) {
    boxes.forEach(action::accept);
  }

  public boolean anyMatch(DoublePredicate test) {
    return boxes.anyMatch(test::test);
  }

  public boolean allMatch(DoublePredicate test) {
    return boxes.allMatch(test::test);
  }

  public boolean noneMatch(DoublePredicate test) {
    return boxes.noneMatch(test::test);
  }

  public OptionalDouble findFirst() {
    return new OptionalDouble(boxes.findFirst());
  }

  public double reduce(double start, DoubleBinaryOperator function) {
    Objects.requireNonNull(function);
    double[] result = {start};
    forEach(value -> result[0] = function.applyAsDouble(result[0], value));
    return result[0];
  }

  public OptionalDouble reduce(DoubleBinaryOperator function) {
    return new OptionalDouble(boxes.reduce(function::applyAsDouble));
  }

  public OptionalDouble min() {
    return reduce(Math::min);
  }

  public OptionalDouble max() {
    return reduce(Math::max);
  }

  /** Kahan's summation, which gives back to each term what rounding took from the last. */
  public double sum() {
    double[] lost = {0};
    double sum =
        reduce(
            0,
            (before, value) -> {
              double term = value - lost[0];
              double after = before + term;
              lost[0] = Double.isInfinite(after) ? 0 : after - before - term;
              return after;
            });
    return sum - lost[0];
  }

  double total(Stream<Double> terms) {
    return unboxed(terms).sum();
  }

  public double[] toArray() {
    Object[] all = boxes.toArray();
    double[] array = new double[all.length];
    for (int i = 0; i < all.length; i++) {
      array[i] = (Double) all[i];
    }
    return array;
  }

  public DoubleSummaryStatistics summaryStatistics() {
    DoubleSummaryStatistics statistics = new DoubleSummaryStatistics();
    forEach(statistics::accept);
    return statistics;
  }
}
