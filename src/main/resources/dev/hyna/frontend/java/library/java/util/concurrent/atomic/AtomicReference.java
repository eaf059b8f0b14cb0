package java.util.concurrent.atomic;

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
      if (value != expected) {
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
      if (compareAndSet(old, next)) {
        return next;
      }
    }
  }

  public String toString() {
    return String.valueOf(value);
  }
}
