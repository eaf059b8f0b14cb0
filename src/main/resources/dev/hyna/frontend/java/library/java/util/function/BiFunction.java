package java.util.function;

import java.util.*;

public interface BiFunction<T, U, R> {
  default <V> BiFunction<T, U, V> andThen(Function<? super R, ? extends V> after) {
    Objects.requireNonNull(after);
    return (a, b) -> after.apply(apply(a, b));
  }
}
