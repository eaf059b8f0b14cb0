package java.util.function;

import java.util.*;

public interface Consumer<T> {
  default Consumer<T> andThen(Consumer<? super T> after) {
    Objects.requireNonNull(after);
    return value -> {
      accept(value);
      after.accept(value);
    };
  }
}
