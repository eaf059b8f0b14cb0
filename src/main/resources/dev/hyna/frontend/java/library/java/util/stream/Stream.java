package java.util.stream;

import hyna.*;
import java.util.*;
import java.util.function.*;

public interface Stream<T> {
  static <T> Stream<T> of(T element) {
    return Collections.singletonList(element).stream();
  }

  static <T> Stream<T> of(T... elements) {
    return Arrays.stream(elements);
  }

  static <T> Stream<T> empty() {
    return Collections.<T>emptyList().stream();
  }

  static <T> Stream<T> iterate(T first, UnaryOperator<T> next) {
    return new Pipeline<T>(
        sink -> {
          T element = first;
          while (sink.test(element)) {
            element = next.apply(element);
          }
          return false;
        },
        null);
  }

  static <T> Stream<T> concat(Stream<? extends T> a, Stream<? extends T> b) {
    return Stream.<Stream<? extends T>>of(a, b).flatMap(part -> part);
  }

  static <T> Stream<T> generate(Supplier<? extends T> next) {
    return new Pipeline<T>(
        sink -> {
          while (sink.test(next.get())) {}
          return false;
        },
        null);
  }
}
