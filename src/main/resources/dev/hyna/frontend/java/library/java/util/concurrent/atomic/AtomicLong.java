package java.util.concurrent.atomic;

import java.util.function.*;

/** The front end compiles the operations that take one step. */
public class AtomicLong {
  public final long getAndUpdate(LongUnaryOperator function) {
    while (true) {
      long old = get();
      if (compareAndSet(old, function.applyAsLong(old))) {
        return old;
      }
    }
  }

  public final long updateAndGet(LongUnaryOperator function) {
    while (true) {
      long old = get();
      long next = function.applyAsLong(old);
      if (compareAndSet(old, next)) {
        return next;
      }
    }
  }

  public final long accumulateAndGet(long operand, LongBinaryOperator function) {
    return updateAndGet(old -> function.applyAsLong(old, operand));
  }
}
