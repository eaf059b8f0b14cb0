package hyna;

import java.util.stream.*;

/** A stream of primitives, as one of their boxes {@code N}. Its own interface is {@code S}. */
public abstract class NumberPipeline<N, S> {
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

  public long count() {
    return boxes.count();
  }
}
