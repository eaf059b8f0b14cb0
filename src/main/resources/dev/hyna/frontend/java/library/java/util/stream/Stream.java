package java.util.stream;

import hyna.*;
import java.util.*;
import java.util.function.*;

public interface Stream<T> {
  static <T> Stream<T> of(T element) {
    return new Copies.Many<T>(1, element).stream();
  }

  static <T> Stream<T> of(T... elements) {
    return Arrays.stream(elements);
  }

  static <T> Stream<T> empty() {
    return Collections.<T>emptyList().stream();
  }

  static <T> Stream<T> iterate(T first, UnaryOperator<T> next) {
    Objects.requireNonNull(next);
    return new Pipeline<T>(
        sink -> {
          T element = first;
          while (sink.test(element)) {
            element = next.apply(element);
          }
          return false;
        },
        null,
        0);
  }

  static <T> Stream<T> concat(Stream<? extends T> a, Stream<? extends T> b) {
    return Pipeline.concat((Pipeline<T>) a, (Pipeline<T>) b);
  }

  static <T> Stream<T> generate(Supplier<? extends T> next) {
    Objects.requireNonNull(next);
    return new Pipeline<T>(
        sink -> {
          while (sink.test(next.get())) {}
          return false;
        },
        null,
        0);
  }
}
