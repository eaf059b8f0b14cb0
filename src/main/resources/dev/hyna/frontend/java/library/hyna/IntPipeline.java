package hyna;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A stream of {@code int}, as one of boxes. */
public final class IntPipeline extends NumberPipeline<Integer, IntStream> implements IntStream {
  IntPipeline(Stream<Integer> boxes) {
    super(boxes);
  }

  IntStream unboxed(Stream<Integer> next) {
    return new IntPipeline(next);
  }

  public IntStream filter(IntPredicate test) {
    return new IntPipeline(boxes.filter(test::test));
  }

  public IntStream map(IntUnaryOperator function) {
    return boxes.mapToInt(function::applyAsInt);
  }

  public <U> Stream<U> mapToObj(IntFunction<? extends U> function) {
    return boxes.map(function::apply);
  }

  public LongStream mapToLong(IntToLongFunction function) {
    return boxes.mapToLong(function::applyAsLong);
  }

  public DoubleStream mapToDouble(IntToDoubleFunction function) {
    return boxes.mapToDouble(function::applyAsDouble);
  }

  public void forEach(IntConsumer action) {
    boxes.forEach(action::accept);
  }

  public boolean anyMatch(IntPredicate test) {
    return boxes.anyMatch(test::test);
  }

  public boolean allMatch(IntPredicate test) {
    return boxes.allMatch(test::test);
  }

  public boolean noneMatch(IntPredicate test) {
    return boxes.noneMatch(test::test);
  }

  public OptionalInt findFirst() {
    return new OptionalInt(boxes.findFirst());
  }

  public int reduce(int start, IntBinaryOperator function) {
    Objects.requireNonNull(function);
    int[] result = {start};
    forEach(value -> result[0] = function.applyAsInt(result[0], value));
    return result[0];
  }

  public OptionalInt reduce(IntBinaryOperator function) {
    return new OptionalInt(boxes.reduce(function::applyAsInt));
  }

  public OptionalInt min() {
    return reduce(Math::min);
  }

  public OptionalInt max() {
    return reduce(Math::max);
  }

  public int sum() {
    return reduce(0, Integer::sum);
  }

  public int[] toArray() {
    Object[] all = boxes.toArray();
    int[] array = new int[all.length];
    for (int i = 0; i < all.length; i++) {
      array[i] = (Integer) all[i];
    }
    return array;
  }

  public IntSummaryStatistics summaryStatistics() {
    IntSummaryStatistics statistics = new IntSummaryStatistics();
    forEach(statistics::accept);
    return statistics;
  }
}
