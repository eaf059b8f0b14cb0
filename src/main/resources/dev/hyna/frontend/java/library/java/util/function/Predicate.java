package java.util.function;

import java.util.*;

public interface Predicate<T> {
  static <T> Predicate<T> not(Predicate<? super T> other) {
    return (Predicate<T>) Objects.requireNonNull(other).negate();
  }

  default Predicate<T> negate() {
    return value -> !test(value);
  }

  default Predicate<T> and(Predicate<? super T> other) {
    Objects.requireNonNull(other);
    return value -> test(value) && other.test(value);
  }

  default Predicate<T> or(Predicate<? super T> other) {
    Objects.requireNonNull(other);
    return value -> test(value) || other.test(value);
  }
}
