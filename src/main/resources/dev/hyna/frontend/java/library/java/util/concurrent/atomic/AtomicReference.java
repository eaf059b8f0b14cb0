package java.util.concurrent.atomic;

import hyna.*;
import java.util.function.*;

public class AtomicReference<V> {
  private final Object lock = new Object();
  private volatile V value;

  public AtomicReference() {}

  public AtomicReference(V value) {
    this.value = value;
  }

  public final V get() {
    return value;
  }

  public final void set(V other) {
    getAndSet(other);
  }

  public final V getAndSet(V other) {
    synchronized (lock) {
      V old = value;
      value = other;
      return old;
    }
  }

  public final boolean compareAndSet(V expected, V other) {
    synchronized (lock) {
      V old = value;
      Machine.requireIdentity(old, expected);
      return Language.same(old, expected) && replace(old, other);
    }
  }

  /**
   * A function gives the same for equal strings, so here it does not matter which of them it got.
   */
  private boolean replace(V old, V other) {
    synchronized (lock) {
      if (value != old) {
        return false;
      }
      value = other;
      return true;
    }
  }

  public final V updateAndGet(UnaryOperator<V> function) {
    while (true) {
      V old = value;
      V next = function.apply(old);
      if (replace(old, next)) {
        return next;
      }
    }
  }

  public String toString() {
    return String.valueOf(value);
  }
}
