package java.util.concurrent.atomic;

import java.util.function.*;

/** The front end compiles the operations that take one step. */
public class AtomicInteger {
  public final int getAndUpdate(IntUnaryOperator function) {
    while (true) {
      int old = get();
      if (compareAndSet(old, function.applyAsInt(old))) {
        return old;
      }
    }
  }

  public final int updateAndGet(IntUnaryOperator function) {
    while (true) {
      int old = get();
      int next = function.applyAsInt(old);
      if (compareAndSet(old, next)) {
        return next;
      }
    }
  }

  public final int accumulateAndGet(int operand, IntBinaryOperator function) {
    return updateAndGet(old -> function.applyAsInt(old, operand));
  }
}
