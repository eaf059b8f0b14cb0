package hyna;

import java.util.function.*;
import java.util.stream.*;

/** A collector for a sequential stream, which never combines two states. */
public class Collecting<T, A, R> implements Collector<T, A, R> {
  /** One whose last step is the program's. */
  static final class AndThen<T, A, R> extends Collecting<T, A, R> {
    AndThen(Supplier<A> start, BiConsumer<A, T> step, Function<A, R> end) {
      super(start, step, end);
    }
  }

  private final Supplier<A> start;
  private final BiConsumer<A, T> step;
  private final Function<A, R> end;

  Collecting(Supplier<A> start, BiConsumer<A, T> step, Function<A, R> end) {
    this.start = start;
    this.step = step;
    this.end = end;
  }

  public Supplier<A> supplier() {
    return start;
  }

  public BiConsumer<A, T> accumulator() {
    return step;
  }

  public Function<A, R> finisher() {
    return end;
  }
}
