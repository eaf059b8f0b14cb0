package java.lang;

import hyna.*;
import java.util.Objects;
import java.util.function.Supplier;

public class ThreadLocal<T> implements ThreadSafe {
  private static final class Entry<T> {
    final Object carrier;
    final Entry<T> previous;
    boolean isSet;
    T value;

    Entry(ThreadLocal<T> local, Object carrier) {
      this.carrier = carrier;
      previous = local.latest;
    }
  }

  private final Object lock = new Object();
  private final Supplier<? extends T> initial;
  private Entry<T> latest;

  public ThreadLocal() {
    initial = null;
  }

  private ThreadLocal(Supplier<? extends T> initial) {
    this.initial = Objects.requireNonNull(initial);
  }

  public static <S> ThreadLocal<S> withInitial(Supplier<? extends S> initial) {
    return new ThreadLocal<>(initial);
  }

  protected T initialValue() {
    return initial == null ? null : initial.get();
  }

  private Entry<T> own() {
    Object carrier = Thread.currentThread().carrier();
    synchronized (lock) {
      for (Entry<T> entry = latest; entry != null; entry = entry.previous) {
        if (entry.carrier == carrier) {
          return entry;
        }
      }
      latest = new Entry<>(this, carrier);
      return latest;
    }
  }

  public T get() {
    Entry<T> entry = own();
    if (!entry.isSet) {
      entry.value = initialValue();
      entry.isSet = true;
    }
    return entry.value;
  }

  public void set(T value) {
    Entry<T> entry = own();
    entry.value = value;
    entry.isSet = true;
  }

  public void remove() {
    own().isSet = false;
  }
}
