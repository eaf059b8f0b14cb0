package hyna;

import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** A stream of {@code long}, as one of boxes. */
public final class LongPipeline extends NumberPipeline<Long, LongStream> implements LongStream {
  LongPipeline(Stream<Long> boxes) {
    super(boxes);
  }

  LongStream unboxed(Stream<Long> next) {
    return new LongPipeline(next);
  }

  public LongStream filter(LongPredicate test) {
    return new LongPipeline(boxes.filter(test::test));
  }

  public LongStream map(LongUnaryOperator function) {
    return boxes.mapToLong(function::applyAsLong);
  }

  public <U> Stream<U> mapToObj(LongFunction<? extends U> function) {
    return boxes.map(function::apply);
  }

  public IntStream mapToInt(LongToIntFunction function) {
    return boxes.mapToInt(function::applyAsInt);
  }

  public DoubleStream mapToDouble(LongToDoubleFunction function) {
    return boxes.mapToDouble(function::applyAsDouble);
  }

  public void forEach(LongConsumer action) {
    boxes.forEach(action::accept);
  }

  public boolean anyMatch(LongPredicate test) {
    return boxes.anyMatch(test::test);
  }

  public boolean allMatch(LongPredicate test) {
    return boxes.allMatch(test::test);
  }

  public boolean noneMatch(LongPredicate test) {
    return boxes.noneMatch(test::test);
  }

  public OptionalLong findFirst() {
    return new OptionalLong(boxes.findFirst());
  }

  public long reduce(long start, LongBinaryOperator function) {
    Objects.requireNonNull(function);
    long[] result = {start};
    forEach(value -> result[0] = function.applyAsLong(result[0], value));
    return result[0];
  }

  public OptionalLong reduce(LongBinaryOperator function) {
    return new OptionalLong(boxes.reduce(function::applyAsLong));
  }

  public OptionalLong min() {
    return reduce(Math::min);
  }

  public OptionalLong max() {
    return reduce(Math::max);
  }

  public long sum() {
    return reduce(0, Long::sum);
  }

  public long[] toArray() {
    Object[] all = boxes.toArray();
    long[] array = new long[all.length];
    for (int i = 0; i < all.length; i++) {
      array[i] = (Long) all[i];
    }
    return array;
  }
}
