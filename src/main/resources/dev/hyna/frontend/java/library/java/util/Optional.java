package java.util;

import hyna.*;
import java.util.function.*;

public final class Optional<T> implements Shareable {
  private final T value;

  private Optional(T value) {
    this.value = value;
  }

  public static <T> Optional<T> empty() {
    return new Optional<>(null);
  }

  public static <T> Optional<T> of(T value) {
    return new Optional<>(Objects.requireNonNull(value));
  }

  public static <T> Optional<T> ofNullable(T value) {
    return new Optional<>(value);
  }

  public boolean isPresent() {
    return value != null;
  }

  public boolean isEmpty() {
    return value == null;
  }

  public T get() {
    return orElseThrow();
  }

  public T orElseThrow() {
    return orElseThrow(() -> new NoSuchElementException("No value present"));
  }

  public <X extends Throwable> T orElseThrow(Supplier<? extends X> exception) throws X {
    T present = value;
    if (present == null) {
      throw exception.get();
    }
    return present;
  }

  public T orElse(T other) {
    T present = value;
    if (present == null) {
      return other;
    }
    return present;
  }

  public T orElseGet(Supplier<? extends T> other) {
    return value != null ? get() : other.get();
  }

  public void ifPresent(Consumer<? super T> action) {
    if (value != null) {
      action.accept(value);
    }
  }

  public void ifPresentOrElse(Consumer<? super T> action, Runnable otherwise) {
    if (value != null) {
      action.accept(value);
    } else {
      otherwise.run();
    }
  }

  public Optional<T> filter(Predicate<? super T> test) {
    Objects.requireNonNull(test);
    return new Optional<>(value != null && test.test(value) ? value : null);
  }

  public <U> Optional<U> map(Function<? super T, ? extends U> function) {
    Objects.requireNonNull(function);
    return new Optional<>(value == null ? null : function.apply(value));
  }

  public <U> Optional<U> flatMap(Function<? super T, ? extends Optional<? extends U>> function) {
    Objects.requireNonNull(function);
    return new Optional<>(
        value == null ? null : Objects.requireNonNull(function.apply(value)).value);
  }

  public boolean equals(Object other) {
    return other instanceof Optional<?> that && Objects.equals(value, that.value);
  }

  public int hashCode() {
    return Objects.hashCode(value);
  }

  public String toString() {
    return value == null ? "Optional.empty" : "Optional[" + value + "]";
  }
}
