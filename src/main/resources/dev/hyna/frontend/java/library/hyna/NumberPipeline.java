package hyna;

import java.util.*;
import java.util.stream.*;

/** A stream of primitives, as one of their boxes {@code N}. Its own interface is {@code S}. */
public abstract class NumberPipeline<N extends Number, S> {
  final Stream<N> boxes;

  NumberPipeline(Stream<N> boxes) {
    this.boxes = boxes;
  }

  abstract S unboxed(Stream<N> next);

  public Stream<N> boxed() {
    return ((Pipeline<N>) boxes).mapKeepingTraits(box -> box);
  }

  public S sorted() {
    return unboxed(boxes.sorted());
  }

  /** The JDK unboxes the elements again, and forgets that they are sorted. */
  public S distinct() {
    return unboxed(boxes.distinct().map(box -> box));
  }

  public S limit(long most) {
    return unboxed(boxes.limit(most));
  }

  public S skip(long count) {
    return unboxed(boxes.skip(count));
  }

  /** The sum that an average divides, which for integers is a {@code long}. */
  double total(Stream<N> terms) {
    return terms.mapToLong(Number::longValue).sum();
  }

  public OptionalDouble average() {
    long[] count = {0};
    double sum = total(boxes.peek(box -> count[0]++));
    return new OptionalDouble(Optional.ofNullable(count[0] == 0 ? null : sum / count[0]));
  }

  public long count() {
    return boxes.count();
  }
}
